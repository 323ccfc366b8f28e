// Reads as much of RTLIL, Yosys's own text format, as a module of wires and combinational cells needs.
#pragma once

#include <map>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "frontend/synthesis/bits.h"

namespace vsim::frontend::synthesis {

/// A signal is `Bits` whose signal ids index `wires`. Names point into the text.
struct RtlilModule {
  struct Wire {
    std::string_view name;
    std::uint32_t width = 1;
  };
  struct Cell {
    std::string_view type;
    std::map<std::string_view, Bits> ports;
  };
  struct Connection {
    Bits target;
    Bits source;
  };

  std::vector<Wire> wires;
  std::unordered_map<std::string_view, std::uint32_t> wire_by_name;
  std::vector<Cell> cells;
  std::vector<Connection> connections;

  /// The whole wire. Throws as `reject_rtlil` does if there is none of that name.
  Bits wire(std::string_view name) const;
};

/// `body` lies between `module` and its `end`.
RtlilModule parse_rtlil(std::string_view body);

/// Throws the `ir::RunError` for output of Yosys that makes no sense.
[[noreturn]] void reject_rtlil(std::string_view what);

/// Removes the first line from `text`, and gives it without its end.
std::string_view take_line(std::string_view& text);

}  // namespace vsim::frontend::synthesis
