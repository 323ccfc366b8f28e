#pragma once

#include <cstdint>
#include <span>

#include "ir/netlist.h"

namespace vsim::frontend::synthesis {

/// What the bits of a net can ever be. Many identities of Boolean algebra need the first or the second.
enum class Levels : std::uint8_t { TwoState, NeverZ, Any };

Levels levels_of(ir::Word constant);

/// `earlier` has those of the cell's inputs, by net.
Levels levels_of(const ir::Netlist& netlist, const ir::Cell& cell, std::span<const Levels> earlier);

}  // namespace vsim::frontend::synthesis
