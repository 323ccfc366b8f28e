// Gives blocks in cells their turn among the processes that a clock edge wakes. A proxy waits as its blocks
// would. In its turn it copies the variables of their races and flips a bit, on which they sample the copies.
#pragma once

#include "frontend/lower/edge_races.h"
#include "frontend/lower/start_order.h"
#include "frontend/syntax/source_set.h"

namespace vsim::frontend::lowering {

/// Warns, and changes nothing, if it would take so many proxies that cells gain little.
void add_proxies(ir::Design& design, const EdgeRaces& races, const CellOrigins& origins,
                 const StartOrder& order, SourceSet& sources);

}  // namespace vsim::frontend::lowering
