// The values that variables of the behaviour have before the processes that became cells begin to wait.
#pragma once

#include <vector>

#include "frontend/lower/cell_origins.h"
#include "frontend/lower/routing.h"
#include "ir/design.h"
#include "ir/passes/quiet_start.h"

namespace vsim::frontend::lowering {

/// Under SystemVerilog's rule, also turns constant initializers into initial values, which wake no process.
ir::EarlyValues take_early_values(const CellOrigins& origins, const std::vector<ModuleRouting>& routings,
                                  ir::Design& design, bool for_checkpoint_1);

}  // namespace vsim::frontend::lowering
