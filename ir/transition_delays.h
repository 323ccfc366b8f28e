#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "ir/timing.h"

namespace vsim::ir {

/// An index of `TransitionDelays`.
constexpr std::size_t transition(Bit from, Bit to) {
  return 4 * static_cast<std::size_t>(from) + static_cast<std::size_t>(to);
}

/// `delays` after taking the 1, 2, 3, 6 or 12 `values` of a path declaration or an SDF entry (IEEE 1364
/// clause 14.3). An absent value changes nothing, and no delay falls below 0.
TransitionDelays with_path_values(TransitionDelays delays,
                                  std::span<const std::optional<std::int64_t>> values,
                                  bool is_increment = false);

}  // namespace vsim::ir
