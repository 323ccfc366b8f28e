// The plain meaning of the pure cells. Every kernel is tested against it.
#pragma once

#include <span>

#include "ir/netlist.h"

namespace vsim::ir {

/// The output of a pure cell, given the values of its inputs in pin order. Ignores the cell's delay.
Word evaluate(const Netlist& netlist, const Cell& cell, std::span<const Word> inputs);

/// The output of a primitive. For a sequential one, input `changed` has just left the level `before`.
Bit evaluate(const Udp& udp, std::span<const Bit> inputs, Bit state = Bit::X, int changed = -1,
             Bit before = Bit::X);

}  // namespace vsim::ir
