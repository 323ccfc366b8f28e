#pragma once

#include "ir/design.h"

namespace vsim::ir {

/// Checks each cell against its line in `CellKind`, and that immediate cells form no cycle.
/// Throws std::logic_error.
void verify(const Netlist& netlist);

/// The same, and that names, ports and bindings lie inside the nets and variables that they refer to.
void verify(const Design& design);

}  // namespace vsim::ir
