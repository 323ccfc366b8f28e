// Bitwise operators, reductions, equality and two-way choices.
#include <algorithm>
#include <array>

#include "frontend/synthesis/operators.h"
#include "ir/word_operations.h"

namespace vsim::frontend::synthesis {
namespace {

using ir::CellKind;

/// Joins what `operation` makes of the same 64 bits of both values.
template <class Operation>
Bits by_words(const Bits& a, const Bits& b, Operation operation) {
  if (a.width() <= ir::kWordBits) return operation(a, b);
  const std::vector<Bits> a_words = a.split();
  const std::vector<Bits> b_words = b.split();
  Bits result;
  for (std::size_t i = 0; i < a_words.size(); ++i) result.append(operation(a_words[i], b_words[i]));
  return result;
}

CellKind bitwise_kind_of(CellKind reduction) {
  if (reduction == CellKind::ReduceAnd) return CellKind::And;
  return reduction == CellKind::ReduceOr ? CellKind::Or : CellKind::Xor;
}

/// How many low and high bits two values share. Bits of constants do not count where they would split a
/// number.
std::pair<std::uint32_t, std::uint32_t> shared_ends(const Bits& a, const Bits& b) {
  const auto shared = [&](auto piece_a, auto end_a, auto piece_b, auto end_b, bool from_top) {
    std::uint32_t count = 0;
    for (; piece_a != end_a && piece_b != end_b; ++piece_a, ++piece_b) {
      const std::uint32_t width = std::min(piece_a->width, piece_b->width);
      const auto end_of = [&](const Piece& piece) {
        return piece.slice(from_top ? piece.width - width : 0, width);
      };
      if (end_of(*piece_a) != end_of(*piece_b)) break;
      if (piece_a->width != piece_b->width) return piece_a->is_constant() ? count : count + width;
      count += width;
    }
    return count;
  };
  const std::vector<Piece>& x = a.pieces();
  const std::vector<Piece>& y = b.pieces();
  const std::uint32_t low = shared(x.begin(), x.end(), y.begin(), y.end(), false);
  return {low, std::min(shared(x.rbegin(), x.rend(), y.rbegin(), y.rend(), true), a.width() - low)};
}

}  // namespace

Bits Operators::buffer(const Bits& a) const {
  if (cells_.levels(a) != Levels::Any) return a;
  return by_words(
      a, a, [&](const Bits& word, const Bits&) { return cells_.cell(CellKind::And, word.width(), {word}); });
}

/// Looks through buffers, for a reader that takes z as x anyway.
Bits Operators::unbuffered(const Bits& a) const {
  Bits source;
  for (const Piece& piece : a.pieces()) {
    const ir::Cell* cell =
        piece.source == Piece::Source::Net ? &cells_.netlist()[ir::NetId{piece.id}] : nullptr;
    if (cell != nullptr && cell->kind == CellKind::And && cell->input_count == 1) {
      source.append(cells_.bits(cells_.netlist().inputs(*cell)[0]).slice(piece.offset, piece.width));
    } else {
      source.append(piece);
    }
  }
  return source;
}

Bits Operators::bit_not(const Bits& a) const {
  using enum CellKind;
  return by_words(a, a, [&](const Bits& word, const Bits&) {
    constexpr std::array<std::pair<CellKind, CellKind>, 6> kInverses{
        {{And, Nand}, {Nand, And}, {Or, Nor}, {Nor, Or}, {Xor, Xnor}, {Xnor, Xor}}};
    for (const auto& [kind, inverse] : kInverses) {
      const std::vector<Bits> inputs = cells_.inputs_of(word, kind);
      if (inputs.size() == 1 && kind == Nand) return buffer(inputs[0]);
      if (!inputs.empty()) return cells_.cell(inverse, word.width(), inputs);
    }
    return cells_.cell(Nand, word.width(), {unbuffered(word)});
  });
}

Bits Operators::bitwise(CellKind kind, const Bits& a, const Bits& b) const {
  return by_words(unbuffered(a), unbuffered(b), [&](const Bits& x, const Bits& y) {
    return x.is_constant() ? bitwise_word(kind, y, x) : bitwise_word(kind, x, y);
  });
}

Bits Operators::bitwise_word(CellKind kind, const Bits& a, const Bits& b) const {
  if (b.is_zero()) return kind == CellKind::And ? b : buffer(a);
  if (b.is_ones() && kind == CellKind::Xor) return bit_not(a);
  if (b.is_ones()) return kind == CellKind::Or ? b : buffer(a);
  if (a == b && kind != CellKind::Xor) return buffer(a);
  const std::uint32_t width = std::max(a.significant_width(), b.significant_width());
  return cells_.cell(kind, width, {a.resized(width), b.resized(width)}).resized(a.width());
}

Bits Operators::reduce(CellKind kind, const Bits& a) const {
  const CellKind combine = bitwise_kind_of(kind);
  Bits result = Bits::number(kind == CellKind::ReduceAnd ? 1 : 0, 1);
  Bits varying;
  for (const Bits source = unbuffered(a); const Piece& piece : source.pieces()) {
    if (piece.is_constant()) {
      result = bitwise(combine, result, cells_.cell(kind, 1, {Bits(piece)}));
    } else {
      varying.append(piece);
    }
  }
  for (const Bits& word : varying.split()) {
    // Separate bits go into one gate, which saves joining them.
    const bool is_separate = word.width() > 1 && word.pieces().size() == word.width();
    const Bits part = is_separate         ? cells_.cell(combine, 1, word.split(1))
                      : word.width() == 1 ? word
                                          : cells_.cell(kind, 1, {word});
    result = bitwise(combine, result, part);
  }
  return result;
}

Bits Operators::equal(CellKind kind, const Bits& a, const Bits& b) const {
  if (a.is_constant() && !b.is_constant()) return equal(kind, b, a);
  if (kind != CellKind::Equal && a == b) return Bits::ones(1);
  const std::uint32_t width = std::max({a.significant_width(), b.significant_width(), 1U});
  const Bits matches = by_words(a.resized(width), b.resized(width), [&](const Bits& x, const Bits& y) {
    const std::uint32_t used = x.significant_width();
    if (y.is_constant() && used < ir::kWordBits && ir::word::ones(y.pieces()[0].constant) >> used != 0) {
      return Bits::zeros(1);
    }
    if (x.width() == 1 && (kind == CellKind::Equal || cells_.levels(x) == Levels::TwoState)) {
      if (y.is_ones()) return buffer(x);
      if (y.is_zero()) return bit_not(x);
    }
    return cells_.cell(kind, 1, {x, y});
  });
  return reduce(CellKind::ReduceAnd, matches);
}

Bits Operators::holds(const Bits& condition) const {
  return equal(CellKind::CaseEqual, unbuffered(condition), Bits::ones(1));
}

Bits Operators::is_known(const Bits& a) const {
  return cells_.levels(a) == Levels::TwoState ? Bits::ones(1) : equal(CellKind::Equal, a, a);
}

Bits Operators::poison(const Bits& a) const { return bit_not(is_known(a)); }

Bits Operators::select(const Bits& condition, const Bits& when_false, const Bits& when_true) const {
  if (condition.is_constant()) return condition.is_ones() ? when_true : when_false;
  if (when_false == when_true) return when_true;
  if (cells_.levels(condition) == Levels::TwoState) {
    const std::vector<Bits> inverted = cells_.inputs_of(condition, CellKind::Nand);
    if (inverted.size() == 1) return select(inverted[0], when_true, when_false);
    if (when_false == condition) return select(condition, Bits::zeros(1), when_true);
  }
  if (when_true == condition) return select(condition, when_false, Bits::ones(1));

  const auto [low, high] = shared_ends(when_false, when_true);
  const std::uint32_t width = when_true.width() - low - high;
  const Bits middle = by_words(when_false.slice(low, width), when_true.slice(low, width),
                               [&](const Bits& a, const Bits& b) { return select_word(condition, a, b); });
  return joined(joined(when_true.slice(0, low), middle), when_true.slice(low + width, high));
}

Bits Operators::select_word(const Bits& condition, const Bits& when_false, const Bits& when_true) const {
  if (when_false == when_true) return when_true;
  // A `Select` makes the test for 1 itself.
  const std::vector<Bits> compared = cells_.inputs_of(condition, CellKind::CaseEqual);
  const bool tests_for_one = !compared.empty() && compared[1] == Bits::ones(1);
  Bits test = unbuffered(tests_for_one ? compared[0] : condition);
  if (Bits gate = select_bit(test, when_false, when_true); !gate.empty()) return gate;

  Bits a = when_false;
  Bits b = when_true;
  // Nested tests with a common arm become one, whose condition other variables can share.
  if (const std::vector<Bits> inner = cells_.inputs_of(b, CellKind::Select);
      !inner.empty() && inner[1] == a) {
    test = bit_and(test, inner[0]);
    b = inner[2];
  } else if (const std::vector<Bits> next = cells_.inputs_of(a, CellKind::Select);
             !next.empty() && next[2] == b) {
    test = bit_or(test, next[0]);
    a = next[1];
  }
  return cells_.cell(CellKind::Select, a.width(), {unbuffered(test), a, b});
}

/// A one-bit `select` as a plain gate, where that is the same; else empty.
Bits Operators::select_bit(const Bits& condition, const Bits& when_false, const Bits& when_true) const {
  if (when_true.width() != 1) return {};
  if (when_false.is_zero() && when_true.is_ones()) return holds(condition);
  if (cells_.levels(condition) != Levels::TwoState) return {};
  if (when_false.is_ones() && when_true.is_zero()) return bit_not(condition);
  if (when_false.is_zero() && cells_.levels(when_true) != Levels::Any) return bit_and(condition, when_true);
  if (when_true.is_ones() && cells_.levels(when_false) != Levels::Any) return bit_or(condition, when_false);
  return {};
}

Bits Operators::mux(const Bits& condition, const Bits& when_false, const Bits& when_true) const {
  if (cells_.levels(condition) == Levels::TwoState) return select(condition, when_false, when_true);
  if (const std::vector<Bits> inverted = cells_.inputs_of(condition, CellKind::Nand); inverted.size() == 1) {
    return mux(inverted[0], when_true, when_false);
  }
  const Bits test = unbuffered(condition);
  return by_words(when_false, when_true, [&](const Bits& a, const Bits& b) {
    return a == b ? a : cells_.cell(CellKind::Mux, a.width(), {test, a, b});
  });
}

Bits Operators::blend(const Bits& mask, const Bits& when_false, const Bits& when_true) const {
  const std::vector<Bits> masks = mask.split();
  std::size_t next = 0;
  return by_words(when_false, when_true, [&](const Bits& a, const Bits& b) {
    const Bits& part = masks[next++];
    if (part == part.bit(0).repeated(part.width())) return select(part.bit(0), a, b);
    return a == b ? a : cells_.cell(CellKind::Blend, a.width(), {part, a, b});
  });
}

}  // namespace vsim::frontend::synthesis
