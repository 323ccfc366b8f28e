#pragma once

#include <optional>
#include <vector>

#include "runtime/engine/options.h"

namespace vsim::runtime {

struct RegroupAdvice {
  enum class Move {
    Split,   ///< The load is uneven: cut each worker's share into LPs that a balancer can move.
    Merge,   ///< The workers mostly wait for each other: one would be faster.
    Spread,  ///< After a merge, the work has grown enough for several again.
  };

  Move move = Move::Split;
  double share = 0;  ///< Of the run's recent time, what the move could save.
};

/// Decides when a model is to be partitioned anew. That takes time, so it waits until the present partition
/// has wasted as much: however soon the run ends, it then loses no more than twice what it had to.
class RegroupController {
 public:
  struct Options {
    double cost_seconds = 0;
    bool may_split = false;
    bool may_merge = false;
  };

  explicit RegroupController(const Options& options) : options_(options) {}

  /// Advice that is not followed comes again only if the waste has grown.
  std::optional<RegroupAdvice> observe(const Progress& progress);
  /// The move was made, and the progress of a new run follows.
  void note_move(RegroupAdvice::Move move);

 private:
  /// Waste that lasts adds up, and waste that passes is forgotten.
  struct Account {
    double wasted = 0;
    double elapsed = 0;
    double tolerated_share = 0;

    /// Returns the share of the time that was wasted, once the waste has reached `cost`.
    std::optional<double> add(double waste, double seconds, double cost);
  };

  static constexpr double kToleratedImbalance = 0.1;
  static constexpr double kToleratedWaiting = 0.03;

  Options options_;
  Progress last_;
  Account uneven_{.tolerated_share = kToleratedImbalance};
  Account waiting_{.tolerated_share = kToleratedWaiting};
  Account idle_cores_;
  bool is_split_ = false;
  bool is_merged_ = false;
  double parallel_seconds_per_tick_ = 0;  ///< Just before the merge.
};

}  // namespace vsim::runtime
