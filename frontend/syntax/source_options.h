#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vsim::frontend {

/// Which words are reserved.
enum class Language : std::uint8_t { Verilog1995, Verilog2001, Verilog2005, SystemVerilog };

/// The language that `-gNAME` selects (1995, 2001, 2001-noconfig, 2005, 2005-sv, 2009, 2012, ...), if any.
std::optional<Language> language_named(std::string_view name);

/// What to read, and how.
struct SourceOptions {
  std::vector<std::string> files;                ///< .v, .sv, .bench, .vhd and .vhdl, in order.
  std::vector<std::string> defines;              ///< -D: `NAME` (which means 1), `NAME=` or `NAME=text`.
  std::vector<std::string> include_directories;  ///< -I
  std::vector<std::string> library_directories;  ///< -y
  std::vector<std::string> library_files;        ///< -v
  std::vector<std::string> library_extensions;   ///< +libext+, tried before .v and .sv.
  Language language = Language::Verilog2005;     ///< Files named .sv or .svh are always SystemVerilog.
  bool extended_types = true;  ///< Cleared by -gno-xtypes: `logic` is then never a type in Verilog.
  std::string timescale;       ///< +timescale+: such as `1ns/1ps`, in force before the first directive.
  std::string vhdl_top;        ///< The name given with -s, which may be that of a VHDL entity.
};

}  // namespace vsim::frontend
