#include "ir/cell_timing.h"

#include <algorithm>

namespace vsim::ir {

std::span<const NetId> causes(const Netlist& netlist, const Cell& cell) {
  return is_clocked(cell.kind) ? netlist.inputs(cell).last(netlist.clockings[cell.attribute].edges.size())
                               : netlist.inputs(cell);
}

Tick longest_delay(const Netlist& netlist, const Cell& cell) {
  switch (cell.kind) {
    case CellKind::Register:
    case CellKind::MemoryWrite: return netlist.clockings[cell.attribute].delay;
    case CellKind::Transport: return netlist.ticks[cell.attribute];
    case CellKind::PathDelay: {
      Tick longest = 0;
      for (const ModulePath& path : netlist.path_sets[cell.attribute].paths) {
        longest = std::max(longest, std::ranges::max(path.delays));
      }
      return longest;
    }
    default: {
      const Delay& delay = netlist.delays[cell.delay];
      return std::max({delay.rise, delay.fall, delay.turn_off});
    }
  }
}

}  // namespace vsim::ir
