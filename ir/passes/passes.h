// Transformations of the flat design. None changes what it prints or what its names show, unless it says so.
#pragma once

#include <set>

#include "ir/design.h"

namespace vsim::ir {

/// Propagates constants and copies, and shortens chains of slices. What it bypasses stays in the netlist.
void simplify(Design& design);

/// Removes the cells that nothing names or reads, and renumbers the rest in the same order.
void remove_unused_cells(Design& design);

/// Splits the wiring and bitwise cells of zero-delay loops where their bits part ways, so that a loop which
/// only the words form is gone. Returns whether it split any; `simplify` then has copies to remove.
bool split_looping_words(Netlist& netlist);

/// Puts a `Feedback` cell into every zero-delay loop.
void cut_loops(Netlist& netlist);

/// Lets the behaviour use one variable where an image only repeats another variable, and does not lag.
void share_variables(Design& design, const std::set<SignalId>& lagging_images);

/// Lets the behaviour read runs of one-bit nets as words.
void gather_inputs(Design& design);

/// Sets `Design::gates` and `Design::flip_flops`.
void count_cells(Design& design);

}  // namespace vsim::ir
