// What path analyses ask of a cell.
#pragma once

#include <span>

#include "ir/netlist.h"

namespace vsim::ir {

/// The inputs whose changes can make the output change: of a clocked cell, only its triggers.
std::span<const NetId> causes(const Netlist& netlist, const Cell& cell);

/// The most ticks from a change of a cause to the change of the output.
Tick longest_delay(const Netlist& netlist, const Cell& cell);

}  // namespace vsim::ir
