#include "runtime/engine/statistics.h"

#include <algorithm>
#include <utility>

namespace vsim::runtime {
namespace {

void add(WorkerStatistics& sum, const WorkerStatistics& later) {
  sum.counters += later.counters;
  sum.lps = later.lps;
  sum.idle_seconds += later.idle_seconds;
  sum.peak_uncommitted_bytes = std::max(sum.peak_uncommitted_bytes, later.peak_uncommitted_bytes);
  for (std::size_t to = 0; to < later.messages_to.size(); ++to) sum.messages_to[to] += later.messages_to[to];
}

void append(History& history, History later, double seconds, std::size_t workers) {
  for (History::Sample& sample : history.samples) sample.busy_seconds.resize(workers);
  const History::Sample last = history.samples.empty()
                                   ? History::Sample{.busy_seconds = std::vector<double>(workers)}
                                   : history.samples.back();
  for (History::Sample& sample : later.samples) {
    sample.seconds += seconds;
    sample.gvt_tick = std::max(sample.gvt_tick, last.gvt_tick);
    sample.events_committed += last.events_committed;
    sample.events_rolled_back += last.events_rolled_back;
    sample.migrations += last.migrations;
    sample.busy_seconds.resize(workers);
    for (std::size_t worker = 0; worker < workers; ++worker)
      sample.busy_seconds[worker] += last.busy_seconds[worker];
    history.samples.push_back(std::move(sample));
  }
  for (History::Decision& decision : later.decisions) {
    decision.seconds += seconds;
    history.decisions.push_back(std::move(decision));
  }
}

}  // namespace

void Statistics::append(Statistics later) {
  const std::size_t count = std::max(workers.size(), later.workers.size());
  workers.resize(count);
  for (std::size_t worker = 0; worker < count; ++worker) {
    workers[worker].lps = 0;
    workers[worker].messages_to.resize(count);
    if (worker < later.workers.size()) add(workers[worker], later.workers[worker]);
  }
  runtime::append(history, std::move(later.history), simulate_seconds, count);
  if (engine.empty()) engine = later.engine;
  ending = later.ending;
  end_time = std::max(end_time, later.end_time);
  total += later.total;
  gvt_rounds += later.gvt_rounds;
  control_rounds += later.control_rounds;
  windows_shrunk += later.windows_shrunk;
  simulate_seconds += later.simulate_seconds;
  work_by_lp = std::move(later.work_by_lp);
}

}  // namespace vsim::runtime
