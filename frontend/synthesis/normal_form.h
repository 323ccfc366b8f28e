// The form in which Yosys sees a module: its logic between registers, as RTLIL with generated names only.
//
// Yosys reasons about 0 and 1, so it gets only cells on which its rewrites hold in four states too. Every
// other cell stays behind: its inputs are outputs of the normal form, and its output is an input. The wires
// of net N are:
//   vN  its value;
//   tN  an input, `vN === 1`: what selects a `$mux`, so that no select is unknown;
//   kN  an input, `vN` with z as x: what a gate takes, so that Yosys may replace `a & 1` by `a`, and cannot
//       see that `a | ~a` would be 1;
//   oN  an output, `vN` for what stays behind.
#pragma once

#include <string>
#include <string_view>

#include "frontend/synthesis/cell_builder.h"

namespace vsim::frontend::synthesis {

/// The letters that start the names of wires.
enum class WireRole : char { Value = 'v', Truth = 't', Driven = 'k', Output = 'o' };

/// Whether the net is computed inside the normal form.
bool is_in_normal_form(const ir::Netlist& netlist, const ir::Cell& cell);

/// The body of an RTLIL module for a fragment without loops; empty if it would hold no cell.
std::string write_normal_form(const Fragment& fragment);

/// The fragment again, with the cells of `rtlil`, which is what Yosys made of its normal form.
/// Throws `ir::RunError` if it cannot be that.
CellBuilder read_normal_form(const Fragment& fragment, std::string_view rtlil);

}  // namespace vsim::frontend::synthesis
