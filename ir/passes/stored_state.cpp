#include "ir/passes/stored_state.h"

#include <algorithm>

namespace vsim::ir {

bool stores_state(const Netlist& netlist, const Cell& cell) {
  const auto counts_violations = [&](NetId net) {
    return netlist[net].kind == CellKind::Slice &&
           netlist[netlist.inputs(net)[0]].kind == CellKind::TimingCheck;
  };
  switch (cell.kind) {
    case CellKind::Register: return std::ranges::none_of(netlist.inputs(cell), counts_violations);
    case CellKind::Latch:
      return cell.width == 1 || netlist[netlist.inputs(cell)[1]].kind != CellKind::Strength;
    default: return cell.kind == CellKind::SequentialUdp;
  }
}

}  // namespace vsim::ir
