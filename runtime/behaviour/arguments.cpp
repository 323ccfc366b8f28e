#include "runtime/behaviour/arguments.h"

#include <algorithm>
#include <bit>

#include "ir/strength.h"
#include "ir/wide_operations.h"
#include "ir/word_operations.h"

namespace vsim::runtime::behaviour {

namespace {

/// Keeps the last characters if they do not all fit.
void put_text(ir::Word* words, std::uint32_t width, std::string_view text) {
  const std::uint32_t count = ir::word_count(width);
  std::fill_n(words, count, ir::Word{});
  for (std::size_t byte = 0; byte < std::min<std::size_t>(text.size(), std::size_t{count} * 8); ++byte) {
    words[byte / 8].value |= std::uint64_t{static_cast<unsigned char>(text.rbegin()[byte])} << byte % 8 * 8;
  }
  words[count - 1].value &= ir::low_mask(width - (count - 1) * ir::kWordBits);
}

}  // namespace

bool Argument::is_known() const { return ir::wide::is_known(words()); }

std::int64_t Argument::integer() const {
  if (type().is_real) return static_cast<std::int64_t>(ir::Logic::rounded(ir::kWordBits, real()).low_bits());
  const std::uint64_t bits = ir::word::ones(words()[0]);
  return ir::word::to_signed(bits, type().is_signed ? std::min(type().width, ir::kWordBits) : ir::kWordBits);
}

double Argument::real() const {
  return type().is_real ? std::bit_cast<double>(words()[0].value) : logic().to_real(type().is_signed);
}

std::string Argument::text() const {
  if (kind() == Kind::Text) return literal();
  std::string text;
  for (auto word = words().rbegin(); word != words().rend(); ++word) {
    for (std::uint64_t bytes = ir::word::ones(*word); bytes != 0; bytes <<= 8) {
      if (bytes >> 56 != 0) text += static_cast<char>(bytes >> 56);
    }
  }
  return text;
}

std::string Argument::strength(std::uint32_t bit) const {
  constexpr unsigned kCode = ir::StrengthRange::kWidth;
  if (site_.strength != codegen::process::kNoSlot) {
    const std::span codes(slots_ + site_.strength, ir::word_count(type().width * kCode));
    return ir::StrengthRange::of(ir::wide::read_bits(codes, std::uint64_t{bit} * kCode, kCode)).text();
  }
  constexpr const char* kStrong[] = {"St0", "St1", "HiZ", "StX"};
  return kStrong[static_cast<unsigned>(ir::wide::read_bits(words(), bit, 1).bit(0))];
}

void Argument::set(const ir::Logic& value, bool is_signed) const {
  if (type().is_real) return set_real(value.to_real(is_signed));
  set_words(value.resized(type().width, is_signed).words);
}

void Argument::set_integer(std::int64_t value) const {
  if (type().is_real || type().width > ir::kWordBits)
    return set(ir::Logic::of_signed(ir::kWordBits, value), true);
  const ir::Word word{static_cast<std::uint64_t>(value) & ir::low_mask(type().width), 0};
  set_words({&word, 1});
}

void Argument::set_real(double value) const {
  const ir::Word bits{std::bit_cast<std::uint64_t>(value), 0};
  if (type().is_real) return set_words({&bits, 1});
  set_words(ir::Logic::rounded(type().width, value).words);
}

void Argument::set_text(std::string_view text) const {
  if (type().is_real || site_.written == codegen::process::kNoSlot)
    return set(ir::Logic::of_text(text), false);
  put_text(slots_ + site_.slot, type().width, text);
  slots_[site_.written] = ir::word::of(true);
}

void Argument::set_words(std::span<const ir::Word> words) const {
  if (site_.written == codegen::process::kNoSlot) return;
  std::ranges::copy(words, slots_ + site_.slot);
  slots_[site_.written] = ir::word::of(true);
}

bool Call::give_text(std::string& text) const {
  std::erase(text, '\0');
  put_text(slots_ + site_.result, site_.result_width, text);
  return text.size() <= site_.result_width / 8;
}

}  // namespace vsim::runtime::behaviour
