// Cells have settled when the first process starts, but in the source no `always` block has run by then.
#pragma once

#include <set>

#include "frontend/lower/cell_origins.h"
#include "ir/passes/quiet_start.h"

namespace vsim::frontend::lowering {

/// Gives an initial value to the images that follow a block without edges or a SystemVerilog initializer.
/// Returns those of the first kind: they lag behind, even where the block only copies a variable.
std::set<ir::SignalId> set_first_images(ir::Design& design, const CellOrigins& origins,
                                        const ir::EarlyValues& early);

}  // namespace vsim::frontend::lowering
