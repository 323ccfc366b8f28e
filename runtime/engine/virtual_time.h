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
  /// Spelled out because the queues live on it, and compilers make slow code of the three-way form.
  friend constexpr bool operator<(const VirtualTime& a, const VirtualTime& b) {
    if (a.tick != b.tick) return a.tick < b.tick;
    return a.phase != b.phase ? a.phase < b.phase : a.step < b.step;
  }
};

/// Later than every event.
inline constexpr VirtualTime kNever{std::numeric_limits<std::uint64_t>::max(),
                                    std::numeric_limits<std::uint64_t>::max(),
                                    std::numeric_limits<std::uint64_t>::max()};

/// The earliest time after `time`.
constexpr VirtualTime successor(VirtualTime time) {
  if (time.step != kNever.step) [[likely]]
    return {time.tick, time.phase, time.step + 1};
  if (time.phase != kNever.phase) return {time.tick, time.phase + 1, 0};
  return time.tick != kNever.tick ? VirtualTime{time.tick + 1, 0, 0} : kNever;
}

}  // namespace vsim::runtime
