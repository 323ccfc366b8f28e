#include "runtime/behaviour/number_text.h"

#include <algorithm>
#include <charconv>

#include "ir/logic.h"
#include "ir/wide_operations.h"
#include "ir/word_operations.h"

namespace vsim::runtime::behaviour {
namespace {

/// Sums up bits of which some are unknown as one letter.
class UnknownLetter {
 public:
  void add(ir::Word bits, unsigned count) {
    all_x_ = all_x_ && bits == ir::Word::all_x(count);
    all_z_ = all_z_ && bits == ir::Word::all_z(count);
    some_x_ = some_x_ || (bits.value & bits.unknown) != 0;
  }
  char letter() const {
    if (all_x_ || all_z_) return all_x_ ? 'x' : 'z';
    return some_x_ ? 'X' : 'Z';
  }

 private:
  bool all_x_ = true;
  bool all_z_ = true;
  bool some_x_ = false;
};

}  // namespace

void append_digits(std::string& out, std::span<const ir::Word> value, std::uint32_t width,
                   unsigned digit_bits) {
  out.resize(out.size() + (width + digit_bits - 1) / digit_bits);
  char* digit = out.data() + out.size();
  for (std::uint32_t offset = 0; offset < width; offset += digit_bits) {
    const unsigned count = std::min(digit_bits, width - offset);
    const unsigned shift = offset % ir::kWordBits;
    const ir::Word bits = shift + count <= ir::kWordBits
                              ? ir::word::slice(value[offset / ir::kWordBits], shift, count)
                              : ir::wide::read_bits(value, offset, count);
    UnknownLetter unknown;
    if (bits.unknown != 0) unknown.add(bits, count);
    *--digit = bits.unknown != 0 ? unknown.letter() : "0123456789abcdef"[bits.value];
  }
}

void append_decimal(std::string& out, std::span<const ir::Word> value, ir::Type type) {
  if (!ir::wide::is_known(value)) {
    UnknownLetter unknown;
    for (std::uint32_t word = 0; word < value.size(); ++word)
      unknown.add(value[word], type.width - word * ir::kWordBits);
    out += unknown.letter();
  } else if (type.width > ir::kWordBits) {
    out += ir::Logic::of_words(type.width, value).to_decimal(type.is_signed);
  } else {
    char digits[24];
    const std::uint64_t bits = value[0].value;
    out.append(digits,
               type.is_signed
                   ? std::to_chars(digits, std::end(digits), ir::word::to_signed(bits, type.width)).ptr
                   : std::to_chars(digits, std::end(digits), bits).ptr);
  }
}

std::size_t decimal_columns(ir::Type type) {
  // 146/485 is just above the logarithm of 2.
  const std::size_t sign = type.is_signed ? 1 : 0;
  return ((type.width - sign) * 146 + 484) / 485 + sign;
}

std::string shift_point(std::string number, int exponent, int decimals) {
  const std::size_t sign = number.starts_with('-') ? 1 : 0;
  if (exponent > 0 && number != "0") number.append(exponent, '0');
  const std::size_t places = std::max(-exponent, 0);
  if (number.size() - sign <= places) number.insert(sign, places + 1 - (number.size() - sign), '0');
  const std::size_t point = number.size() - places;
  number.resize(point + decimals, '0');
  if (decimals > 0) number.insert(point, 1, '.');
  return number;
}

std::string time_with_unit(ir::Tick ticks, int precision) {
  constexpr const char* kUnits[] = {"s", "ms", "us", "ns", "ps", "fs"};
  const int unit = std::clamp((2 - precision) / 3, 0, 5);
  return shift_point(std::to_string(ticks), precision + 3 * unit, 0) + kUnits[unit];
}

}  // namespace vsim::runtime::behaviour
