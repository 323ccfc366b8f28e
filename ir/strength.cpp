#include "ir/strength.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>

namespace vsim::ir {
namespace {

constexpr int kStrongLevel = 6;
constexpr int kSupplyLevel = 7;

/// The levels left after a switch.
constexpr std::array<int, 8> kAfterSwitch{0, 1, 2, 3, 4, 5, 6, 6};
constexpr std::array<int, 8> kAfterResistiveSwitch{0, 1, 1, 2, 2, 3, 5, 5};

StrengthRange driven(Bit data, int zero, int one) {
  if (data == Bit::Z) return {};
  return {data == Bit::One ? one : -zero, data == Bit::Zero ? -zero : one};
}

StrengthRange gated(StrengthRange range, Bit enable) {
  if (enable == Bit::One) return range;
  if (enable == Bit::Zero) return {};
  return {std::min(range.low, 0), std::max(range.high, 0)};
}

StrengthRange weakened(StrengthRange range, const std::array<int, 8>& after) {
  const auto end = [&](int level) { return level < 0 ? -after[-level] : after[level]; };
  return {end(range.low), end(range.high)};
}

int weakest_level(StrengthRange range) { return std::max({range.low, -range.high, 0}); }

/// The span of all outcomes: a level of one driver can show unless the other is sure to be stronger.
StrengthRange resolved(StrengthRange a, StrengthRange b) {
  StrengthRange result{kSupplyLevel, -kSupplyLevel};
  const auto admit = [&](StrengthRange own, StrengthRange other) {
    for (int level = own.low; level <= own.high; ++level) {
      if (std::abs(level) < weakest_level(other)) continue;
      result = {std::min(result.low, level), std::max(result.high, level)};
    }
  };
  admit(a, b);
  admit(b, a);
  return result;
}

}  // namespace

StrengthRange StrengthRange::of(Word code) {
  if (code.unknown != 0) return {-kStrongLevel, kStrongLevel};
  const auto level = [](std::uint64_t nibble) {
    return std::min(static_cast<int>(nibble & 0xf) - kSupplyLevel, kSupplyLevel);
  };
  return {level(code.value), level(code.value >> 4)};
}

Word StrengthRange::code() const {
  return {static_cast<std::uint64_t>((low + kSupplyLevel) | (high + kSupplyLevel) << 4), 0};
}

Bit StrengthRange::value() const {
  if (low > 0) return Bit::One;
  if (high < 0) return Bit::Zero;
  return low == high ? Bit::Z : Bit::X;
}

std::string StrengthRange::text() const {
  static constexpr std::array kNames{"Hi", "Sm", "Me", "We", "La", "Pu", "St", "Su"};
  const auto levels = [](int first, int second, char value) {
    return first == second ? fmt::format("{}{}", kNames[first], value)
                           : fmt::format("{}{}{}", first, second, value);
  };
  if (low == 0 && high == 0) return "HiZ";
  if (low > 0) return levels(high, low, '1');
  if (high < 0) return levels(-low, -high, '0');
  if (low == 0) return levels(high, high, 'H');
  if (high == 0) return levels(-low, -low, 'L');
  return levels(-low, high, 'X');
}

Word evaluate_strength(std::uint32_t attribute, std::span<const Word> inputs) {
  const auto pass = [&](const std::array<int, 8>& after) {
    return gated(weakened(StrengthRange::of(inputs[1]), after), inputs[0].bit(0)).code();
  };
  switch (static_cast<StrengthStep>(attribute & 0xff)) {
    case StrengthStep::Drive: {
      const auto level = [&](unsigned shift) { return static_cast<int>(attribute >> shift & 7); };
      return gated(driven(inputs[1].bit(0), level(8), level(16)), inputs[0].bit(0)).code();
    }
    case StrengthStep::Pass: return pass(kAfterSwitch);
    case StrengthStep::PassResistive: return pass(kAfterResistiveSwitch);
    case StrengthStep::Value: return Word::of(StrengthRange::of(inputs[0]).value());
    case StrengthStep::Resolve: break;
  }
  StrengthRange result;
  for (const Word& input : inputs) result = resolved(result, StrengthRange::of(input));
  return result.code();
}

}  // namespace vsim::ir
