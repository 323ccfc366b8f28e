// Arithmetic and ordering. One unknown bit in an operand makes the whole result x, across all its words.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/synthesis/operators.h"
#include "frontend/synthesis/refusal.h"

namespace vsim::frontend::synthesis {
namespace {

using ir::CellKind;

/// The cells of a product grow with the square of its width.
constexpr std::uint32_t kWidestProduct = 512;
constexpr std::uint32_t kHalfWord = ir::kWordBits / 2;

}  // namespace

Bits Operators::arithmetic(CellKind kind, const Bits& a, const Bits& b) const {
  const std::uint32_t width = a.width();
  if (width <= ir::kWordBits) return cells_.cell(kind, width, {a, b});
  if (kind == CellKind::Add) return wide_sum(a, b, poison(joined(a, b)));
  if (kind == CellKind::Subtract) return wide_sum(a, bit_not(b), is_known(joined(a, b)));
  if (kind == CellKind::Multiply && width <= kWidestProduct) return wide_product(a, b);
  throw Refusal{
      fmt::format("{} numbers of {} bits", kind == CellKind::Multiply ? "multiplies" : "divides", width)};
}

/// An unknown carry makes every word x.
Bits Operators::wide_sum(const Bits& a, const Bits& b, Bits carry) const {
  const std::vector<Bits> a_words = a.split();
  const std::vector<Bits> b_words = b.split();
  Bits sum;
  for (std::size_t i = 0; i < a_words.size(); ++i) {
    const Bits partial = arithmetic(CellKind::Add, a_words[i], b_words[i]);
    const Bits word =
        carry.is_zero() ? partial : arithmetic(CellKind::Add, partial, carry.resized(partial.width()));
    carry = bitwise(CellKind::Xor, less(partial, a_words[i], false), less(word, partial, false));
    sum.append(word);
  }
  return sum;
}

/// Long multiplication on digits of 32 bits: a product of two, a digit and a carry just fit one word.
Bits Operators::wide_product(const Bits& a, const Bits& b) const {
  const std::vector<Bits> a_digits = a.split(kHalfWord);
  const std::vector<Bits> b_digits = b.split(kHalfWord);
  const auto widened = [](const Bits& digit) { return digit.resized(ir::kWordBits); };
  const auto plus = [&](const Bits& word, const Bits& digit) {
    if (word.is_zero()) return widened(digit);
    return digit.is_zero() ? word : arithmetic(CellKind::Add, word, widened(digit));
  };
  std::vector<Bits> digits(a_digits.size(), Bits::zeros(kHalfWord));
  for (std::size_t i = 0; i < a_digits.size(); ++i) {
    if (a_digits[i].is_zero()) continue;
    Bits carry = Bits::zeros(kHalfWord);
    for (std::size_t j = 0; i + j < digits.size(); ++j) {
      const Bits product = b_digits[j].is_zero()
                               ? Bits::zeros(ir::kWordBits)
                               : arithmetic(CellKind::Multiply, widened(a_digits[i]), widened(b_digits[j]));
      const Bits word = plus(plus(product, digits[i + j]), carry);
      digits[i + j] = word.slice(0, kHalfWord);
      carry = word.slice(kHalfWord, kHalfWord);
    }
  }
  Bits product;
  for (const Bits& digit : digits) product.append(digit);
  return select(is_known(joined(a, b)), Bits::unknown(a.width()), product.resized(a.width()));
}

Bits Operators::less(const Bits& a, const Bits& b, bool is_signed) const {
  const std::uint32_t width = std::max({a.significant_width(), b.significant_width(), 1U});
  if (width < a.width()) return less(a.resized(width), b.resized(width), false);
  if (width <= ir::kWordBits)
    return cells_.cell(is_signed ? CellKind::LessSigned : CellKind::Less, 1, {a, b});

  const std::vector<Bits> a_words = a.split();
  const std::vector<Bits> b_words = b.split();
  Bits result = less(a_words[0], b_words[0], false);
  for (std::size_t i = 1; i < a_words.size(); ++i) {
    const Bits decided = less(a_words[i], b_words[i], is_signed && i + 1 == a_words.size());
    result = select(equal(CellKind::CaseEqual, a_words[i], b_words[i]), decided, result);
  }
  return bitwise(CellKind::Xor, result, poison(joined(a, b)));
}

}  // namespace vsim::frontend::synthesis
