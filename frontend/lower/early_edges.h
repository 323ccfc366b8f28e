// An edge at time 0 is lost on a block that starts after the process that makes it.
#pragma once

#include "frontend/lower/cell_origins.h"
#include "frontend/lower/start_order.h"
#include "ir/passes/quiet_start.h"

namespace vsim::frontend::lowering {

/// Fills in `EarlyValues::before_start`.
void find_early_edges(const ir::Design& design, const CellOrigins& origins, const StartOrder& order,
                      ir::EarlyValues& early);

}  // namespace vsim::frontend::lowering
