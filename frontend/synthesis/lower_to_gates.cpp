#include "frontend/synthesis/lower_to_gates.h"

#include "frontend/synthesis/fragment_copy.h"
#include "frontend/synthesis/gate_circuits.h"

namespace vsim::frontend::synthesis {
namespace {

using ir::CellKind;

/// The output bit depends only on the same bit of the data inputs.
bool works_by_bit(CellKind kind) {
  using enum CellKind;
  return ir::is_bitwise(kind) || kind == Mux || kind == Select || kind == Blend || kind == Latch ||
         kind == Transport || kind == Register;
}

/// One bit of an `And`, `Or` or `Xor` or of their inverses.
Bits gate(const Operators& operators, CellKind kind, const std::vector<Bits>& inputs) {
  using enum CellKind;
  Bits all;
  for (const Bits& input : inputs) all.append(input);
  const CellKind plain = kind == And || kind == Nand ? And : kind == Or || kind == Nor ? Or : Xor;
  const Bits result = GateCircuits(operators).tree(plain, all);
  return kind == plain ? result : operators.bit_not(result);
}

Bits lower_by_bit(const Operators& operators, const FragmentCopy& copy, ir::NetId net, const ir::Cell& cell) {
  const std::vector<Bits> inputs = copy.inputs(net);
  Bits result;
  for (unsigned bit = 0; bit < cell.width; ++bit) {
    // Conditions, enables and triggers have one bit, which all the gates share.
    std::vector<Bits> pins;
    for (const Bits& input : inputs) pins.push_back(input.width() == 1 ? input : input.bit(bit));
    if (ir::is_bitwise(cell.kind)) {
      result.append(gate(operators, cell.kind, pins));
    } else if (cell.kind == CellKind::Mux) {
      result.append(operators.mux(pins[0], pins[1], pins[2]));
    } else if (cell.kind == CellKind::Select || cell.kind == CellKind::Blend) {
      result.append(operators.select(pins[0], pins[1], pins[2]));
    } else {
      result.append(copy.remake(net, pins, bit, 1));
    }
  }
  return result;
}

Bits lower_cell(const Operators& operators, const FragmentCopy& copy, ir::NetId net, const ir::Cell& cell) {
  using enum CellKind;
  if (works_by_bit(cell.kind)) return lower_by_bit(operators, copy, net, cell);
  const GateCircuits circuits(operators);
  const std::vector<Bits> in = copy.inputs(net);
  if (cell.kind == ReduceAnd) return circuits.tree(And, in[0]);
  if (cell.kind == ReduceOr) return circuits.tree(Or, in[0]);
  if (cell.kind == ReduceXor) return circuits.tree(Xor, in[0]);
  if (cell.kind >= Equal && cell.kind <= CasexEqual) return circuits.equal(cell.kind, in[0], in[1]);
  if (cell.kind == Less || cell.kind == LessSigned)
    return circuits.less(in[0], in[1], cell.kind == LessSigned);
  if (cell.kind >= Add && cell.kind <= ModuloSigned) return circuits.arithmetic(cell.kind, in[0], in[1]);
  if (cell.kind >= ShiftLeft && cell.kind <= Extract)
    return circuits.shift(cell.kind, in[0], in[1], cell.width);
  return copy.remake(net, in, 0, cell.width);
}

}  // namespace

Fragment lower_to_gates(const Fragment& fragment) {
  CellBuilder cells(fragment);
  const Operators operators(cells);
  FragmentCopy copy(fragment, operators);
  for (std::uint32_t net = 0; net < fragment.netlist.size(); ++net) {
    copy.replace(ir::NetId{net}, lower_cell(operators, copy, ir::NetId{net}, fragment.netlist.cells[net]));
  }
  copy.copy_results(1);
  return std::move(cells.fragment());
}

}  // namespace vsim::frontend::synthesis
