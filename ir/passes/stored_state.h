#pragma once

#include "ir/netlist.h"

namespace vsim::ir {

/// Whether the cell is a flip-flop or latch of the design, and not one that lowering made to toggle a
/// notifier or to hold a strength.
bool stores_state(const Netlist& netlist, const Cell& cell);

}  // namespace vsim::ir
