// What Icarus does within the list of processes that one event wakes.
#pragma once

#include "ir/design.h"

namespace vsim::frontend::lowering {

/// Marks the named blocks and task calls; see `Statement::steps_aside`.
void mark_steps_aside(ir::Design& design);

/// Makes `x <= @(event) y` update at the event, before any process that the event wakes.
void make_updates_instant(ir::Behaviour& behaviour);

}  // namespace vsim::frontend::lowering
