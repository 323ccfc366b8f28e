// LP 0: every behavioural process of a design, with its printing and files.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <vector>

#include "ir/lp_graph.h"
#include "runtime/engine/model.h"

namespace vsim::ir {
struct Design;
}

namespace vsim::runtime::behaviour {

struct Options {
  std::vector<std::string> plusargs;  ///< Without the leading `+`.
  std::FILE* output = stdout;         ///< What the design prints.
  std::FILE* errors = stderr;         ///< Timing violations, and what the design writes to standard error.
  bool trace_from_start = false;      ///< Trace, and tell the cell LPs to, without waiting for `$dumpvars`.
  bool allow_system = false;          ///< Whether `$system` may run commands.
  /// The work, counted in jumps, that processes may do within one tick before they count as looping for ever.
  std::uint64_t loop_limit = 500'000'000;
};

struct Outcome {
  int exit_code = 0;        ///< 1 after `$fatal`, `$error`, `$stop` or a failed assertion.
  ir::Tick final_time = 0;  ///< The last tick in which this LP ran.
  std::uint64_t timing_violations = 0;
};

/// Irreversible. `execute` throws `ir::RunError` when the run cannot go on. What it emits is described in
/// trace_record.h.
class BehaviourLp : public LogicalProcess {
 public:
  /// Call it at most once, just before `finish`.
  virtual void run_final_blocks() = 0;
  /// Call once when the run is over, however it ended: sums up timing violations, and flushes and closes all
  /// output. Throws `ir::RunError` if that cannot be written.
  virtual Outcome finish() = 0;
  /// Between two ticks: from now on talks to the LPs of another partition of the same design.
  virtual void connect(const ir::LpGraph& graph) = 0;
  /// Flushes all output, as before a checkpoint or a message on the same terminal.
  virtual void flush() = 0;
  /// The period in ticks of the busiest one-bit signal that the processes drive, or 0 while it is unknown.
  virtual std::uint64_t period() const = 0;
};

/// Compiles the design's behaviour. `design` and `graph` must outlive the result. Throws `ir::InputError`
/// for a system task that is unknown or has the wrong arguments.
std::unique_ptr<BehaviourLp> make_behaviour_lp(const ir::Design& design, const ir::LpGraph& graph,
                                               Options options);

}  // namespace vsim::runtime::behaviour
