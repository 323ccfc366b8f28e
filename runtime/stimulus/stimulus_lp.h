// LP 1: drives and samples the ports of a design that has no testbench.
#pragma once

#include <memory>

#include "ir/lp_graph.h"
#include "runtime/engine/model.h"
#include "runtime/stimulus/plan.h"
#include "runtime/stimulus/scoreboard.h"

namespace vsim::runtime::stimulus {

/// Irreversible. Under a plan that is not active it only leaves the ports floating.
class StimulusLp : public LogicalProcess {
 public:
  /// Between two ticks: from now on talks to the LPs of another partition of the same design.
  virtual void connect(const ir::LpGraph& graph) = 0;
  /// Flushes the outputs file.
  virtual Score score() const = 0;
};

/// With `trace` it emits its nets as `circuit::TracedNet`s. The arguments must outlive the result.
std::unique_ptr<StimulusLp> make_stimulus_lp(const ir::Design& design, const ir::LpGraph& graph,
                                             const Plan& plan, bool trace);

}  // namespace vsim::runtime::stimulus
