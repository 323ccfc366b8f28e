// Verilog's operators on values of up to 64 bits. Operands of one operator have one width.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "ir/word.h"

namespace vsim::ir::word {

inline constexpr Word kX = Word::all_x(1);

constexpr Word of(bool truth) { return {truth ? 1U : 0U, 0}; }
constexpr std::uint64_t ones(Word a) { return a.value & ~a.unknown; }
constexpr std::uint64_t not_zeros(Word a) { return a.value | a.unknown; }
constexpr std::uint64_t floating(Word a) { return a.unknown & ~a.value; }
constexpr bool any_unknown(Word a, Word b) { return (a.unknown | b.unknown) != 0; }

constexpr std::int64_t to_signed(std::uint64_t bits, unsigned width) {
  return static_cast<std::int64_t>(bits << (kWordBits - width)) >> (kWordBits - width);
}

constexpr Word slice(Word a, unsigned offset, unsigned width) {
  return {a.value >> offset & low_mask(width), a.unknown >> offset & low_mask(width)};
}
constexpr Word sign_extend(Word a, unsigned from, unsigned to) {
  return {to_signed(a.value, from) & low_mask(to), to_signed(a.unknown, from) & low_mask(to)};
}
/// `a`, with the bits under `mask` taken from `b`.
constexpr Word blend(Word a, Word b, std::uint64_t mask) {
  return {(a.value & ~mask) | (b.value & mask), (a.unknown & ~mask) | (b.unknown & mask)};
}

constexpr Word bit_not(Word a, unsigned width) {
  return {(~a.value & low_mask(width)) | a.unknown, a.unknown};
}
constexpr Word bit_and(Word a, Word b) {
  const std::uint64_t may_be_one = not_zeros(a) & not_zeros(b);
  return {may_be_one, may_be_one & (a.unknown | b.unknown)};
}
constexpr Word bit_or(Word a, Word b) {
  return {not_zeros(a) | not_zeros(b), (a.unknown | b.unknown) & ~(ones(a) | ones(b))};
}
constexpr Word bit_xor(Word a, Word b) {
  return {(a.value ^ b.value) | a.unknown | b.unknown, a.unknown | b.unknown};
}

constexpr Word reduce_and(Word a, unsigned width) {
  if (not_zeros(a) != low_mask(width)) return of(false);
  return a.unknown != 0 ? kX : of(true);
}
constexpr Word reduce_or(Word a) {
  if (ones(a) != 0) return of(true);
  return a.unknown != 0 ? kX : of(false);
}
constexpr Word reduce_xor(Word a) { return a.unknown != 0 ? kX : of((std::popcount(a.value) & 1) != 0); }

constexpr Word casex_equal(Word a, Word b) {
  return of(((a.value ^ b.value) & ~(a.unknown | b.unknown)) == 0);
}
constexpr Word casez_equal(Word a, Word b) {
  return of((((a.value ^ b.value) | (a.unknown ^ b.unknown)) & ~(floating(a) | floating(b))) == 0);
}
constexpr Word equal(Word a, Word b) {
  if (casex_equal(a, b).value == 0) return of(false);
  return any_unknown(a, b) ? kX : of(true);
}
constexpr Word less(Word a, Word b) { return any_unknown(a, b) ? kX : of(a.value < b.value); }
constexpr Word less_signed(Word a, Word b, unsigned width) {
  return any_unknown(a, b) ? kX : of(to_signed(a.value, width) < to_signed(b.value, width));
}

constexpr Word arithmetic(Word a, Word b, std::uint64_t result, unsigned width) {
  return any_unknown(a, b) ? Word::all_x(width) : Word{result & low_mask(width), 0};
}
constexpr Word add(Word a, Word b, unsigned width) { return arithmetic(a, b, a.value + b.value, width); }
constexpr Word subtract(Word a, Word b, unsigned width) { return arithmetic(a, b, a.value - b.value, width); }
constexpr Word multiply(Word a, Word b, unsigned width) { return arithmetic(a, b, a.value * b.value, width); }
constexpr Word divide(Word a, Word b, unsigned width) {
  return b.value == 0 ? Word::all_x(width) : arithmetic(a, b, a.value / b.value, width);
}
constexpr Word modulo(Word a, Word b, unsigned width) {
  return b.value == 0 ? Word::all_x(width) : arithmetic(a, b, a.value % b.value, width);
}
// Dividing the most negative number by -1 traps on x86, so -1 is set apart.
constexpr Word divide_signed(Word a, Word b, unsigned width) {
  const std::int64_t divisor = to_signed(b.value, width);
  if (divisor == 0) return Word::all_x(width);
  return arithmetic(a, b, divisor == -1 ? 0 - a.value : to_signed(a.value, width) / divisor, width);
}
constexpr Word modulo_signed(Word a, Word b, unsigned width) {
  const std::int64_t divisor = to_signed(b.value, width);
  if (divisor == 0) return Word::all_x(width);
  return arithmetic(a, b, divisor == -1 ? 0 : to_signed(a.value, width) % divisor, width);
}

constexpr Word shift_left(Word a, Word amount, unsigned width) {
  if (amount.unknown != 0) return Word::all_x(width);
  if (amount.value >= width) return {};
  return {a.value << amount.value & low_mask(width), a.unknown << amount.value & low_mask(width)};
}
constexpr Word shift_right(Word a, Word amount, unsigned width) {
  if (amount.unknown != 0) return Word::all_x(width);
  if (amount.value >= width) return {};
  return {a.value >> amount.value, a.unknown >> amount.value};
}
constexpr Word shift_right_signed(Word a, Word amount, unsigned width) {
  if (amount.unknown != 0) return Word::all_x(width);
  const std::uint64_t distance = std::min<std::uint64_t>(amount.value, width - 1);
  return {(to_signed(a.value, width) >> distance) & low_mask(width),
          (to_signed(a.unknown, width) >> distance) & low_mask(width)};
}
constexpr Word extract(Word a, unsigned from_width, Word offset, unsigned width) {
  if (offset.unknown != 0 || offset.value >= from_width) return Word::all_x(width);
  const auto start = static_cast<unsigned>(offset.value);
  return blend(Word::all_x(width), slice(a, start, width), low_mask(from_width - start));
}

/// Under an unknown condition, bits on which the arms agree are kept, z included, as Icarus has it.
constexpr Word mux(Word condition, Word when_false, Word when_true) {
  if (condition.unknown == 0) return condition.value != 0 ? when_true : when_false;
  const std::uint64_t differ =
      (when_false.value ^ when_true.value) | (when_false.unknown ^ when_true.unknown);
  return {when_true.value | differ, when_true.unknown | differ};
}
constexpr Word bufif(Word enable, Word data, unsigned width) {
  if (enable.unknown != 0) return Word::all_x(width);
  return enable.value != 0 ? Word{not_zeros(data), data.unknown} : Word::all_z(width);
}

/// Two drivers of a net: one that floats gives way, and otherwise the result is `both`.
constexpr Word resolve(Word a, Word b, Word both) {
  return blend(blend(both, a, floating(b)), b, floating(a));
}
constexpr Word resolve_tri(Word a, Word b) { return resolve(a, b, mux(kX, a, b)); }
constexpr Word resolve_and(Word a, Word b) { return resolve(a, b, bit_and(a, b)); }
constexpr Word resolve_or(Word a, Word b) { return resolve(a, b, bit_or(a, b)); }

}  // namespace vsim::ir::word
