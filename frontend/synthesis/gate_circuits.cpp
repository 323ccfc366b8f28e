#include "frontend/synthesis/gate_circuits.h"

#include <bit>
#include <deque>

namespace vsim::frontend::synthesis {

using ir::CellKind;

Bits GateCircuits::each(CellKind kind, const Bits& a, const Bits& b) const {
  const std::vector<Bits> a_bits = a.split(1);
  const std::vector<Bits> b_bits = b.split(1);
  Bits result;
  for (std::size_t i = 0; i < a_bits.size(); ++i)
    result.append(operators_.bitwise(kind, a_bits[i], b_bits[i]));
  return result;
}

Bits GateCircuits::inverted(const Bits& a) const { return each(CellKind::Xor, a, Bits::ones(a.width())); }

Bits GateCircuits::select(const Bits& condition, const Bits& when_false, const Bits& when_true) const {
  Bits result;
  for (std::uint32_t i = 0; i < when_true.width(); ++i) {
    result.append(operators_.select(condition, when_false.bit(i), when_true.bit(i)));
  }
  return result;
}

Bits GateCircuits::tree(CellKind kind, const Bits& a) const {
  if (a.empty()) return Bits::number(kind == CellKind::And ? 1 : 0, 1);
  if (a.width() == 1) return operators_.buffer(a);
  const std::uint32_t half = a.width() / 2;
  return operators_.bitwise(kind, tree(kind, a.slice(0, half)), tree(kind, a.slice(half, a.width() - half)));
}

/// x if a bit is unknown, and otherwise 0.
Bits GateCircuits::poison(const Bits& a) const {
  Bits doubtful;
  for (const Bits& bit : a.split(1)) {
    if (operators_.cells().levels(bit) != Levels::TwoState) doubtful.append(bit);
  }
  const Bits parity = tree(CellKind::Xor, doubtful);
  return operators_.bitwise(CellKind::Xor, parity, parity);
}

Bits GateCircuits::equal(CellKind kind, const Bits& a, const Bits& b) const {
  if (kind == CellKind::Equal) {
    return operators_.bit_not(a == b ? poison(a) : tree(CellKind::Or, each(CellKind::Xor, a, b)));
  }
  Bits matches;
  for (std::uint32_t i = 0; i < a.width(); ++i) matches.append(operators_.equal(kind, a.bit(i), b.bit(i)));
  return tree(CellKind::And, matches);
}

/// The carry out of each bit, by the prefix network of Brent and Kung.
Bits GateCircuits::carries(const Bits& generate, const Bits& propagate) const {
  std::vector<Bits> g = generate.split(1);
  std::vector<Bits> p = propagate.split(1);
  const auto absorb = [&](std::size_t high, std::size_t low) {
    g[high] = operators_.bit_or(g[high], operators_.bit_and(p[high], g[low]));
    p[high] = operators_.bit_and(p[high], p[low]);
  };
  for (std::size_t step = 1; step < g.size(); step *= 2) {
    for (std::size_t i = 2 * step - 1; i < g.size(); i += 2 * step) absorb(i, i - step);
  }
  for (std::size_t step = std::bit_floor(g.size()); step >= 1; step /= 2) {
    for (std::size_t i = 3 * step - 1; i < g.size(); i += 2 * step) absorb(i, i - step);
  }
  Bits result;
  for (const Bits& carry : g) result.append(carry);
  return result;
}

/// One bit wider than the operands. Right only if they are known.
Bits GateCircuits::sum(const Bits& a, const Bits& b, const Bits& carry) const {
  const Bits propagate = each(CellKind::Xor, a, b);
  const Bits into = carries(joined(carry, each(CellKind::And, a, b)), joined(Bits::zeros(1), propagate));
  return each(CellKind::Xor, propagate.resized(into.width()), into);
}

Bits GateCircuits::less(const Bits& a, const Bits& b, bool is_signed) const {
  const Bits sign = joined(Bits::zeros(a.width() - 1), Bits::number(is_signed ? 1 : 0, 1));
  const Bits x = inverted(each(CellKind::Xor, a, sign));
  const Bits y = each(CellKind::Xor, b, sign);
  return each(CellKind::Xor, sum(x, y, Bits::zeros(1)).top_bit(), poison(each(CellKind::Xor, x, y)));
}

Bits GateCircuits::negated_if(const Bits& condition, const Bits& a) const {
  return sum(each(CellKind::Xor, a, condition.repeated(a.width())), Bits::zeros(a.width()), condition)
      .resized(a.width());
}

/// Carry-save adders bring the partial products down to two.
Bits GateCircuits::product(const Bits& a, const Bits& b) const {
  const std::uint32_t width = a.width();
  std::deque<Bits> rows;
  for (std::uint32_t i = 0; i < width; ++i) {
    Bits row =
        joined(Bits::zeros(i), each(CellKind::And, a.resized(width - i), b.bit(i).repeated(width - i)));
    if (!row.is_zero()) rows.push_back(std::move(row));
  }
  for (; rows.size() > 2; rows.erase(rows.begin(), rows.begin() + 3)) {
    const Bits half = each(CellKind::Xor, rows[0], rows[1]);
    const Bits carry =
        each(CellKind::Or, each(CellKind::And, rows[0], rows[1]), each(CellKind::And, half, rows[2]));
    rows.push_back(each(CellKind::Xor, half, rows[2]));
    rows.push_back(joined(Bits::zeros(1), carry).resized(width));
  }
  rows.resize(2, Bits::zeros(width));
  return sum(rows[0], rows[1], Bits::zeros(1)).resized(width);
}

/// Restoring division of the magnitudes.
Bits GateCircuits::division(CellKind kind, const Bits& a, const Bits& b) const {
  const std::uint32_t width = a.width();
  const bool is_signed = kind == CellKind::DivideSigned || kind == CellKind::ModuloSigned;
  const Bits a_sign = is_signed ? a.top_bit() : Bits::zeros(1);
  const Bits b_sign = is_signed ? b.top_bit() : Bits::zeros(1);
  const Bits dividend = negated_if(a_sign, a);
  const Bits minus_divisor = inverted(negated_if(b_sign, b));
  Bits remainder = Bits::zeros(width);
  Bits quotient;
  for (std::uint32_t i = width; i-- > 0;) {
    remainder = joined(dividend.bit(i), remainder).resized(width);
    const Bits difference = sum(remainder, minus_divisor, Bits::ones(1));
    remainder = select(difference.top_bit(), remainder, difference.resized(width));
    quotient = joined(difference.top_bit(), quotient);
  }
  const Bits result = kind == CellKind::Divide || kind == CellKind::DivideSigned
                          ? negated_if(each(CellKind::Xor, a_sign, b_sign), quotient)
                          : negated_if(a_sign, remainder);
  return select(tree(CellKind::Or, b), Bits::unknown(width), result);
}

Bits GateCircuits::arithmetic(CellKind kind, const Bits& a, const Bits& b) const {
  const Bits addend = kind == CellKind::Subtract ? inverted(b) : b;
  const Bits carry = Bits::number(kind == CellKind::Subtract ? 1 : 0, 1);
  const Bits result = kind == CellKind::Add || kind == CellKind::Subtract
                          ? sum(a, addend, carry).resized(a.width())
                      : kind == CellKind::Multiply ? product(a, b)
                                                   : division(kind, a, b);
  return each(CellKind::Xor, result, poison(each(CellKind::Xor, a, addend)).repeated(a.width()));
}

Bits GateCircuits::shift(CellKind kind, const Bits& a, const Bits& amount, unsigned width) const {
  const std::uint32_t size = std::max(a.width(), width);
  const Bits fill = kind == CellKind::ShiftRightSigned ? a.top_bit()
                    : kind == CellKind::Extract        ? Bits::unknown(1)
                                                       : Bits::zeros(1);
  const std::uint32_t stages = std::min<std::uint32_t>(amount.width(), std::bit_width(size - 1));
  Bits value = joined(a, fill.repeated(size - a.width()));
  for (std::uint32_t stage = stages; stage-- > 0;) {
    const Bits gap = fill.repeated(1U << stage);
    const Bits moved = kind == CellKind::ShiftLeft ? joined(gap, value).resized(size)
                                                   : joined(value, gap).slice(gap.width(), size);
    value = select(amount.bit(stage), value, moved);
  }
  const Bits is_beyond = tree(CellKind::Or, amount.slice(stages, amount.width() - stages));
  value = select(is_beyond, value.resized(width), fill.repeated(width));
  return select(operators_.bit_not(poison(amount)), Bits::unknown(width), value);
}

}  // namespace vsim::frontend::synthesis
