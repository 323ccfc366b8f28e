// The flat design as text, for `--dump`.
#pragma once

#include <cstdio>

#include "ir/design.h"

namespace vsim::ir {

/// One line for each cell.
void dump_netlist(const Netlist& netlist, std::FILE* out);

/// One line for each signal of each instance, with its nets or its variable.
void dump_names(const NameTable& names, std::FILE* out);

/// The processes and assignments that run behaviourally, and the variables' ties to the netlist.
void dump_behaviour(const Design& design, std::FILE* out);

}  // namespace vsim::ir
