// Four-state values of any width, and Verilog's operators on them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ir/word.h"

namespace vsim::ir {

constexpr std::uint32_t word_count(std::uint32_t width) { return (width + kWordBits - 1) / kWordBits; }

/// A vector of four-state bits. A real number is the 64 bits of its IEEE 754 form.
struct Logic {
  std::uint32_t width = 0;
  std::vector<Word> words;  ///< `word_count(width)` of them, least significant first; 0 above the width.

  static Logic filled(std::uint32_t width, Bit bit);
  /// The low `width` bits of `value`, padded with zeros.
  static Logic of(std::uint32_t width, std::uint64_t value);
  static Logic of_signed(std::uint32_t width, std::int64_t value);
  /// The low `width` bits of `words`, padded with zeros.
  static Logic of_words(std::uint32_t width, std::span<const Word> words);
  static Logic of_bit(Bit bit) { return filled(1, bit); }
  /// The bits that stand for a real number.
  static Logic of_real(double value);
  /// The nearest integer, halves away from zero; all x for an infinity or a NaN.
  static Logic rounded(std::uint32_t width, double value);
  /// Eight bits a character, the last one lowest. The empty string is one zero byte.
  static Logic of_text(std::string_view text);
  /// Digits in base 2, 8, 10 or 16, with `_`, `x`, `z` and `?`, cut or padded to `width` as a literal is.
  /// Width 0 asks for as many bits as the digits hold. Nothing if a digit does not belong.
  static std::optional<Logic> parse(std::string_view digits, unsigned base, std::uint32_t width);

  Bit bit(std::uint32_t position) const { return words[position / kWordBits].bit(position % kWordBits); }
  Bit top_bit() const { return bit(width - 1); }
  void set_bit(std::uint32_t position, Bit bit);
  /// Up to 64 bits from `offset` up, all inside the value.
  Word word_at(std::uint32_t offset, unsigned count) const;
  /// Bits outside the value are x.
  Logic slice(std::int64_t offset, std::uint32_t count) const;
  /// Overwrites bits from `offset` up; those outside the value are dropped.
  void insert(std::int64_t offset, const Logic& part);
  /// Cut, or padded with zeros or the top bit.
  Logic resized(std::uint32_t new_width, bool sign_extend) const;

  bool is_known() const;
  /// 1 if some bit is 1, 0 if all are 0, and otherwise x.
  Bit truth() const;
  /// The low 64 bits, with x and z as 0.
  std::uint64_t low_bits() const { return words.empty() ? 0 : words[0].value & ~words[0].unknown; }
  /// The number, unless a bit is unknown or it does not fit.
  std::optional<std::int64_t> to_integer(bool is_signed) const;
  /// The number as a real, with x and z as 0.
  double to_real(bool is_signed) const;
  /// The real number that these 64 bits stand for.
  double as_real() const;
  /// The characters, without zero bytes.
  std::string to_text() const;
  /// One of `01zx` for each bit, the top one first.
  std::string to_binary() const;
  /// Decimal digits, after a minus sign if negative, with x and z as 0.
  std::string to_decimal(bool is_signed) const;
  /// The fewest bits, at least 1, from which `resized` gives this value back.
  std::uint32_t significant_bits(bool is_signed) const;

  friend bool operator==(const Logic&, const Logic&) = default;
};

/// Two operands have one width, except for a shift's amount and a power's exponent.
namespace logic {

Logic bit_not(const Logic& a);
Logic bit_and(const Logic& a, const Logic& b);
Logic bit_or(const Logic& a, const Logic& b);
Logic bit_xor(const Logic& a, const Logic& b);
/// x and z become 0.
Logic two_state(const Logic& a);
/// What `?:` gives under an unknown condition.
Logic merge(const Logic& a, const Logic& b);

Bit reduce_and(const Logic& a);
Bit reduce_xor(const Logic& a);
Bit equal(const Logic& a, const Logic& b);
/// `a ==? b`: x and z in `b` match anything.
Bit wildcard_equal(const Logic& a, const Logic& b);
bool casez_equal(const Logic& a, const Logic& b);
bool casex_equal(const Logic& a, const Logic& b);
Bit less(const Logic& a, const Logic& b, bool is_signed);

Logic negate(const Logic& a);
Logic add(const Logic& a, const Logic& b);
Logic subtract(const Logic& a, const Logic& b);
Logic multiply(const Logic& a, const Logic& b);
Logic divide(const Logic& a, const Logic& b, bool is_signed);
Logic modulo(const Logic& a, const Logic& b, bool is_signed);
Logic power(const Logic& base, bool base_signed, const Logic& exponent, bool exponent_signed);

Logic shift_left(const Logic& a, const Logic& amount);
Logic shift_right(const Logic& a, const Logic& amount, bool sign_extend);

/// The first part is the most significant.
Logic concat(std::span<const Logic> parts);
Logic replicate(const Logic& a, std::uint32_t count);

}  // namespace logic
}  // namespace vsim::ir
