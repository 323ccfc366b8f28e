#include "runtime/behaviour/arguments.h"

#include <algorithm>
#include <bit>

#include "ir/strength.h"
#include "ir/wide_operations.h"
#include "ir/word_operations.h"

namespace vsim::runtime::behaviour {

bool Argument::is_known() const { return ir::wide::is_known(words()); }

std::int64_t Argument::integer() const {
  if (type().is_real) return static_cast<std::int64_t>(ir::Logic::rounded(ir::kWordBits, real()).low_bits());
  const std::uint64_t bits = ir::word::ones(words()[0]);
  return ir::word::to_signed(bits, type().is_signed ? std::min(type().width, ir::kWordBits) : ir::kWordBits);
}

double Argument::real() const {
  return type().is_real ? std::bit_cast<double>(words()[0].value) : logic().to_real(type().is_signed);
}

std::string Argument::text() const { return kind() == Kind::Text ? literal() : logic().to_text(); }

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
  set_words((type().is_real ? ir::Logic::of_real(value) : ir::Logic::rounded(type().width, value)).words);
}

void Argument::set_words(std::span<const ir::Word> words) const {
  if (site_.written == codegen::process::kNoSlot) return;
  std::ranges::copy(words, slots_ + site_.slot);
  slots_[site_.written] = ir::word::of(true);
}

bool Call::give_text(std::string_view text) const {
  std::ranges::copy(ir::Logic::of_text(text).resized(site_.result_width, false).words, slots_ + site_.result);
  return text.size() <= site_.result_width / 8;
}

}  // namespace vsim::runtime::behaviour
