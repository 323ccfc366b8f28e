#include "ir/evaluate.h"

#include <stdexcept>
#include <vector>

#include "ir/strength.h"
#include "ir/word_operations.h"

namespace vsim::ir {
namespace {

template <class Operation>
Word fold(std::span<const Word> inputs, Word start, Operation operation) {
  for (const Word& input : inputs) start = operation(start, input);
  return start;
}

Word concatenate(const Netlist& netlist, const Cell& cell, std::span<const Word> inputs) {
  Word result;
  unsigned position = 0;
  for (std::size_t pin = 0; pin < inputs.size(); ++pin) {
    result.value |= inputs[pin].value << position;
    result.unknown |= inputs[pin].unknown << position;
    position += netlist[netlist.inputs(cell)[pin]].width;
  }
  return result;
}

Word look_up(const std::vector<Bit>& table, std::span<const Word> inputs) {
  std::size_t entry = 0;
  for (std::size_t pin = 0; pin < inputs.size(); ++pin) {
    entry |= static_cast<std::size_t>(inputs[pin].bit(0)) << 2 * pin;
  }
  return Word::of(table[entry]);
}

Word evaluate_primitive(const Udp& udp, std::span<const Word> inputs) {
  std::vector<Bit> bits;
  bits.reserve(inputs.size());
  for (const Word& input : inputs) bits.push_back(input.bit(0));
  return Word::of(evaluate(udp, bits));
}

Bit z_as_x(Bit bit) { return bit == Bit::Z ? Bit::X : bit; }

bool contains(LevelSet levels, Bit bit) { return (levels >> static_cast<unsigned>(z_as_x(bit)) & 1) != 0; }

bool levels_match(const UdpRow& row, std::span<const Bit> inputs, Bit state) {
  for (std::size_t pin = 0; pin < inputs.size(); ++pin) {
    if (static_cast<int>(pin) != row.edge_input && !contains(row.inputs[pin], inputs[pin])) return false;
  }
  return contains(row.state, state);
}

}  // namespace

Word evaluate(const Netlist& netlist, const Cell& cell, std::span<const Word> in) {
  using enum CellKind;
  const unsigned width = cell.width;
  const std::uint64_t mask = low_mask(width);
  const auto first_width = [&] { return netlist[netlist.inputs(cell)[0]].width; };
  switch (cell.kind) {
    case Constant: return netlist.constants[cell.attribute];
    case Slice: return word::slice(in[0], cell.attribute, width);
    case Concat: return concatenate(netlist, cell, in);
    case SignExtend: return word::sign_extend(in[0], first_width(), width);
    case And: return fold(in, {mask, 0}, word::bit_and);
    case Nand: return word::bit_not(fold(in, {mask, 0}, word::bit_and), width);
    case Or: return fold(in, {}, word::bit_or);
    case Nor: return word::bit_not(fold(in, {}, word::bit_or), width);
    case Xor: return fold(in, {}, word::bit_xor);
    case Xnor: return word::bit_not(fold(in, {}, word::bit_xor), width);
    case ReduceAnd: return word::reduce_and(in[0], first_width());
    case ReduceOr: return word::reduce_or(in[0]);
    case ReduceXor: return word::reduce_xor(in[0]);
    case Equal: return word::equal(in[0], in[1]);
    case CaseEqual: return word::of(in[0] == in[1]);
    case CasezEqual: return word::casez_equal(in[0], in[1]);
    case CasexEqual: return word::casex_equal(in[0], in[1]);
    case Less: return word::less(in[0], in[1]);
    case LessSigned: return word::less_signed(in[0], in[1], first_width());
    case Add: return word::add(in[0], in[1], width);
    case Subtract: return word::subtract(in[0], in[1], width);
    case Multiply: return word::multiply(in[0], in[1], width);
    case Divide: return word::divide(in[0], in[1], width);
    case DivideSigned: return word::divide_signed(in[0], in[1], width);
    case Modulo: return word::modulo(in[0], in[1], width);
    case ModuloSigned: return word::modulo_signed(in[0], in[1], width);
    case ShiftLeft: return word::shift_left(in[0], in[1], width);
    case ShiftRight: return word::shift_right(in[0], in[1], width);
    case ShiftRightSigned: return word::shift_right_signed(in[0], in[1], width);
    case Extract: return word::extract(in[0], first_width(), in[1], width);
    case Mux: return word::mux(in[0], in[1], in[2]);
    case Select: return in[0] == word::of(true) ? in[2] : in[1];
    case Blend: return word::blend(in[1], in[2], word::ones(in[0]));
    case Strength: return evaluate_strength(cell.attribute, in);
    case Bufif: return word::bufif(in[0], in[1], width);
    case ResolveTri: return fold(in, Word::all_z(width), word::resolve_tri);
    case ResolveAnd: return fold(in, Word::all_z(width), word::resolve_and);
    case ResolveOr: return fold(in, Word::all_z(width), word::resolve_or);
    case Table: return look_up(netlist.tables[cell.attribute], in);
    case Udp: return evaluate_primitive(netlist.udps[cell.attribute], in);
    default: throw std::logic_error("a cell with state has no plain value");
  }
}

Bit evaluate(const Udp& udp, std::span<const Bit> inputs, Bit state, int changed, Bit before) {
  const auto output = [&](const UdpRow& row) { return row.output == Bit::Z ? state : row.output; };
  const EdgeSet transition = changed < 0 ? 0 : edge(z_as_x(before), z_as_x(inputs[changed]));
  if (changed >= 0 && (transition & kAnyEdge) == 0) return state;
  for (const UdpRow& row : udp.rows) {
    if (row.edge_input < 0 && levels_match(row, inputs, state)) return output(row);
  }
  for (const UdpRow& row : udp.rows) {
    if (row.edge_input == changed && (row.edges & transition) != 0 && levels_match(row, inputs, state)) {
      return output(row);
    }
  }
  return Bit::X;
}

}  // namespace vsim::ir
