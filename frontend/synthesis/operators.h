// Verilog's operators at any width, as cells of up to 64 bits. Every rewrite here keeps x and z exactly.
#pragma once

#include <cstdint>
#include <span>

#include "frontend/synthesis/cell_builder.h"

namespace vsim::frontend::synthesis {

/// The operands of an operator have one width, except for indices and amounts, which are unsigned.
/// A *condition* is one bit that holds when it is 1; x and z count as 0. `&` and `|` combine conditions.
class Operators {
 public:
  explicit Operators(CellBuilder& cells) : cells_(cells) {}

  CellBuilder& cells() const { return cells_; }

  // In logic_operators.cpp.

  /// z becomes x.
  Bits buffer(const Bits& a) const;
  Bits bit_not(const Bits& a) const;
  /// `kind` is `And`, `Or` or `Xor`.
  Bits bitwise(ir::CellKind kind, const Bits& a, const Bits& b) const;
  Bits bit_and(const Bits& a, const Bits& b) const { return bitwise(ir::CellKind::And, a, b); }
  Bits bit_or(const Bits& a, const Bits& b) const { return bitwise(ir::CellKind::Or, a, b); }
  /// `kind` is `ReduceAnd`, `ReduceOr` or `ReduceXor`.
  Bits reduce(ir::CellKind kind, const Bits& a) const;
  /// `kind` is `Equal`, `CaseEqual`, `CasezEqual` or `CasexEqual`.
  Bits equal(ir::CellKind kind, const Bits& a, const Bits& b) const;
  /// 1 if the condition holds, and otherwise 0.
  Bits holds(const Bits& condition) const;
  /// A condition: no bit of `a` is x or z.
  Bits is_known(const Bits& a) const;
  /// x if a bit of `a` is x or z, and otherwise 0.
  Bits poison(const Bits& a) const;

  /// `if`
  Bits select(const Bits& condition, const Bits& when_false, const Bits& when_true) const;
  /// `?:`
  Bits mux(const Bits& condition, const Bits& when_false, const Bits& when_true) const;
  /// A `select` for each bit of `mask`.
  Bits blend(const Bits& mask, const Bits& when_false, const Bits& when_true) const;

  // In arithmetic_operators.cpp. These throw `Refusal` at widths that cells do not cover.

  /// `kind` is from `Add` to `ModuloSigned`.
  Bits arithmetic(ir::CellKind kind, const Bits& a, const Bits& b) const;
  Bits less(const Bits& a, const Bits& b, bool is_signed) const;

  // In index_operators.cpp.

  /// The same number in at most 64 bits, or for a larger one some number of at least 2^62.
  Bits narrow_index(const Bits& index) const;
  /// `index + bias` as an unsigned number, which is at least `size` where that is negative.
  Bits unsigned_index(const Bits& index, bool is_signed, std::uint64_t bias, std::uint64_t size) const;
  /// A condition: `index` is known and less than `size`.
  Bits in_range(const Bits& index, std::uint64_t size) const;
  /// `kind` is `ShiftLeft`, `ShiftRight` or `ShiftRightSigned`.
  Bits shift(ir::CellKind kind, const Bits& a, const Bits& amount) const;
  /// `a[offset +: width]`; bits beyond `a` are x.
  Bits extract(const Bits& a, const Bits& offset, std::uint32_t width) const;
  /// `entries[index]`, or `otherwise` if the index is unknown or out of range.
  Bits pick(const Bits& index, std::span<const Bits> entries, const Bits& otherwise) const;

 private:
  Bits unbuffered(const Bits& a) const;
  Bits bitwise_word(ir::CellKind kind, const Bits& a, const Bits& b) const;
  Bits select_word(const Bits& condition, const Bits& when_false, const Bits& when_true) const;
  Bits select_bit(const Bits& condition, const Bits& when_false, const Bits& when_true) const;

  Bits wide_sum(const Bits& a, const Bits& b, Bits carry) const;
  Bits wide_product(const Bits& a, const Bits& b) const;

  Bits funnel(const Bits& low, const Bits& high, const Bits& distance) const;
  Bits wide_shift_left(const Bits& a, const Bits& amount) const;
  Bits wide_shift_right(const Bits& a, const Bits& amount, const Bits& fill, std::uint32_t width) const;
  Bits select_tree(const Bits& index, std::vector<Bits> entries) const;
  Bits constant_table(const Bits& index, std::span<const Bits> entries) const;

  CellBuilder& cells_;
};

}  // namespace vsim::frontend::synthesis
