#pragma once

#include <cstdint>

namespace vsim::ir {

/// Simulated time, in units of the design's finest precision.
using Tick = std::uint64_t;

/// One four-state bit: bit 0 is the value plane and bit 1 the unknown plane, as in `Word`.
enum class Bit : std::uint8_t { Zero = 0, One = 1, Z = 2, X = 3 };

inline constexpr unsigned kWordBits = 64;

/// The low `width` bits set, for a width from 0 to 64.
constexpr std::uint64_t low_mask(unsigned width) {
  return width >= kWordBits ? ~std::uint64_t{0} : (std::uint64_t{1} << width) - 1;
}

/// Up to 64 four-state bits. As (value, unknown): 0 is (0,0), 1 is (1,0), z is (0,1) and x is (1,1).
/// Bits above the width are 0 in both planes.
struct Word {
  std::uint64_t value = 0;
  std::uint64_t unknown = 0;

  static constexpr Word all_x(unsigned width) { return {low_mask(width), low_mask(width)}; }
  static constexpr Word all_z(unsigned width) { return {0, low_mask(width)}; }
  static constexpr Word of(Bit bit) {
    return {static_cast<std::uint64_t>(bit) & 1, static_cast<std::uint64_t>(bit) >> 1};
  }
  constexpr Bit bit(unsigned position) const {
    return static_cast<Bit>((value >> position & 1) | (unknown >> position & 1) << 1);
  }

  friend constexpr bool operator==(const Word&, const Word&) = default;
};

/// A set of one-bit transitions: bit `4 * from + to`.
using EdgeSet = std::uint16_t;

constexpr EdgeSet edge(Bit from, Bit to) {
  return static_cast<EdgeSet>(1U << (4 * static_cast<unsigned>(from) + static_cast<unsigned>(to)));
}

inline constexpr EdgeSet kPosedge = edge(Bit::Zero, Bit::One) | edge(Bit::Zero, Bit::X) |
                                    edge(Bit::Zero, Bit::Z) | edge(Bit::X, Bit::One) | edge(Bit::Z, Bit::One);
inline constexpr EdgeSet kNegedge = edge(Bit::One, Bit::Zero) | edge(Bit::One, Bit::X) |
                                    edge(Bit::One, Bit::Z) | edge(Bit::X, Bit::Zero) |
                                    edge(Bit::Z, Bit::Zero);
inline constexpr EdgeSet kAnyEdge = kPosedge | kNegedge | edge(Bit::X, Bit::Z) | edge(Bit::Z, Bit::X);

}  // namespace vsim::ir
