#include <algorithm>

#include "ir/logic.h"
#include "ir/wide_operations.h"

namespace vsim::ir::logic {
namespace {

template <typename Operation, typename... Rest>
Logic compute(Operation operation, const Logic& a, const Rest&... rest) {
  Logic result = Logic::filled(a.width, Bit::Zero);
  operation(result.words, a.words, rest...);
  return result;
}

struct Division {
  Logic quotient;
  Logic remainder;
};

Division divide_unsigned(const Logic& a, const Logic& b) {
  if (a.width <= kWordBits) {
    return {Logic::of(a.width, a.low_bits() / b.low_bits()), Logic::of(a.width, a.low_bits() % b.low_bits())};
  }
  // One more bit than the divisor has, since the remainder is doubled before it is compared.
  const Logic divisor = b.resized(b.significant_bits(false) + 1, false);
  Logic rest = Logic::filled(divisor.width, Bit::Zero);
  Logic quotient = Logic::filled(a.width, Bit::Zero);
  for (std::uint32_t position = a.significant_bits(false); position-- > 0;) {
    wide::add(rest.words, rest.words, rest.words, rest.width);
    rest.set_bit(0, a.bit(position));
    if (less(rest, divisor, false) == Bit::One) continue;
    wide::subtract(rest.words, rest.words, divisor.words, rest.width);
    quotient.set_bit(position, Bit::One);
  }
  return {std::move(quotient), rest.resized(a.width, false)};
}

Division divide_with_remainder(const Logic& a, const Logic& b, bool is_signed) {
  if (!a.is_known() || !b.is_known() || b.truth() == Bit::Zero) {
    return {Logic::filled(a.width, Bit::X), Logic::filled(a.width, Bit::X)};
  }
  const bool a_negative = is_signed && a.top_bit() == Bit::One;
  const bool b_negative = is_signed && b.top_bit() == Bit::One;
  Division result = divide_unsigned(a_negative ? negate(a) : a, b_negative ? negate(b) : b);
  if (a_negative != b_negative) result.quotient = negate(result.quotient);
  if (a_negative) result.remainder = negate(result.remainder);
  return result;
}

Logic negative_power(const Logic& base, bool base_signed, bool exponent_is_odd) {
  Logic one = Logic::of(base.width, 1);
  if (base.truth() == Bit::Zero) return Logic::filled(base.width, Bit::X);
  if (base_signed && reduce_and(base) == Bit::One) return exponent_is_odd ? base : one;
  return base == one ? one : Logic::of(base.width, 0);
}

}  // namespace

Logic bit_not(const Logic& a) { return compute(wide::bit_not, a, a.width); }
Logic bit_and(const Logic& a, const Logic& b) { return compute(wide::bit_and, a, b.words); }
Logic bit_or(const Logic& a, const Logic& b) { return compute(wide::bit_or, a, b.words); }
Logic bit_xor(const Logic& a, const Logic& b) { return compute(wide::bit_xor, a, b.words); }
Logic two_state(const Logic& a) { return compute(wide::two_state, a); }
Logic merge(const Logic& a, const Logic& b) { return compute(wide::merge, a, b.words); }

Bit reduce_and(const Logic& a) { return wide::reduce_and(a.words, a.width); }
Bit reduce_xor(const Logic& a) { return wide::reduce_xor(a.words); }
Bit equal(const Logic& a, const Logic& b) { return wide::equal(a.words, b.words); }
Bit wildcard_equal(const Logic& a, const Logic& b) { return wide::wildcard_equal(a.words, b.words); }
bool casez_equal(const Logic& a, const Logic& b) { return wide::casez_equal(a.words, b.words); }
bool casex_equal(const Logic& a, const Logic& b) { return wide::casex_equal(a.words, b.words); }
Bit less(const Logic& a, const Logic& b, bool is_signed) {
  return wide::less(a.words, b.words, a.width, is_signed);
}

Logic negate(const Logic& a) { return compute(wide::negate, a, a.width); }
Logic add(const Logic& a, const Logic& b) { return compute(wide::add, a, b.words, a.width); }
Logic subtract(const Logic& a, const Logic& b) { return compute(wide::subtract, a, b.words, a.width); }
Logic multiply(const Logic& a, const Logic& b) { return compute(wide::multiply, a, b.words, a.width); }
Logic divide(const Logic& a, const Logic& b, bool is_signed) {
  return divide_with_remainder(a, b, is_signed).quotient;
}
Logic modulo(const Logic& a, const Logic& b, bool is_signed) {
  return divide_with_remainder(a, b, is_signed).remainder;
}

Logic power(const Logic& base, bool base_signed, const Logic& exponent, bool exponent_signed) {
  if (!base.is_known() || !exponent.is_known()) return Logic::filled(base.width, Bit::X);
  if (exponent_signed && exponent.top_bit() == Bit::One) {
    return negative_power(base, base_signed, exponent.bit(0) == Bit::One);
  }
  Logic result = Logic::of(base.width, 1);
  for (std::uint32_t position = exponent.significant_bits(false); position-- > 0;) {
    result = multiply(result, result);
    if (exponent.bit(position) == Bit::One) result = multiply(base, result);
  }
  return result;
}

Logic shift_left(const Logic& a, const Logic& amount) {
  return compute(wide::shift_left, a, amount.words, a.width);
}

Logic shift_right(const Logic& a, const Logic& amount, bool sign_extend) {
  return compute(wide::shift_right, a, amount.words, a.width, sign_extend);
}

Logic concat(std::span<const Logic> parts) {
  std::uint32_t position = 0;
  for (const Logic& part : parts) position += part.width;
  Logic result = Logic::filled(position, Bit::Zero);
  for (const Logic& part : parts) {
    position -= part.width;
    result.insert(position, part);
  }
  return result;
}

Logic replicate(const Logic& a, std::uint32_t count) {
  if (a.width == 1) return Logic::filled(count, a.bit(0));
  Logic result = Logic::filled(a.width * count, Bit::Zero);
  for (std::uint32_t copy = 0; copy < count; ++copy) result.insert(std::int64_t{copy} * a.width, a);
  return result;
}

}  // namespace vsim::ir::logic
