// Where the events of a variable differ from the changes of a net with its values.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "frontend/lower/routing.h"
#include "frontend/lower/signal_flow.h"

namespace vsim::frontend::lowering {

/// By module: variables, each with the reason why.
using WatchedVariables = std::vector<std::map<ir::SignalId, std::string>>;

/// The variables that cells could write but must not, because an event control or `$monitor` would miss their
/// pulses of no width, or take a SystemVerilog initializer for a change. It needs only the routings' surveys.
WatchedVariables find_watched_variables(const ir::Hierarchy& hierarchy,
                                        const std::vector<ModuleRouting>& routings, const SignalFlow& flow,
                                        const LoweringOptions& options);

/// Fills in `ModuleRouting::early_signals`.
void mark_early_signals(const ir::Hierarchy& hierarchy, const SignalFlow& flow,
                        std::vector<ModuleRouting>& routings);

/// Fills in `ModuleRouting::pulsing_signals`: those that cells write, and that blocks in cells wait for.
void mark_pulsing_signals(const ir::Hierarchy& hierarchy, const SignalFlow& flow,
                          std::vector<ModuleRouting>& routings);

}  // namespace vsim::frontend::lowering
