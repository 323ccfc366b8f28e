#include "ir/transition_delays.h"

#include <algorithm>

namespace vsim::ir {
namespace {

constexpr std::array kWrittenOrder{
    transition(Bit::Zero, Bit::One), transition(Bit::One, Bit::Zero), transition(Bit::Zero, Bit::Z),
    transition(Bit::Z, Bit::One),    transition(Bit::One, Bit::Z),    transition(Bit::Z, Bit::Zero),
    transition(Bit::Zero, Bit::X),   transition(Bit::X, Bit::One),    transition(Bit::One, Bit::X),
    transition(Bit::X, Bit::Zero),   transition(Bit::X, Bit::Z),      transition(Bit::Z, Bit::X)};
constexpr std::size_t kKnownTransitions = 6;

/// Which of `count` values stands for an entry of `kWrittenOrder`.
std::size_t value_for(std::size_t entry, std::size_t count) {
  constexpr std::array<std::size_t, kKnownTransitions> kOfTwo{0, 1, 0, 0, 1, 1};
  constexpr std::array<std::size_t, kKnownTransitions> kOfThree{0, 1, 2, 0, 2, 1};
  if (count >= kKnownTransitions) return entry;
  return count == 1 ? 0 : (count == 2 ? kOfTwo : kOfThree)[entry];
}

/// A change to x comes as early as it might, and one from x as late.
void derive_unknown_transitions(TransitionDelays& delays) {
  constexpr std::array kLevels{Bit::Zero, Bit::One, Bit::Z};
  for (std::size_t next = 0; next < kLevels.size(); ++next) {
    const Bit level = kLevels[next];
    const Bit a = kLevels[(next + 1) % kLevels.size()];
    const Bit b = kLevels[(next + 2) % kLevels.size()];
    delays[transition(level, Bit::X)] = std::min(delays[transition(level, a)], delays[transition(level, b)]);
    delays[transition(Bit::X, level)] = std::max(delays[transition(a, level)], delays[transition(b, level)]);
  }
}

}  // namespace

TransitionDelays with_path_values(TransitionDelays delays,
                                  std::span<const std::optional<std::int64_t>> values, bool is_increment) {
  const bool is_complete = values.size() == kWrittenOrder.size();
  for (std::size_t entry = 0; entry < (is_complete ? kWrittenOrder.size() : kKnownTransitions); ++entry) {
    const std::optional<std::int64_t> value = values[value_for(entry, values.size())];
    Tick& delay = delays[kWrittenOrder[entry]];
    if (value)
      delay = std::max<std::int64_t>(0, *value + (is_increment ? static_cast<std::int64_t>(delay) : 0));
  }
  if (!is_complete) derive_unknown_transitions(delays);
  return delays;
}

}  // namespace vsim::ir
