#pragma once

#include <string>

#include "runtime/control/action_learner.h"
#include "runtime/control/genetic_search.h"

namespace vsim::runtime {

inline constexpr std::uint64_t kUnboundedWindow = ~std::uint64_t{0};

/// The window, in ticks, with which every worker starts.
std::uint64_t initial_window(const WindowOptions& options);

/// Chooses each worker's window from the commit rate that the last choice achieved.
class WindowController {
 public:
  WindowController(const WindowOptions& options, std::uint32_t workers, std::uint64_t seed);

  /// False for the policies that never change their window.
  bool adapts() const;
  /// Chooses anew, in multiples and fractions of `period` ticks, and says what it chose.
  std::string decide(double commit_rate, std::uint64_t period);
  std::uint64_t window(std::uint32_t worker) const { return windows_[worker]; }

 private:
  std::string adopt(const Chromosome& periods, std::uint64_t period);

  WindowOptions::Policy policy_;
  CommitRateReward reward_;
  ActionLearner learner_;
  GeneticSearch search_;
  std::mt19937_64 random_;
  std::vector<std::uint64_t> windows_;
};

}  // namespace vsim::runtime
