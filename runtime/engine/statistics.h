// What an engine reports of a run.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "runtime/engine/virtual_time.h"

namespace vsim::runtime {

enum class Ending {
  Exhausted,    ///< No event was left.
  Stopped,      ///< An LP called `Step::stop`.
  Interrupted,  ///< `RunOptions::interrupt` was set.
  AtRest,       ///< `RunOptions::end_at_rest` was set, and the model came to rest.
};

/// What a worker has done, or all of them together.
struct Counters {
  std::uint64_t events_committed = 0;
  std::uint64_t events_rolled_back = 0;
  std::uint64_t work_committed = 0;  ///< The sum of `Step::work`.
  std::uint64_t certain_steps = 0;
  std::uint64_t speculative_steps = 0;
  std::uint64_t rollbacks = 0;
  std::uint64_t stragglers = 0;          ///< Rollbacks caused by a late message.
  std::uint64_t cascaded_rollbacks = 0;  ///< Rollbacks caused by an rb-message.
  std::uint64_t rb_messages = 0;
  std::uint64_t messages = 0;
  std::uint64_t remote_messages = 0;  ///< Those that went to another worker.
  std::uint64_t remote_bytes = 0;     ///< Their payloads.
  std::uint64_t migrations = 0;       ///< LPs sent away.

  /// Calls `visit(name, member pointer)` for every counter.
  template <class Visit>
  static void for_each(Visit visit) {
    visit("events_committed", &Counters::events_committed);
    visit("events_rolled_back", &Counters::events_rolled_back);
    visit("work_committed", &Counters::work_committed);
    visit("certain_steps", &Counters::certain_steps);
    visit("speculative_steps", &Counters::speculative_steps);
    visit("rollbacks", &Counters::rollbacks);
    visit("stragglers", &Counters::stragglers);
    visit("cascaded_rollbacks", &Counters::cascaded_rollbacks);
    visit("rb_messages", &Counters::rb_messages);
    visit("messages", &Counters::messages);
    visit("remote_messages", &Counters::remote_messages);
    visit("remote_bytes", &Counters::remote_bytes);
    visit("migrations", &Counters::migrations);
  }
  Counters& operator+=(const Counters& other) {
    for_each([&](const char*, auto counter) { this->*counter += other.*counter; });
    return *this;
  }
};

struct WorkerStatistics {
  Counters counters;
  std::uint32_t lps = 0;  ///< At the end of the run.
  double idle_seconds = 0;
  std::uint64_t peak_uncommitted_bytes = 0;
  std::vector<std::uint64_t> messages_to;  ///< By worker: one row of the traffic matrix.
};

/// The course of a run, thinned out as it grows so that its size stays bounded.
struct History {
  /// Totals since the start of the run.
  struct Sample {
    double seconds = 0;
    std::uint64_t gvt_tick = 0;
    std::uint64_t events_committed = 0;
    std::uint64_t events_rolled_back = 0;
    std::uint64_t migrations = 0;
    std::vector<double> busy_seconds;  ///< By worker.
  };
  struct Decision {
    double seconds = 0;
    std::string controller;  ///< "window" or "balance".
    std::string choice;
  };

  std::vector<Sample> samples;
  std::vector<Decision> decisions;
};

/// Complete on rank 0. Other ranks get `engine` and `ending`.
struct Statistics {
  std::string engine;
  Ending ending = Ending::Exhausted;
  VirtualTime end_time;  ///< Of the latest committed step.
  Counters total;
  std::uint64_t gvt_rounds = 0;      ///< How often worker 0 learned of a later GVT.
  std::uint64_t control_rounds = 0;  ///< How often all workers reported to the controllers.
  std::uint64_t windows_shrunk = 0;  ///< Rounds of Window Racer whose bound was lowered.
  double simulate_seconds = 0;
  std::vector<WorkerStatistics> workers;
  std::vector<std::uint64_t> work_by_lp;  ///< Committed `Step::work`, with `record_history` only.
  History history;                        ///< With `record_history` only.

  /// Adds a run that went on from the end of this one. Its LPs may be others, so `work_by_lp` is its alone.
  void append(Statistics later);
};

}  // namespace vsim::runtime
