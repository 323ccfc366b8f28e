#include "runtime/behaviour/formatter.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdio>

#include "ir/wide_operations.h"
#include "ir/word_operations.h"
#include "runtime/behaviour/number_text.h"

namespace vsim::runtime::behaviour {
namespace {

constexpr int kMaxColumns = 1 << 20;

int take_number(std::string_view& text) {
  int number = 0;
  for (; !text.empty() && text[0] >= '0' && text[0] <= '9'; text.remove_prefix(1)) {
    number = std::min(number * 10 + (text[0] - '0'), kMaxColumns);
  }
  return number;
}

/// `conversion` takes the decimals as `.*`.
void append_printf(std::string& out, const char* conversion, int decimals, double value, int columns = 0) {
  constexpr int kLongestDouble = 320;
  const std::size_t start = out.size();
  out.resize(start + kLongestDouble + std::max(decimals, 0) + std::max(columns, 0));
  out.resize(start + std::snprintf(&out[start], out.size() - start, conversion, decimals,
                                   std::isnan(value) ? NAN : value));
}

constexpr bool takes_argument(char letter) {
  for (const char known : std::string_view("dhbstxcoefgvuz")) {
    if (letter == known) return true;
  }
  return false;
}

bool is_empty_literal(const Argument& argument) {
  return argument.kind() == Argument::Kind::Text && argument.literal().empty();
}

/// A string has only as many bits as its characters.
std::uint32_t printed_width(const Argument& argument) {
  if (argument.kind() != Argument::Kind::String && !is_empty_literal(argument)) return argument.type().width;
  return static_cast<std::uint32_t>(8 * argument.text().size());
}

/// Leaves out the zero bytes before the first character, and shows later ones as spaces.
void append_characters(std::string& out, std::span<const ir::Word> value) {
  const std::size_t start = out.size();
  for (auto word = value.rbegin(); word != value.rend(); ++word) {
    const std::uint64_t bytes = ir::word::ones(*word);
    if (bytes == 0 && out.size() == start) continue;
    for (int shift = 56; shift >= 0; shift -= 8) {
      const auto character = static_cast<char>(bytes >> shift);
      if (character != 0 || out.size() != start) out += character != 0 ? character : ' ';
    }
  }
}

}  // namespace

void Formatter::append_all(char radix) {
  while (next_ < call_.size()) {
    const Argument argument = call_[next_++];
    if (argument.kind() == Argument::Kind::Text) {
      append_format(argument.literal());
    } else if (argument.kind() == Argument::Kind::String && next_ < call_.size()) {
      append_format(argument.text());
    } else {
      append_unformatted(argument, radix);
    }
  }
}

void Formatter::append_unformatted(const Argument& argument, char radix) {
  const ir::Timescale scale = call_.site().timescale;
  if (argument.kind() == Argument::Kind::Omitted) {
    out_ += ' ';
  } else if (argument.kind() == Argument::Kind::String) {
    out_ += argument.text();
  } else if (argument.kind() == Argument::Kind::RealTime) {
    append_printf(out_, "%.*f", scale.unit - scale.precision, argument.real());
  } else if (argument.type().is_real) {
    append_printf(out_, "%#.*g", -1, argument.real());
  } else {
    append_value({.letter = argument.kind() == Argument::Kind::Time ? 'd' : radix}, argument);
  }
}

void Formatter::append_format(std::string_view format) {
  for (std::size_t percent = 0; (percent = format.find('%')) != std::string_view::npos;) {
    out_ += format.substr(0, percent);
    const std::string_view from_percent = format.substr(percent);
    format.remove_prefix(percent + 1);
    const Specifier specifier = parse(format);
    append_specified(specifier, from_percent.substr(0, from_percent.size() - format.size()));
  }
  out_ += format;
}

Formatter::Specifier Formatter::parse(std::string_view& format) {
  Specifier specifier;
  for (; format.starts_with('-') || format.starts_with('+'); format.remove_prefix(1)) {
    (format[0] == '-' ? specifier.left : specifier.plus) = true;
  }
  specifier.zero = format.starts_with('0');
  if (const int columns = take_number(format); columns != 0) specifier.columns = columns;
  if (format.starts_with('.')) {
    format.remove_prefix(1);
    specifier.decimals = take_number(format);
  }
  specifier.letter = format.empty() ? '%' : format[0];
  if (!format.empty()) format.remove_prefix(1);
  return specifier;
}

void Formatter::append_specified(const Specifier& specifier, std::string_view spelling) {
  const char letter = static_cast<char>(specifier.letter | ' ');
  const bool is_known = takes_argument(letter);
  const std::size_t start = out_.size();
  if (is_known && next_ < call_.size()) {
    append_value(specifier, call_[next_++]);
  } else if (specifier.letter == '%') {
    out_ += '%';
  } else if (letter == 'm') {
    out_ += reporter_.scope(call_);
    pad(start, specifier, 0, false);
  } else {
    reporter_.warn(call_,
                   fmt::format("{} {}", is_known ? "no argument is left for" : "unknown format", spelling));
    out_ += fmt::format("<{}>", spelling);
  }
}

void Formatter::append_value(const Specifier& specifier, const Argument& argument) {
  const std::size_t start = out_.size();
  switch (specifier.letter | ' ') {
    case 'b': return append_in_radix(specifier, argument, 1);
    case 'o': return append_in_radix(specifier, argument, 3);
    case 'h':
    case 'x': return append_in_radix(specifier, argument, 4);
    case 'd': return append_in_decimal(specifier, argument);
    case 's': return append_string(specifier, argument);
    case 't': return append_time(specifier, argument);
    case 'u': return append_raw(argument, false);
    case 'z': return append_raw(argument, true);
    case 'c': out_ += static_cast<char>(argument.integer()); return pad(start, specifier, 0, true);
    case 'v': append_strengths(argument); return pad(start, specifier, 0, false);
    default: return append_real(specifier, argument.real());
  }
}

void Formatter::append_in_radix(const Specifier& specifier, const Argument& argument, unsigned digit_bits) {
  const std::size_t start = out_.size();
  if (argument.type().is_real) {
    const ir::Word rounded{static_cast<std::uint64_t>(argument.integer()), 0};
    append_digits(out_, {&rounded, 1}, std::max<std::uint32_t>(std::bit_width(rounded.value), 1), digit_bits);
  } else {
    append_digits(out_, argument.words(), printed_width(argument), digit_bits);
  }
  if (specifier.zero && (specifier.columns < 0 || specifier.left) && out_.size() > start) {
    out_.erase(start, std::min(out_.find_first_not_of('0', start), out_.size() - 1) - start);
  }
  pad(start, specifier, 0, true);
}

void Formatter::append_in_decimal(const Specifier& specifier, const Argument& argument) {
  std::size_t start = out_.size();
  if (argument.type().is_real) {
    append_printf(out_, "%.*f", 0, std::round(argument.real()));
  } else {
    append_decimal(out_, argument.words(), argument.type());
  }
  if (specifier.plus && out_[start] != '-') out_.insert(start, 1, '+');
  Specifier rest = specifier;
  if (specifier.zero && !specifier.left && specifier.columns > 0 &&
      (out_[start] == '-' || out_[start] == '+')) {
    ++start;
    --rest.columns;
  }
  const ir::Type shown{printed_width(argument), argument.has_sign_column()};
  pad(start, rest, argument.type().is_real ? 0 : decimal_columns(shown), true);
}

void Formatter::append_real(const Specifier& specifier, double value) {
  const std::string conversion = fmt::format(
      "%{}{}{}{}.*{}", specifier.left ? "-" : "", specifier.plus ? "+" : "", specifier.zero ? "0" : "",
      std::max(specifier.columns, 1), specifier.letter == 'F' ? 'f' : specifier.letter);
  append_printf(out_, conversion.c_str(), specifier.decimals, value, specifier.columns);
}

void Formatter::append_string(const Specifier& specifier, const Argument& argument) {
  const std::size_t start = out_.size();
  if (argument.kind() == Argument::Kind::String) {
    out_ += argument.text();
    return pad(start, specifier, 0, false);
  }
  append_characters(out_, argument.words());
  pad(start, specifier, (printed_width(argument) + 7) / 8, false);
}

void Formatter::append_time(const Specifier& specifier, const Argument& argument) {
  const std::size_t start = out_.size();
  const int exponent = call_.site().timescale.unit - time_format_.unit;
  const int decimals = specifier.decimals >= 0 ? specifier.decimals : time_format_.decimals;
  if (argument.type().is_real) {
    append_printf(out_, "%.*f", decimals, argument.real() * std::pow(10.0, exponent));
  } else {
    std::string number;
    append_decimal(number, argument.words(), argument.type());
    out_ += shift_point(std::move(number), exponent, decimals);
  }
  out_ += time_format_.suffix;
  pad(start, specifier, time_format_.columns, true);
}

void Formatter::append_strengths(const Argument& argument) {
  for (std::uint32_t bit = argument.type().width; bit-- > 0;) {
    out_ += argument.strength(bit);
    if (bit != 0) out_ += '_';
  }
}

/// Groups of 32 bits, the lowest first, each with its lowest byte first.
void Formatter::append_raw(const Argument& argument, bool with_unknowns) {
  const auto append_group = [&](std::uint64_t bits) {
    for (unsigned byte = 0; byte < 4; ++byte) out_ += static_cast<char>(bits >> 8 * byte);
  };
  for (std::uint32_t offset = 0; offset < argument.type().width; offset += 32) {
    const ir::Word group =
        ir::wide::read_bits(argument.words(), offset, std::min(32U, argument.type().width - offset));
    append_group(with_unknowns ? group.value : ir::word::ones(group));
    if (with_unknowns) append_group(group.unknown);
  }
}

void Formatter::pad(std::size_t start, const Specifier& specifier, std::size_t usual, bool may_use_zeros) {
  const std::size_t unspecified = specifier.zero ? 0 : usual;
  const std::size_t columns = specifier.columns >= 0 ? specifier.columns : unspecified;
  const std::size_t length = out_.size() - start;
  if (length >= columns) return;
  const bool with_zeros = may_use_zeros && specifier.zero && !specifier.left;
  out_.insert(specifier.left ? out_.size() : start, columns - length, with_zeros ? '0' : ' ');
}

}  // namespace vsim::runtime::behaviour
