// What a design says about itself to the program that runs it.
#pragma once

#include <vector>

#include "frontend/lower/flatten.h"

namespace vsim::frontend::lowering {

/// See `ir::Design::has_testbench`.
bool has_testbench(const ir::Hierarchy& hierarchy, const std::vector<ModuleRouting>& routings);

/// Sets the lists of synthesized and interpreted modules.
void list_modules(const ir::Hierarchy& hierarchy, const std::vector<ModuleRouting>& routings,
                  ir::Design& design);

/// Adds hints that name undriven nets, and power pins apart.
void hint_at_undriven_nets(const std::vector<SignalBit>& undriven, ir::Design& design);

}  // namespace vsim::frontend::lowering
