#include "runtime/timewarp/optimism.h"

#include "runtime/control/window_controller.h"

namespace vsim::runtime {

Optimism::Optimism(const RunOptions& options, Cluster& cluster)
    : options_(options), cluster_(cluster), window_(initial_window(options.window)) {}

std::optional<Optimism::Choice> Optimism::choose(const Cluster::Entry& earliest, const VirtualTime& gvt,
                                                 const VirtualTime& end) {
  if (cluster_.uncommitted_bytes() >= options_.uncommitted_bytes) return std::nullopt;
  const VirtualTime window_end =
      window_ < kNever.tick - gvt.tick ? VirtualTime{gvt.tick + window_, gvt.phase, gvt.step} : kNever;
  const std::optional<Cluster::Entry> event = schedule(earliest, std::min(end, window_end));
  if (!event) return std::nullopt;
  if (options_.window.policy == WindowOptions::Policy::Auto) return predict(*event, gvt);
  return Choice{*event};
}

/// No LP starves under useful work: once its event is the earliest of all it is certain, and so runs first.
std::optional<Cluster::Entry> Optimism::schedule(const Cluster::Entry& earliest, const VirtualTime& end) {
  if (!(earliest.time < end)) return std::nullopt;
  const bool by_timestamp = options_.scheduler == Scheduler::Timestamp;
  if (by_timestamp && !cluster_.irreversible(earliest.slot)) return earliest;
  cluster_.queue().leading(candidates_);
  std::optional<Cluster::Entry> best;
  for (const Cluster::Entry& candidate : candidates_) {
    if (!(candidate.time < end) || cluster_.irreversible(candidate.slot)) continue;
    if (by_timestamp) return candidate;
    if (!best || cluster_.useful_work(candidate.slot) > cluster_.useful_work(best->slot)) best = candidate;
  }
  return best;
}

std::optional<Optimism::Choice> Optimism::predict(const Cluster::Entry& event, const VirtualTime& gvt) {
  // Waiting is worth about what the undo record would cost: some share of the step.
  constexpr double kPatiencePerWork = 0.25e-9;
  constexpr double kLeastPatience = 1e-6;
  SpeculationPredictor& predictor = cluster_.predictor();
  const std::uint64_t depth = cluster_.uncommitted_steps();
  const bool large = cluster_.peak_work(event.slot) >= kWorkOfLargeLp;
  const SpeculationPredictor::Site site =
      large ? SpeculationPredictor::site_of_large_lp(cluster_.id(event.slot), event.time, gvt, depth)
            : SpeculationPredictor::site_of_small_lp(depth);
  if (!predictor.allows(site)) return std::nullopt;
  if (!large) return Choice{event, site};
  return Choice{event, site,
                kLeastPatience + kPatiencePerWork * static_cast<double>(predictor.expected_work(site))};
}

}  // namespace vsim::runtime
