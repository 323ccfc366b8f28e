// Drive strengths (IEEE 1364 clause 7), carried on nets of 8 known bits.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "ir/word.h"

namespace vsim::ir {

/// A stretch of the standard's scale, which runs from supply 0 (-7) through high impedance to supply 1 (7).
struct StrengthRange {
  int low = 0;
  int high = 0;

  static constexpr unsigned kWidth = 8;

  /// A word with unknown bits, as nets have at the start, stands for a strong x.
  static StrengthRange of(Word code);
  Word code() const;
  Bit value() const;
  /// As `%v` prints it.
  std::string text() const;

  friend bool operator==(const StrengthRange&, const StrengthRange&) = default;
};

/// What a `Strength` cell does. Inputs and output are codes unless they are called bits.
enum class StrengthStep : std::uint8_t {
  Drive,          ///< (enable bit, data bit): a driver of the attribute's strengths.
  Pass,           ///< (enable bit, data): a switch.
  PassResistive,  ///< (enable bit, data): a resistive switch.
  Resolve,        ///< (drivers...) of one wire.
  Value,          ///< (a): its bit.
};

/// `zero` and `one` are levels from 0 to 7.
constexpr std::uint32_t strength_attribute(StrengthStep step, unsigned zero = 0, unsigned one = 0) {
  return static_cast<std::uint32_t>(step) | zero << 8 | one << 16;
}

Word evaluate_strength(std::uint32_t attribute, std::span<const Word> inputs);

}  // namespace vsim::ir
