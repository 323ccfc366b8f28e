#pragma once

#include <string>
#include <string_view>

namespace vsim::frontend {

/// Mends the Verilog that `ghdl --synth` writes, which in GHDL 2 and 3 often differs from the VHDL: it lacks
/// the `others` branch of a case and the initial value of a register with a reset, has wide constants as
/// strings, signed operators as unsigned ones, variable slices reversed, some operators in VHDL, and keywords
/// as names. What it lacks is taken from `netlist`, the output of `--out=raw-vhdl` for the same design.
std::string repair_ghdl_verilog(std::string_view verilog, std::string_view netlist);

}  // namespace vsim::frontend
