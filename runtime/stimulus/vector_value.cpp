#include "runtime/stimulus/vector_value.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <stdexcept>

namespace vsim::runtime::stimulus {
namespace {

struct Number {
  std::string_view digits;
  unsigned base = 10;
  std::uint32_t size = 0;  ///< Of a sized Verilog literal.
  bool is_signed = false;
};

bool is_decimal(std::string_view text) {
  return text.find_first_not_of("0123456789_") == std::string_view::npos;
}

unsigned base_named(char letter) {
  return letter == 'b' ? 2 : letter == 'o' ? 8 : letter == 'd' ? 10 : letter == 'h' ? 16 : 0;
}

Number split_literal(std::string_view text, std::size_t quote) {
  Number number;
  if (quote != 0 && std::from_chars(text.data(), text.data() + quote, number.size).ptr != text.data() + quote)
    return {};
  text.remove_prefix(quote + 1);
  number.is_signed = text.starts_with('s');
  if (number.is_signed) text.remove_prefix(1);
  if (text.empty() || base_named(text[0]) == 0 || (quote != 0 && number.size == 0)) return {};
  number.base = base_named(text[0]);
  number.digits = text.substr(1);
  return number;
}

/// No digits if the text is no number.
Number split_number(std::string_view text) {
  if (text == "true" || text == "false") return {text == "true" ? "1" : "0"};
  if (text == "x" || text == "z") return {text, 2};
  if (const std::size_t quote = text.find('\''); quote != std::string_view::npos)
    return split_literal(text, quote);
  if (text.size() > 2 && text[0] == '0' && (text[1] == 'b' || text[1] == 'o' || text[1] == 'x')) {
    return {text.substr(2), text[1] == 'x' ? 16 : base_named(text[1])};
  }
  // Spreadsheets may show 5 as 5.0 or 5,00. Three zeros could be thousands.
  if (const std::size_t point = text.find_first_of(".,"); point != std::string_view::npos) {
    if (text.substr(point + 1) == "0" || text.substr(point + 1) == "00") text = text.substr(0, point);
  }
  return is_decimal(text) ? Number{text} : Number{};
}

[[noreturn]] void reject_value(std::string_view text) {
  if (lower_case(text).find("e+") != std::string::npos) {
    throw std::invalid_argument(
        fmt::format("'{}' was rounded by a spreadsheet; format the column as text and save it again", text));
  }
  throw std::invalid_argument(
      fmt::format("'{}' is not a value: write decimal, 0b..., 0x..., a Verilog literal, x or z", text));
}

/// Such as 0011, which its writer is more likely to mean as three than as eleven.
bool looks_binary(std::string_view text) {
  return text.starts_with('0') && text.find_first_not_of("01_") == std::string_view::npos &&
         text.find('1') < text.size() - 1;
}

/// Cutting `value` to `width` drops only zeros, or copies of an x or z that stays.
bool fits(const ir::Logic& value, std::uint32_t width) {
  for (std::uint32_t position = width; position < value.width; ++position) {
    const ir::Bit bit = value.bit(position);
    if (bit != ir::Bit::Zero && (bit == ir::Bit::One || bit != value.bit(width - 1))) return false;
  }
  return true;
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return lower;
}

ir::Logic parse_value(std::string_view text, std::uint32_t width) {
  if (looks_binary(text)) {
    throw std::invalid_argument(
        fmt::format("'{0}' could be binary or decimal: write 0b{0}, or leave out the leading zeros", text));
  }
  std::string plain = lower_case(text);
  if (plain.find('\'') != std::string::npos) std::erase(plain, ' ');
  const bool negative = plain.starts_with('-');
  const Number number =
      split_number(std::string_view(plain).substr(negative || plain.starts_with('+') ? 1 : 0));
  const auto too_wide = [&](std::uint32_t bits) {
    return std::invalid_argument(
        fmt::format("'{}' does not fit in {} bit{}", text, bits, bits == 1 ? "" : "s"));
  };
  constexpr std::uint32_t kSpareBits = 4096;
  if (number.size > width + kSpareBits || number.digits.size() > 2 * width + kSpareBits)
    throw too_wide(width);
  const auto room = static_cast<std::uint32_t>(std::max(width, number.size) + 4 * number.digits.size() + 1);
  std::optional<ir::Logic> value = ir::Logic::parse(number.digits, number.base, room);
  if (number.digits.empty() || !value) reject_value(text);
  if (number.size != 0) {
    if (!fits(*value, number.size)) throw too_wide(number.size);
    value = value->resized(number.size, false).resized(room, number.is_signed);
  }
  if (negative) value = ir::logic::negate(*value);
  const bool below_zero = value->top_bit() == ir::Bit::One;
  if (below_zero ? value->significant_bits(true) > width : !fits(*value, width)) throw too_wide(width);
  return value->resized(width, false);
}

std::string format_value(const ir::Logic& value) {
  return (value.width == 1 ? "" : "0b") + value.to_binary();
}

}  // namespace vsim::runtime::stimulus
