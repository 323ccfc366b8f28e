// Decides what becomes cells and what runs as behaviour. A variable's bits have one writer: a process that
// became cells, or the behaviour. Only memories are written from both sides.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "frontend/lower/lowering_options.h"
#include "frontend/synthesis/synthesize.h"
#include "ir/behaviour.h"

namespace vsim::frontend::lowering {

inline constexpr const char* kSynthesisIsOff = "synthesis is off";

struct SignalRoute {
  bool behaviour_writes = false;
  bool cells_write = false;
  bool is_logic = false;     ///< Cells of a block without edges write it.
  bool is_notifier = false;  ///< Timing checks toggle it.
  bool cells_read = false;
};

/// Who works out a continuously evaluated expression that is more than wiring.
struct ComputedValue {
  std::uint32_t fragment_value = ir::kNone;  ///< Into `Fragment::values`, or else
  ir::SignalId variable = ir::kNoSignal;     ///< the target of one of `ModuleRouting::assignments`.
};

/// A net whose own delay the behaviour applies.
struct DelayedNet {
  ir::SignalId early{};  ///< A made-up net that is to follow the drivers.
  ir::SignalId late{};   ///< The variable that repeats it after the delay.
};

/// It holds for all instances of the module.
struct ModuleRouting {
  ModuleSurvey survey;
  std::vector<SignalRoute> signals;

  std::vector<std::uint32_t> cell_processes;
  std::vector<ir::ExpressionId> cell_values;
  std::vector<InitialValue> initial_values;  ///< Sorted by signal and word.
  // See `SynthesisRequest`.
  std::set<ir::SignalId> early_signals;
  std::set<ir::SignalId> pulsing_signals;
  std::unordered_map<ir::ExpressionId, ComputedValue> computed;
  std::unordered_map<ir::SignalId, DelayedNet> delayed_nets;

  std::vector<ir::Process> processes;  ///< Those of the behaviour.
  std::vector<ir::BehaviourAssignment> assignments;
  /// Why the first of these is there. Empty if all they do is give variables constants at the start.
  std::string reason;
  ir::Location reason_location;

  void explain(const std::string& why, ir::Location location) {
    if (!reason.empty()) return;
    reason = why;
    reason_location = location;
  }
};

/// One routing for each module. Adds to the modules the signals and statements that it needs.
std::vector<ModuleRouting> route(ir::Hierarchy& hierarchy, const LoweringOptions& options);

/// Marks what the fragments read, and what other modules' cells read by hierarchical names.
void mark_cell_reads(const ir::Hierarchy& hierarchy, const std::vector<Fragment>& fragments,
                     std::vector<ModuleRouting>& routings);

}  // namespace vsim::frontend::lowering
