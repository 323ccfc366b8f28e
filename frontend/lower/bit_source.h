// Until a design is flat, each bit of each signal has a number, and cells read bits, not each other.
#pragma once

#include <cstdint>
#include <vector>

#include "ir/netlist.h"

namespace vsim::frontend::lowering {

/// Where a bit's value comes from.
struct BitSource {
  enum class Kind : std::uint8_t { None, Constant, Net, Bit };

  std::uint32_t id = 0;     ///< An `ir::Bit`, a net or a bit number.
  std::uint8_t offset = 0;  ///< Within a net.
  Kind kind = Kind::None;

  static BitSource constant(ir::Bit level) { return {static_cast<std::uint32_t>(level), 0, Kind::Constant}; }
  static BitSource net(ir::NetId net) { return {index(net), 0, Kind::Net}; }
  static BitSource bit(std::uint32_t bit) { return {bit, 0, Kind::Bit}; }

  /// The source of the bit `count` places up in a run. A constant repeats.
  BitSource advanced(std::uint32_t count) const {
    if (kind == Kind::Net) return {id, static_cast<std::uint8_t>(offset + count), kind};
    return {kind == Kind::Bit ? id + count : id, 0, kind};
  }

  friend bool operator==(const BitSource&, const BitSource&) = default;
};

struct BitRun {
  BitSource source;
  std::uint32_t width = 1;
  bool is_net = false;  ///< The bits are a net's, so that a port can merge them with others.
};

/// A value, least significant bits first.
using BitRuns = std::vector<BitRun>;

/// Adds a run, as part of the last one if it goes on from there.
void append_run(BitRuns& runs, BitRun run);

BitRuns slice_runs(const BitRuns& runs, std::uint32_t offset, std::uint32_t width);

/// Calls `visit(a, b)` with runs of equal width from two values of one width.
template <class Visit>
void zip_runs(const BitRuns& first, const BitRuns& second, Visit visit) {
  auto next = second.begin();
  BitRun b{.width = 0};
  for (BitRun a : first) {
    while (a.width > 0) {
      if (b.width == 0) b = *next++;
      const std::uint32_t width = a.width < b.width ? a.width : b.width;
      visit(BitRun{a.source, width, a.is_net}, BitRun{b.source, width, b.is_net});
      a = {a.source.advanced(width), a.width - width, a.is_net};
      b = {b.source.advanced(width), b.width - width, b.is_net};
    }
  }
}

/// Bits and cells are each fewer than this, which leaves a pin's top bit free to say that it reads a bit.
inline constexpr std::uint32_t kBitPinFlag = 1U << 31;

constexpr ir::NetId bit_pin(std::uint32_t bit) { return ir::NetId{bit | kBitPinFlag}; }
constexpr bool is_bit_pin(ir::NetId pin) { return index(pin) >= kBitPinFlag; }
constexpr std::uint32_t bit_of(ir::NetId pin) { return index(pin) - kBitPinFlag; }

/// A `Slice` with no input stands for the bits from its attribute up.
constexpr bool reads_bits(const ir::Cell& cell) {
  return cell.kind == ir::CellKind::Slice && cell.input_count == 0;
}

}  // namespace vsim::frontend::lowering
