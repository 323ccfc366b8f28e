#pragma once

#include <vector>

#include "ir/module.h"

namespace vsim::frontend::synthesis {

/// The variables whose values matter only within one run of a process, so that several processes can use them
/// and still become cells: those of tasks and functions, and shared loop counters.
std::vector<ir::SignalId> find_scratch_variables(const ir::Module& module);

}  // namespace vsim::frontend::synthesis
