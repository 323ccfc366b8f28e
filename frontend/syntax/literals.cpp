#include "frontend/syntax/literals.h"

#include <fmt/core.h>

#include <bit>
#include <cmath>
#include <cstdlib>

#include "frontend/syntax/directives.h"
#include "frontend/syntax/text_cursor.h"

namespace vsim::frontend {
namespace {

constexpr std::size_t kIntegerBits = 32;
constexpr unsigned kNotADigit = 16;

unsigned digit_value(char c) {
  if (is_digit(c)) return c - '0';
  return to_lower(c) >= 'a' && to_lower(c) <= 'f' ? to_lower(c) - 'a' + 10 : kNotADigit;
}

bool is_unknown_digit(char c) { return to_lower(c) == 'x' || to_lower(c) == 'z' || c == '?'; }

std::size_t words_holding(std::size_t bits) { return (bits + ir::kWordBits - 1) / ir::kWordBits; }

bool bit_of(const std::vector<std::uint64_t>& plane, std::size_t index) {
  return ((plane[index / ir::kWordBits] >> (index % ir::kWordBits)) & 1) != 0;
}

/// Copies the low `count` bits of a plane into `width` bits, with `padding` above them.
void copy_plane(const std::vector<std::uint64_t>& plane, std::size_t count, bool padding,
                std::span<std::uint64_t> out, std::size_t width) {
  for (std::size_t i = 0; i < out.size(); ++i) {
    const auto mask_below = [&](std::size_t limit) {
      const std::size_t first = i * ir::kWordBits;
      return ir::low_mask(static_cast<unsigned>(std::clamp(limit, first, first + ir::kWordBits) - first));
    };
    out[i] = ((i < plane.size() ? plane[i] : 0) | (padding ? ~mask_below(count) : 0)) & mask_below(width);
  }
}

/// Reads what follows a backslash. An unknown escape is its letter.
char read_escape(TextCursor& cursor, bool is_system_verilog) {
  const bool is_hex = is_system_verilog && cursor.peek() == 'x' && digit_value(cursor.peek(1)) != kNotADigit;
  if (is_hex) cursor.take(1);
  const unsigned base = is_hex ? 16 : 8;
  if (digit_value(cursor.peek()) < base) {
    unsigned code = 0;
    for (int left = is_hex ? 2 : 3; left > 0 && digit_value(cursor.peek()) < base; --left) {
      code = code * base + digit_value(cursor.take(1)[0]);
    }
    return static_cast<char>(code);
  }
  switch (const char c = cursor.take(1)[0]) {
    case 'n': return '\n';
    case 't': return '\t';
    case 'v': return is_system_verilog ? '\v' : c;
    case 'f': return is_system_verilog ? '\f' : c;
    case 'a': return is_system_verilog ? '\a' : c;
    default: return c;
  }
}

}  // namespace

const ast::Expression* Literals::decimal(std::string_view digits, ir::Location at) {
  read_decimal(digits, at);
  return finish(std::max(kIntegerBits, significant_bits() + 1), true, false, at);
}

const ast::Expression* Literals::sized(std::string_view text, ir::Location at) {
  const std::size_t tick = text.find('\'');
  return based(text.substr(0, tick), text.substr(tick), at);
}

const ast::Expression* Literals::based(std::string_view size, std::string_view text, ir::Location at) {
  TextCursor cursor{text, 1};
  cursor.skip_blanks();
  const bool is_signed = cursor.accept("s") || cursor.accept("S");
  const char base = to_lower(cursor.take(1)[0]);
  const std::string_view digits = trim(cursor.take(text.size()));
  const std::size_t first = digits.find_first_not_of('_');
  if (first == std::string_view::npos) tree_.error(at, "this number has no digits");

  if (base != 'd') {
    read_power_of_two(digits, base == 'b' ? 1 : base == 'o' ? 3 : 4, at);
  } else if (is_unknown_digit(digits[first]) && digits.find_last_not_of('_') == first) {
    read_power_of_two(digits, 1, at);
  } else {
    read_decimal(digits, at);
  }

  const std::size_t needed = significant_bits();
  if (size.empty()) {
    ast::Number* number =
        finish(std::max(kIntegerBits, needed + (is_signed && base == 'd' ? 1 : 0)), is_signed, false, at);
    if (base != 'd')
      number->digit_bits = static_cast<std::uint32_t>(std::min<std::size_t>(bits_.count, kMaxLiteralBits));
    return number;
  }
  const std::uint32_t width = read_size(size, at);
  if (needed > width && !bit_of(bits_.unknown, needed - 1)) {
    tree_.sources().warn(at, fmt::format("this number is cut to {} bit(s)", width));
  }
  return finish(width, is_signed, true, at);
}

const ast::Expression* Literals::fill(std::string_view text, ir::Location at) {
  read_power_of_two(text.substr(1), 1, at);
  ast::Number* number = finish(1, false, false, at);
  number->is_fill = true;
  return number;
}

const ast::Expression* Literals::real(std::string_view text, ir::Location at) {
  return tree_.make<ast::Real>(at, read_real(text, at));
}

const ast::Expression* Literals::time(std::string_view text, ir::Location at) {
  const std::size_t unit = text.find_first_not_of("0123456789._");
  return tree_.make<ast::Time>(at, read_real(text.substr(0, unit), at),
                               time_unit_exponent(text.substr(unit)).value_or(0));
}

const ast::Expression* Literals::string(std::string_view text, bool is_system_verilog, ir::Location at) {
  if (text.size() > kMaxLiteralBits / 8)
    tree_.error(at, fmt::format("this string is longer than {} bytes", kMaxLiteralBits / 8));
  std::string value;
  for (TextCursor cursor{text.substr(1, text.size() - 2)}; !cursor.at_end();) {
    value += cursor.take_until("\\");
    if (cursor.looks_at("\\r"))
      tree_.sources().warn(at, "\\r is the letter r in Verilog; a carriage return is \\015");
    if (!cursor.accept("\\\n") && cursor.accept("\\")) value += read_escape(cursor, is_system_verilog);
  }
  return tree_.make<ast::String>(at, tree_.arena().copy(std::string_view(value)));
}

void Literals::read_decimal(std::string_view digits, ir::Location at) {
  if (digits.size() > kMaxDecimalDigits)
    tree_.error(at, fmt::format("this number has more than {} digits", kMaxDecimalDigits));
  bits_.value.assign(1, 0);
  for (const char c : digits) {
    if (c == '_') continue;
    if (!is_digit(c)) tree_.error(at, fmt::format("'{}' is not a digit in base 10", c));
    __uint128_t carry = digit_value(c);
    for (std::uint64_t& word : bits_.value) {
      carry += static_cast<__uint128_t>(word) * 10;
      word = static_cast<std::uint64_t>(carry);
      carry >>= ir::kWordBits;
    }
    if (carry != 0) bits_.value.push_back(static_cast<std::uint64_t>(carry));
  }
  bits_.unknown.assign(bits_.value.size(), 0);
  bits_.count = bits_.value.size() * ir::kWordBits;
}

void Literals::read_power_of_two(std::string_view digits, unsigned digit_bits, ir::Location at) {
  bits_.value.assign(words_holding(digits.size() * digit_bits), 0);
  bits_.unknown.assign(bits_.value.size(), 0);
  bits_.count = 0;
  for (auto c = digits.rbegin(); c != digits.rend(); ++c) {
    if (*c == '_') continue;
    const bool unknown = is_unknown_digit(*c);
    const std::uint64_t value = !unknown              ? digit_value(*c)
                                : to_lower(*c) == 'x' ? ir::low_mask(digit_bits)
                                                      : 0;
    if (value >> digit_bits != 0)
      tree_.error(at, fmt::format("'{}' is not a digit in base {}", *c, 1U << digit_bits));
    for (unsigned i = 0; i < digit_bits; ++i, ++bits_.count) {
      bits_.value[bits_.count / ir::kWordBits] |= ((value >> i) & 1) << (bits_.count % ir::kWordBits);
      bits_.unknown[bits_.count / ir::kWordBits] |= std::uint64_t{unknown} << (bits_.count % ir::kWordBits);
    }
  }
}

std::size_t Literals::significant_bits() const {
  for (std::size_t i = bits_.value.size(); i-- > 0;) {
    const std::uint64_t used = bits_.value[i] | bits_.unknown[i];
    if (used != 0) return i * ir::kWordBits + std::bit_width(used);
  }
  return 0;
}

std::uint32_t Literals::read_size(std::string_view digits, ir::Location at) {
  std::uint32_t width = 0;
  for (const char c : digits) {
    if (c != '_') width = std::min(width * 10 + digit_value(c), kMaxLiteralBits + 1);
  }
  if (width == 0) tree_.error(at, "a number cannot have a size of 0");
  return width;
}

double Literals::read_real(std::string_view text, ir::Location at) {
  std::string plain(text);
  std::erase(plain, '_');
  const double value = std::strtod(plain.c_str(), nullptr);
  if (std::isinf(value))
    tree_.sources().warn(at, "this number is too large for a real and is taken as infinite");
  return value;
}

ast::Number* Literals::finish(std::size_t width, bool is_signed, bool is_sized, ir::Location at) {
  if (width > kMaxLiteralBits)
    tree_.error(at, fmt::format("this number is wider than {} bits", kMaxLiteralBits));
  const std::size_t words = words_holding(width);
  stored_bytes_ += 2 * (words - 1) * sizeof(std::uint64_t);
  if (stored_bytes_ > kMaxLiteralBytes) {
    tree_.error(at,
                fmt::format("the wide numbers in the source take more than {} MiB", kMaxLiteralBytes >> 20));
  }
  auto* planes = tree_.arena().allocate_array<std::uint64_t>(2 * words);
  const bool pads_unknown = bit_of(bits_.unknown, bits_.count - 1);
  copy_plane(bits_.value, bits_.count, pads_unknown && bit_of(bits_.value, bits_.count - 1), {planes, words},
             width);
  copy_plane(bits_.unknown, bits_.count, pads_unknown, {planes + words, words}, width);
  return tree_.make<ast::Number>(at, static_cast<std::uint32_t>(width), is_signed, is_sized, false, 0U,
                                 planes, planes + words);
}

}  // namespace vsim::frontend
