// Events that wake a process although no net changes. These passes add what lets cells see them.
#pragma once

#include "frontend/lower/cell_origins.h"
#include "ir/design.h"
#include "ir/passes/quiet_start.h"

namespace vsim::frontend::lowering {

/// Makes an `Awake` wake when any word of a memory changes. Synthesis marks the place by a read of the memory
/// at the constant address x, so this must come before `simplify`.
void wake_on_memory_writes(ir::Design& design);

/// Makes an `Awake` wake when a variable leaves its first value, if only for a pulse. It must come before
/// `simplify`, and tells `early` that what it adds is never early.
void wake_on_first_pulses(ir::Design& design, const CellOrigins& origins, ir::EarlyValues& early);

/// Makes registers and memory ports take the edges of pulses of no width that the behaviour makes. It must
/// come after `simplify`, which brings triggers down to their sources.
void trigger_on_pulses(ir::Design& design);

}  // namespace vsim::frontend::lowering
