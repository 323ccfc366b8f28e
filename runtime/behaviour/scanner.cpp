#include "runtime/behaviour/scanner.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <optional>

#include "ir/wide_operations.h"

namespace vsim::runtime::behaviour {
namespace {

constexpr std::string_view kDecimalDigits = "0123456789";

constexpr std::size_t kUnlimited = std::numeric_limits<std::size_t>::max();

unsigned base_of(char letter) {
  if (letter == 'b' || letter == 'o') return letter == 'b' ? 2 : 8;
  return letter == 'd' ? 10 : 16;
}

/// Digits after an optional sign. Returns false, and leaves `target` alone, if they are no number.
bool set_from_digits(const Argument& target, std::string_view digits, unsigned base) {
  const bool is_negative = digits.starts_with('-');
  if (is_negative || digits.starts_with('+')) digits.remove_prefix(1);
  std::int64_t number = 0;
  const auto [end, fault] = std::from_chars(digits.begin(), digits.end(), number, static_cast<int>(base));
  if (fault == std::errc{} && end == digits.end() && number >= 0) {
    target.set_integer(is_negative ? -number : number);
    return true;
  }
  const std::optional<ir::Logic> value = ir::Logic::parse(digits, base, target.type().width);
  if (value) target.set(is_negative ? ir::logic::negate(*value) : *value, is_negative);
  return value.has_value();
}

class Scanner {
 public:
  Scanner(std::FILE* stream, const Call& call, const TimeFormat& time_format, const Reporter& reporter)
      : stream_(stream),
        text_(stream == nullptr ? call[0].text() : ""),
        call_(call),
        time_format_(time_format),
        reporter_(reporter) {}

  int run(std::string_view format) {
    if (peek() == EOF) return EOF;
    while (!format.empty() && match_next(format)) {
    }
    if (ahead_ && stream_ != nullptr) std::ungetc(*ahead_, stream_);
    return filled_ == 0 && is_cut_short_ ? EOF : filled_;
  }

 private:
  int peek() {
    if (!ahead_) ahead_ = stream_ != nullptr ? getc_unlocked(stream_) : next_in_text();
    return *ahead_;
  }
  int get() {
    const int next = peek();
    ahead_.reset();
    return next;
  }
  int next_in_text() {
    return position_ < text_.size() ? static_cast<unsigned char>(text_[position_++]) : EOF;
  }
  void skip_space() {
    while (std::isspace(peek()) != 0) get();
  }
  /// Adds the next character to the field if it is among `allowed` and the field has room.
  bool take(std::string_view allowed) {
    const int next = peek();
    if (next == EOF || field_.size() >= room_ ||
        allowed.find(static_cast<char>(next)) == std::string_view::npos)
      return false;
    field_ += static_cast<char>(get());
    return true;
  }
  bool take_run(std::string_view allowed) {
    const std::size_t before = field_.size();
    while (take(allowed)) {
    }
    return field_.size() != before;
  }

  bool match_next(std::string_view& format) {
    const auto pop = [&] {
      const char first = format.empty() ? '\0' : format[0];
      format.remove_prefix(format.empty() ? 0 : 1);
      return first;
    };
    char next = pop();
    if (std::isspace(static_cast<unsigned char>(next)) != 0) {
      skip_space();
      return true;
    }
    if (next != '%' || format.starts_with('%')) {
      if (next == '%') pop();
      return peek() == static_cast<unsigned char>(next) && get() != EOF;
    }
    next = pop();
    const bool is_kept = next != '*';
    if (!is_kept) next = pop();
    room_ = std::isdigit(static_cast<unsigned char>(next)) != 0 ? 0 : kUnlimited;
    for (; std::isdigit(static_cast<unsigned char>(next)) != 0; next = pop())
      room_ = room_ * 10 + (next - '0');
    return convert(static_cast<char>(std::tolower(static_cast<unsigned char>(next))), is_kept);
  }

  bool convert(char letter, bool is_kept) {
    const std::size_t position = 2 + filled_;
    if (is_kept && !call_.has(position)) {
      reporter_.warn(call_, fmt::format("no variable is left for %{}", letter));
      return false;
    }
    field_.clear();
    if (!read_field(letter, is_kept ? call_[position].type().width : 1)) return false;
    if (!is_kept) return true;
    store_field(letter, call_[position]);
    ++filled_;
    return true;
  }

  bool read_field(char letter, std::uint32_t width) {
    if (letter != 'c' && letter != 'm' && letter != 'u' && letter != 'z') skip_space();
    switch (letter) {
      case 'b': return peek() != '_' && take_run("01xXzZ?_");
      case 'o': return peek() != '_' && take_run("01234567xXzZ?_");
      case 'h':
      case 'x': return peek() != '_' && take_run("0123456789abcdefABCDEFxXzZ?_");
      case 'd': return read_decimal();
      case 'e':
      case 'f':
      case 'g':
      case 't': return read_real();
      case 's':
        while (peek() != EOF && std::isspace(peek()) == 0 && field_.size() < room_)
          field_ += static_cast<char>(get());
        return !field_.empty();
      case 'c': return room_ != 0 && read_bytes(1);
      case 'u':
      case 'z':
        if (room_ == kUnlimited) room_ = width;
        is_cut_short_ = !read_bytes((room_ + 31) / 32 * (letter == 'z' ? 8 : 4));
        return room_ != 0 && !is_cut_short_;
      case 'm': field_ = reporter_.scope(call_); return true;
      default: reporter_.warn(call_, fmt::format("unknown format %{}", letter)); return false;
    }
  }

  bool read_decimal() {
    if (take("xXzZ?")) return true;
    take("+-");
    if (!take(kDecimalDigits)) return false;
    take_run("0123456789_");
    return true;
  }

  bool read_real() {
    take("+-");
    bool has_digits = take_run(kDecimalDigits);
    if (take(".")) has_digits |= take_run(kDecimalDigits);
    if (!has_digits || !take("eE")) return has_digits;
    take("+-");
    return take_run(kDecimalDigits);
  }

  bool read_bytes(std::size_t count) {
    while (field_.size() < count && peek() != EOF) field_ += static_cast<char>(get());
    return field_.size() == count;
  }

  void store_field(char letter, const Argument& target) {
    switch (letter) {
      case 'e':
      case 'f':
      case 'g': return target.set_real(std::strtod(field_.c_str(), nullptr));
      case 't': return target.set_real(time_in_field());
      case 'c':
      case 'm':
      case 's': return target.set_text(field_);
      case 'u':
      case 'z': return target.set(raw_in_field(letter == 'z'), false);
      default: std::ranges::replace(field_, '?', 'x'); set_from_digits(target, field_, base_of(letter));
    }
  }

  double time_in_field() const {
    const double steps = std::pow(10.0, time_format_.decimals);
    const double rounded = std::round(std::strtod(field_.c_str(), nullptr) * steps) / steps;
    return rounded * std::pow(10.0, time_format_.unit - call_.site().timescale.unit);
  }

  /// The reverse of the formats `%u` and `%z`.
  ir::Logic raw_in_field(bool with_unknowns) const {
    const std::size_t group_bytes = with_unknowns ? 8 : 4;
    ir::Logic value =
        ir::Logic::filled(static_cast<std::uint32_t>(field_.size() / group_bytes * 32), ir::Bit::Zero);
    for (std::uint32_t byte = 0; byte < value.width / 8; ++byte) {
      const std::size_t at = byte / 4 * group_bytes + byte % 4;
      const ir::Word bits{static_cast<unsigned char>(field_[at]),
                          with_unknowns ? static_cast<unsigned char>(field_[at + 4]) : 0U};
      ir::wide::write_bits(value.words, std::uint64_t{byte} * 8, 8, bits);
    }
    return value.resized(static_cast<std::uint32_t>(room_), false);
  }

  std::FILE* stream_;
  std::string text_;
  std::size_t position_ = 0;
  std::optional<int> ahead_;  ///< Read, but not yet taken.
  const Call& call_;
  const TimeFormat& time_format_;
  const Reporter& reporter_;
  std::string field_;
  std::size_t room_ = 0;  ///< The width of the field: in bits for `%u` and `%z`, and otherwise in characters.
  int filled_ = 0;
  bool is_cut_short_ = false;  ///< The input ended inside raw bytes.
};

/// Returns false if `text` is not what `letter` asks for.
bool set_from_plusarg(const Argument& target, const std::string& text, char letter) {
  if (letter == 's') {
    target.set_text(text);
    return true;
  }
  if (letter == 'e' || letter == 'f' || letter == 'g') {
    char* end = nullptr;
    target.set_real(std::strtod(text.c_str(), &end));
    return *end == '\0';
  }
  if (set_from_digits(target, text.empty() ? "0" : text, base_of(letter))) return true;
  target.set(ir::Logic::filled(target.type().width, ir::Bit::X), false);
  return false;
}

}  // namespace

int scan(std::FILE* stream, const Call& call, const TimeFormat& time_format, const Reporter& reporter) {
  if (!call[1].is_known() || (stream == nullptr && !call[0].is_known())) return EOF;
  return Scanner(stream, call, time_format, reporter).run(call[1].text());
}

bool scan_plusarg(std::span<const std::string> plusargs, const Call& call, const Reporter& reporter) {
  const std::string format = call[0].text();
  const std::size_t percent = format.find('%');
  const std::size_t code =
      percent == std::string::npos ? percent : format.find_first_not_of(kDecimalDigits, percent + 1);
  const char letter = code == std::string::npos ? '\0' : static_cast<char>(format[code] | ' ');
  if (std::string_view("dhxboefgs").find(letter) == std::string_view::npos) {
    reporter.warn(call, fmt::format("\"{}\" needs one of %d, %h, %o, %b, %e, %f, %g and %s", format));
    return false;
  }
  const std::string_view prefix = std::string_view(format).substr(0, percent);
  const auto found =
      std::ranges::find_if(plusargs, [&](const std::string& each) { return each.starts_with(prefix); });
  if (found == plusargs.end()) return false;
  if (!set_from_plusarg(call[1], found->substr(percent), letter)) {
    reporter.warn(call, fmt::format("+{} does not fit the format \"{}\"", *found, format));
  }
  return true;
}

}  // namespace vsim::runtime::behaviour
