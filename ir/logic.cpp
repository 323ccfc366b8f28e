#include "ir/logic.h"

#include <algorithm>
#include <bit>
#include <cctype>
#include <cmath>

#include "ir/wide_operations.h"
#include "ir/word_operations.h"

namespace vsim::ir {
namespace {

constexpr unsigned kMantissaBits = 53;

std::optional<Bit> unknown_digit(char digit) {
  if (digit == 'x' || digit == 'X') return Bit::X;
  if (digit == 'z' || digit == 'Z' || digit == '?') return Bit::Z;
  return std::nullopt;
}

/// Above 15 for anything but a hexadecimal digit.
unsigned digit_value(char digit) {
  return static_cast<unsigned>(
      std::min<std::size_t>(std::string_view("0123456789abcdef")
                                .find(static_cast<char>(std::tolower(static_cast<unsigned char>(digit)))),
                            16));
}

std::optional<Logic> parse_power_of_two(std::string_view digits, unsigned base) {
  const auto step = static_cast<unsigned>(std::countr_zero(base));
  Logic result = Logic::filled(static_cast<std::uint32_t>(digits.size()) * step, Bit::Zero);
  std::uint32_t position = result.width;
  for (const char digit : digits) {
    position -= step;
    if (const auto unknown = unknown_digit(digit)) {
      wide::fill_bits(result.words, position, step, *unknown);
    } else if (digit_value(digit) < base) {
      wide::write_bits(result.words, position, step, {digit_value(digit), 0});
    } else {
      return std::nullopt;
    }
  }
  return result;
}

std::optional<Logic> parse_decimal(std::string_view digits) {
  if (digits.size() == 1 && unknown_digit(digits[0])) return Logic::of_bit(*unknown_digit(digits[0]));
  const auto width = static_cast<std::uint32_t>(digits.size()) * 4;
  const Logic ten = Logic::of(width, 10);
  Logic result = Logic::of(width, 0);
  for (const char digit : digits) {
    if (digit_value(digit) >= 10) return std::nullopt;
    result = logic::add(logic::multiply(ten, result), Logic::of(width, digit_value(digit)));
  }
  return result.resized(result.significant_bits(false), false);
}

/// Divides a known value in place and returns the remainder.
std::uint32_t divide_short(std::span<Word> words, std::uint32_t divisor) {
  std::uint64_t rest = 0;
  for (std::size_t i = words.size(); i-- > 0;) {
    const std::uint64_t high = rest << 32 | words[i].value >> 32;
    const std::uint64_t low = (high % divisor) << 32 | (words[i].value & low_mask(32));
    words[i].value = (high / divisor) << 32 | low / divisor;
    rest = low % divisor;
  }
  return static_cast<std::uint32_t>(rest);
}

}  // namespace

Logic Logic::filled(std::uint32_t width, Bit bit) {
  Logic result{width, std::vector<Word>(word_count(width))};
  if (bit != Bit::Zero) wide::fill(result.words, width, bit);
  return result;
}

Logic Logic::of(std::uint32_t width, std::uint64_t value) {
  const Word low{value, 0};
  return of_words(width, {&low, 1});
}

Logic Logic::of_signed(std::uint32_t width, std::int64_t value) {
  return of(kWordBits, static_cast<std::uint64_t>(value)).resized(width, true);
}

Logic Logic::of_words(std::uint32_t width, std::span<const Word> words) {
  Logic result = filled(width, Bit::Zero);
  wide::copy_bits(result.words, 0, words, 0, std::min<std::uint64_t>(width, words.size() * kWordBits));
  return result;
}

Logic Logic::of_real(double value) { return of(kWordBits, std::bit_cast<std::uint64_t>(value)); }

Logic Logic::rounded(std::uint32_t width, double value) {
  if (!std::isfinite(value)) return filled(width, Bit::X);
  int exponent = 0;
  const double fraction = std::frexp(std::fabs(std::round(value)), &exponent);
  Logic result = filled(width, Bit::Zero);
  result.insert(exponent - static_cast<int>(kMantissaBits),
                of(kMantissaBits, static_cast<std::uint64_t>(std::ldexp(fraction, kMantissaBits))));
  return value < 0 ? logic::negate(result) : result;
}

Logic Logic::of_text(std::string_view text) {
  Logic result = filled(8 * std::max<std::uint32_t>(1, static_cast<std::uint32_t>(text.size())), Bit::Zero);
  std::uint32_t position = result.width;
  for (const char character : text) {
    position -= 8;
    wide::write_bits(result.words, position, 8, {static_cast<unsigned char>(character), 0});
  }
  return result;
}

std::optional<Logic> Logic::parse(std::string_view digits, unsigned base, std::uint32_t width) {
  std::string plain(digits);
  std::erase(plain, '_');
  if (plain.empty()) return std::nullopt;
  std::optional<Logic> result = base == 10 ? parse_decimal(plain) : parse_power_of_two(plain, base);
  if (!result || width == 0) return result;
  return result->resized(width, unknown_digit(plain.front()).has_value());
}

void Logic::set_bit(std::uint32_t position, Bit bit) { wide::write_bits(words, position, 1, Word::of(bit)); }

Word Logic::word_at(std::uint32_t offset, unsigned count) const {
  return wide::read_bits(words, offset, count);
}

Logic Logic::slice(std::int64_t offset, std::uint32_t count) const {
  Logic result = filled(count, Bit::X);
  if (offset > -std::int64_t{count}) result.insert(-offset, *this);
  return result;
}

void Logic::insert(std::int64_t offset, const Logic& part) {
  if (offset >= width) return;
  const std::int64_t first = std::max<std::int64_t>(offset, 0);
  const std::int64_t end = std::min<std::int64_t>(offset + part.width, width);
  if (first < end) wide::copy_bits(words, first, part.words, first - offset, end - first);
}

Logic Logic::resized(std::uint32_t new_width, bool sign_extend) const {
  Logic result = filled(new_width, sign_extend && width > 0 ? top_bit() : Bit::Zero);
  result.insert(0, *this);
  return result;
}

bool Logic::is_known() const { return wide::is_known(words); }
Bit Logic::truth() const { return wide::reduce_or(words); }

std::optional<std::int64_t> Logic::to_integer(bool is_signed) const {
  if (!is_known()) return std::nullopt;
  if (width >= kWordBits && significant_bits(is_signed) > (is_signed ? kWordBits : kWordBits - 1)) {
    return std::nullopt;
  }
  return is_signed ? word::to_signed(low_bits(), std::min(width, kWordBits))
                   : static_cast<std::int64_t>(low_bits());
}

double Logic::to_real(bool is_signed) const {
  const Logic known = logic::two_state(*this);
  if (is_signed && known.top_bit() == Bit::One) return -logic::negate(known).to_real(false);
  const std::uint32_t bits = known.significant_bits(false);
  if (bits <= kWordBits) return static_cast<double>(known.low_bits());
  // The bits that are cut off decide a tie in rounding.
  const std::uint32_t cut = bits - kWordBits;
  const std::uint64_t sticky = known.resized(cut, false).truth() == Bit::One ? 1 : 0;
  return std::ldexp(static_cast<double>(known.word_at(cut, kWordBits).value | sticky), static_cast<int>(cut));
}

double Logic::as_real() const { return std::bit_cast<double>(low_bits()); }

std::string Logic::to_text() const {
  std::string text;
  for (std::uint32_t byte = (width + 7) / 8; byte-- > 0;) {
    const std::uint64_t code = word::ones(word_at(8 * byte, std::min(8U, width - 8 * byte)));
    if (code != 0) text.push_back(static_cast<char>(code));
  }
  return text;
}

std::string Logic::to_binary() const {
  std::string text;
  for (std::uint32_t position = width; position-- > 0;)
    text.push_back("01zx"[static_cast<int>(bit(position))]);
  return text;
}

std::string Logic::to_decimal(bool is_signed) const {
  Logic rest = logic::two_state(*this);
  if (is_signed && rest.top_bit() == Bit::One) return "-" + logic::negate(rest).to_decimal(false);
  std::string text;
  while (rest.truth() == Bit::One) {
    std::uint32_t group = divide_short(rest.words, 1'000'000'000);
    for (int digit = 0; digit < 9; ++digit, group /= 10) text.push_back(static_cast<char>('0' + group % 10));
  }
  text.erase(text.find_last_not_of('0') + 1);
  std::reverse(text.begin(), text.end());
  return text.empty() ? "0" : text;
}

std::uint32_t Logic::significant_bits(bool is_signed) const {
  const Word padding = word::sign_extend(Word::of(is_signed ? top_bit() : Bit::Zero), 1, kWordBits);
  std::uint32_t bits = 0;
  for (auto position = static_cast<std::uint32_t>(words.size()); bits == 0 && position-- > 0;) {
    const Word part = words[position];
    const std::uint64_t differing = ((part.value ^ padding.value) | (part.unknown ^ padding.unknown)) &
                                    low_mask(std::min(width - position * kWordBits, kWordBits));
    if (differing != 0) bits = position * kWordBits + static_cast<std::uint32_t>(std::bit_width(differing));
  }
  return is_signed ? bits + 1 : std::max(bits, 1U);
}

}  // namespace vsim::ir
