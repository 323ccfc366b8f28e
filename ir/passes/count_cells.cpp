#include "ir/passes/passes.h"
#include "ir/passes/stored_state.h"

namespace vsim::ir {

void count_cells(Design& design) {
  using enum CellKind;
  const Netlist& netlist = design.netlist;
  for (const Cell& cell : netlist.cells) {
    if (stores_state(netlist, cell)) {
      design.flip_flops += cell.width;
    } else if (cell.kind >= ReduceAnd && cell.kind <= LessSigned) {
      design.gates += netlist[netlist.inputs(cell)[0]].width;
    } else if ((cell.kind >= And && cell.kind <= Bufif) || cell.kind == Table || cell.kind == Udp) {
      design.gates += cell.width;
    }
  }
}

}  // namespace vsim::ir
