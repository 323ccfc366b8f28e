#include "runtime/engine/observer.h"

namespace vsim::runtime {
namespace {

constexpr double kProgressSeconds = 0.1;

template <class T>
void drop_every_other(std::vector<T>& items) {
  for (std::size_t kept = 1; 2 * kept < items.size(); ++kept) items[kept] = std::move(items[2 * kept]);
  items.resize((items.size() + 1) / 2);
}

}  // namespace

void Observer::observe(double seconds, VirtualTime gvt, const Counters& total,
                       std::span<const double> busy_seconds, std::span<const WorkerProgress> workers) {
  if (options_.progress && seconds - last_progress_ >= kProgressSeconds) {
    last_progress_ = seconds;
    options_.progress({gvt, total.events_committed, seconds, {workers.begin(), workers.end()}});
  }
  if (!options_.record_history) return;
  latest_ = {.seconds = seconds,
             .gvt_tick = gvt.tick,
             .events_committed = total.events_committed,
             .events_rolled_back = total.events_rolled_back,
             .migrations = total.migrations,
             .busy_seconds = {busy_seconds.begin(), busy_seconds.end()}};
  std::vector<History::Sample>& samples = history_.samples;
  if (!samples.empty() && seconds - samples.back().seconds < sample_spacing_) return;
  samples.push_back(latest_);
  if (samples.size() < kMostSamples) return;
  drop_every_other(samples);
  sample_spacing_ = seconds / static_cast<double>(samples.size());
}

void Observer::note_decision(double seconds, std::string controller, std::string choice) {
  if (!options_.record_history) return;
  // The stride is kept odd so that two controllers that take turns both stay in view.
  if (decisions_seen_++ % (decision_stride_ | 1) != 0) return;
  history_.decisions.push_back({seconds, std::move(controller), std::move(choice)});
  if (history_.decisions.size() < kMostDecisions) return;
  std::ranges::stable_sort(history_.decisions, {}, &History::Decision::controller);
  drop_every_other(history_.decisions);
  std::ranges::stable_sort(history_.decisions, {}, &History::Decision::seconds);
  decision_stride_ *= 2;
}

bool Observer::checkpoint_due(double seconds) {
  const CheckpointOptions& checkpoint = options_.checkpoint;
  if (!checkpoint.save) return false;
  if (checkpoint.request != nullptr && checkpoint.request->exchange(false)) return true;
  return checkpoint.every_seconds > 0 && seconds - last_checkpoint_ >= checkpoint.every_seconds;
}

History Observer::take_history() {
  // In place of the last sample, since a very short interval would show as a spike.
  if (history_.samples.size() > 1) history_.samples.pop_back();
  if (!history_.samples.empty() && history_.samples.back().seconds < latest_.seconds)
    history_.samples.push_back(latest_);
  return std::move(history_);
}

}  // namespace vsim::runtime
