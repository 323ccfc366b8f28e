// A process that assigns a variable twice with no wait between can make a pulse of no width. Event controls
// see it, but a net only ever has the last value.
#pragma once

#include <set>
#include <span>

#include "ir/code.h"

namespace vsim::frontend::lowering {

/// The variables, arrays aside, on which one of the processes may make such a pulse.
std::set<ir::SignalId> find_pulsing_variables(const ir::Code& code,
                                              std::span<const ir::Subroutine> subroutines,
                                              std::span<const ir::Process> processes);

}  // namespace vsim::frontend::lowering
