#pragma once

#include <compare>
#include <cstdint>
#include <limits>

namespace vsim::runtime {

/// A point in simulated time. Engines only compare these; a model gives `phase` and `step` their meaning
/// as the position inside one tick.
struct VirtualTime {
  std::uint64_t tick = 0;
  std::uint64_t phase = 0;
  std::uint64_t step = 0;

  friend constexpr bool operator==(const VirtualTime&, const VirtualTime&) = default;
  friend constexpr auto operator<=>(const VirtualTime&, const VirtualTime&) = default;
};

/// Later than every event.
inline constexpr VirtualTime kNever{std::numeric_limits<std::uint64_t>::max(),
                                    std::numeric_limits<std::uint64_t>::max(),
                                    std::numeric_limits<std::uint64_t>::max()};

}  // namespace vsim::runtime
