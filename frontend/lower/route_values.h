#pragma once

#include "frontend/lower/routing.h"

namespace vsim::frontend::lowering {

/// Routes everything that the module evaluates continuously: assignments, terminals, connections, conditions.
/// Afterwards every delay of an assignment or gate is constant.
void route_values(ir::Module& module, const LoweringOptions& options, ModuleRouting& routing);

bool is_constant_delay(const ir::Module& module, std::uint32_t delay);

}  // namespace vsim::frontend::lowering
