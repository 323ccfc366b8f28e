#pragma once

#include <chrono>
#include <string>

#include "runtime/engine/options.h"
#include "runtime/engine/statistics.h"

namespace vsim::runtime {

/// Wall time since construction.
class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

inline bool interrupt_requested(const RunOptions& options) {
  return options.interrupt != nullptr && options.interrupt->load(std::memory_order_relaxed);
}

inline bool rest_requested(const RunOptions& options) {
  return options.end_at_rest != nullptr && options.end_at_rest->load(std::memory_order_relaxed);
}

/// No checkpoint holds a pending stop, so a run in its last tick ends as planned in spite of an interrupt.
inline bool is_in_last_tick(const VirtualTime& now, const VirtualTime& stop_end) {
  return stop_end != kNever && stop_end.tick <= now.tick;
}

/// What worker 0 of any engine does for the caller as wall time passes: progress, history, checkpoint times.
class Observer {
 public:
  static constexpr std::size_t kMostSamples = 512;
  static constexpr std::size_t kMostDecisions = 1024;

  explicit Observer(const RunOptions& options) : options_(options) {}

  /// Takes note of the state of the run, as often as the engine likes.
  void observe(double seconds, VirtualTime gvt, const Counters& total, std::span<const double> busy_seconds,
               std::span<const WorkerProgress> workers = {});
  void note_decision(double seconds, std::string controller, std::string choice);
  /// True once for each checkpoint that the options call for.
  bool checkpoint_due(double seconds);
  void checkpoint_saved(double seconds) { last_checkpoint_ = seconds; }
  /// Ends with the latest observation.
  History take_history();

 private:
  const RunOptions& options_;
  double last_progress_ = 0;
  double last_checkpoint_ = 0;
  History history_;
  History::Sample latest_;
  double sample_spacing_ = 0;
  std::uint64_t decisions_seen_ = 0;
  std::uint64_t decision_stride_ = 1;
};

}  // namespace vsim::runtime
