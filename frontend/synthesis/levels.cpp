#include "frontend/synthesis/levels.h"

#include <algorithm>

#include "ir/word_operations.h"

namespace vsim::frontend::synthesis {

Levels levels_of(ir::Word constant) {
  if (constant.unknown == 0) return Levels::TwoState;
  return ir::word::floating(constant) == 0 ? Levels::NeverZ : Levels::Any;
}

Levels levels_of(const ir::Netlist& netlist, const ir::Cell& cell, std::span<const Levels> earlier) {
  const std::span<const ir::NetId> inputs = netlist.inputs(cell);
  const auto widest = [&](std::span<const ir::NetId> nets) {
    Levels levels = Levels::TwoState;
    for (const ir::NetId net : nets) levels = std::max(levels, earlier[ir::index(net)]);
    return levels;
  };
  const auto without_z = [](Levels levels) { return std::min(levels, Levels::NeverZ); };
  using enum ir::CellKind;
  if (ir::is_bitwise(cell.kind)) return without_z(widest(inputs));
  switch (cell.kind) {
    case Constant: return levels_of(netlist.constants[cell.attribute]);
    case Slice:
    case Concat:
    case SignExtend: return widest(inputs);
    case ReduceAnd:
    case ReduceOr:
    case ReduceXor:
    case Equal:
    case Less:
    case LessSigned:
    case Add:
    case Subtract:
    case Multiply: return without_z(widest(inputs));
    case Divide:
    case DivideSigned:
    case Modulo:
    case ModuloSigned: return Levels::NeverZ;
    case CaseEqual:
    case CasezEqual:
    case CasexEqual:
    case Awake: return Levels::TwoState;
    case ShiftLeft:
    case ShiftRight:
    case ShiftRightSigned: return std::max(widest(inputs.first(1)), without_z(widest(inputs.last(1))));
    case Extract: return std::max(widest(inputs.first(1)), Levels::NeverZ);
    case Mux: return std::max(without_z(widest(inputs.first(1))), widest(inputs.last(2)));
    case Select:
    case Blend: return widest(inputs.last(2));
    default: return Levels::Any;
  }
}

}  // namespace vsim::frontend::synthesis
