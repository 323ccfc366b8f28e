#pragma once

#include <optional>
#include <vector>

#include "runtime/timewarp/cluster.h"

namespace vsim::runtime {

/// An LP whose steps take this much `Step::work` is *large*: talking to the other workers before each of its
/// steps costs little in comparison.
inline constexpr std::uint64_t kWorkOfLargeLp = 1000;

/// Decides which uncertain event a worker runs, if any, when it has no certain one.
class Optimism {
 public:
  struct Choice {
    Cluster::Entry event;
    SpeculationPredictor::Site site = 0;
    /// How long to wait first, in the hope that the event becomes certain and needs no undo record.
    double patience_seconds = 0;
  };

  Optimism(const RunOptions& options, Cluster& cluster);

  void set_window(std::uint64_t ticks) { window_ = ticks; }
  /// Considers the events before `end`.
  std::optional<Choice> choose(const Cluster::Entry& earliest, const VirtualTime& gvt,
                               const VirtualTime& end);

 private:
  std::optional<Cluster::Entry> schedule(const Cluster::Entry& earliest, const VirtualTime& end);
  std::optional<Choice> predict(const Cluster::Entry& event, const VirtualTime& gvt);

  const RunOptions& options_;
  Cluster& cluster_;
  std::uint64_t window_;
  std::vector<Cluster::Entry> candidates_;
};

}  // namespace vsim::runtime
