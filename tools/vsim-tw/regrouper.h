#pragma once

#include <atomic>
#include <optional>
#include <string>

#include "ir/design.h"
#include "runtime/control/regroup_controller.h"
#include "tools/vsim-tw/invocation.h"

namespace vsim::tool {

struct Partition {
  partition::Options options;
  ir::LpGraph graph;
};

/// `auto` moves nothing under MPI: to take in another rank's LPs, each rank has to keep the whole netlist.
runtime::BalanceOptions::Policy balance_policy(const Invocation& call, std::uint32_t ranks);

/// How many LPs each worker starts with. One is fastest, and is split later if the load proves uneven.
std::uint32_t first_lps_per_worker(const Invocation& call, const ir::Netlist& netlist);

/// Watches a run, works out a better partition when the controller advises one, and asks the engine to end
/// at rest so that it can be taken up.
class Regrouper {
 public:
  /// `workers` is the number that the run starts on. The other arguments must outlive it.
  Regrouper(const Invocation& call, const ir::Design& design, Partition& partition, std::uint32_t workers,
            std::uint32_t ranks);

  void observe(const runtime::Progress& progress);
  const std::atomic<bool>& wants_rest() const { return wants_rest_; }
  /// Once the run has ended at rest: replaces the partition, and says what changed.
  std::string take_up();

 private:
  Partition make(std::uint32_t workers, std::uint32_t lps_per_worker) const;
  std::optional<Partition> split(double saving) const;

  const Invocation& call_;
  const ir::Design& design_;
  Partition& partition_;
  std::uint32_t workers_;
  bool acts_at_random_;  ///< For no reason, to test regrouping.
  runtime::RegroupController controller_;
  runtime::RegroupAdvice::Move move_{};
  std::optional<Partition> next_;
  std::uint64_t reports_since_planned_ = 0;
  std::atomic<bool> wants_rest_ = false;
};

}  // namespace vsim::tool
