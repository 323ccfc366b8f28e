#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ir/cell_kind.h"
#include "ir/timing.h"
#include "ir/word.h"

namespace vsim::ir {

/// A cell has one output and a net has one driver, so one id names both.
enum class NetId : std::uint32_t {};
enum class MemoryId : std::uint32_t {};

inline constexpr NetId kNoNet{0xffffffff};

constexpr std::uint32_t index(NetId net) { return static_cast<std::uint32_t>(net); }
constexpr std::uint32_t index(MemoryId memory) { return static_cast<std::uint32_t>(memory); }

struct Cell {
  CellKind kind = CellKind::Constant;
  std::uint8_t width = 1;  ///< 1 to 64. Wider values are split over several cells.
  std::uint16_t input_count = 0;
  std::uint32_t first_input = 0;  ///< Into `Netlist::pins`.
  std::uint32_t attribute = 0;    ///< See `CellKind`.
  std::uint32_t delay = 0;        ///< Into `Netlist::delays`; 0 is none. A delayed output starts as x.
  std::uint32_t scope = 0;        ///< The instance it came from, in the design's name table.
};

/// An inertial delay. A one-bit change to x takes the shortest of the three. A wider output takes `fall`
/// to all zeros, `turn_off` to all z and `rise` otherwise. A change with delay 0 comes in the next pass.
struct Delay {
  Tick rise = 0;
  Tick fall = 0;
  Tick turn_off = 0;

  friend bool operator==(const Delay&, const Delay&) = default;
};

/// When a `Register` or `MemoryWrite` samples and updates. It samples with the processes, once gates settled.
struct Clocking {
  std::vector<EdgeSet> edges;  ///< One for each trigger input.
  bool blocking = false;       ///< Updates in the next iteration, not with the nonblocking assignments.
  Tick delay = 0;              ///< Of `q <= #delay d`.
  Word initial;                ///< A register's value at the start. Watchers see it as a change from x.
  MemoryId memory{};           ///< What a `MemoryWrite` writes.
};

/// An array of words of up to 64 bits. A wider array is several memories side by side.
struct Memory {
  std::uint64_t size = 0;
  std::uint8_t width = 1;
  Word fill;  ///< What a word holds until it is written.
};

/// The flat design. Cells are in no particular order.
struct Netlist {
  std::vector<Cell> cells;
  std::vector<NetId> pins;

  std::vector<Word> constants;
  std::vector<Delay> delays{Delay{}};
  std::vector<Tick> ticks;
  std::vector<Clocking> clockings;
  std::vector<Memory> memories;
  std::vector<std::vector<Bit>> tables;
  std::vector<Udp> udps;
  std::vector<PathSet> path_sets;
  std::vector<TimingCheck> timing_checks;

  std::uint32_t size() const { return static_cast<std::uint32_t>(cells.size()); }
  const Cell& operator[](NetId net) const { return cells[index(net)]; }
  Cell& operator[](NetId net) { return cells[index(net)]; }

  std::span<const NetId> inputs(const Cell& cell) const {
    return {pins.data() + cell.first_input, cell.input_count};
  }
  std::span<NetId> inputs(const Cell& cell) { return {pins.data() + cell.first_input, cell.input_count}; }
  std::span<const NetId> inputs(NetId net) const { return inputs((*this)[net]); }
  std::span<NetId> inputs(NetId net) { return inputs((*this)[net]); }

  /// `sources` must not point into `pins`.
  NetId add(CellKind kind, unsigned width, std::span<const NetId> sources = {}, std::uint32_t attribute = 0) {
    cells.push_back({.kind = kind,
                     .width = static_cast<std::uint8_t>(width),
                     .input_count = static_cast<std::uint16_t>(sources.size()),
                     .first_input = static_cast<std::uint32_t>(pins.size()),
                     .attribute = attribute});
    pins.insert(pins.end(), sources.begin(), sources.end());
    return NetId{size() - 1};
  }
  /// `sources` must not point into `pins`.
  void set_inputs(NetId net, std::span<const NetId> sources) {
    (*this)[net].first_input = static_cast<std::uint32_t>(pins.size());
    (*this)[net].input_count = static_cast<std::uint16_t>(sources.size());
    pins.insert(pins.end(), sources.begin(), sources.end());
  }

  NetId add_constant(Word value, unsigned width) {
    constants.push_back(value);
    return add(CellKind::Constant, width, {}, static_cast<std::uint32_t>(constants.size() - 1));
  }
};

/// The output follows the inputs within one pass. These cells form no cycle in a finished netlist.
constexpr bool is_immediate(const Cell& cell) { return is_levelized(cell.kind) && cell.delay == 0; }

/// It only passes on bits of its inputs, at once.
constexpr bool is_plain_wiring(const Cell& cell) {
  return (cell.kind == CellKind::Slice || cell.kind == CellKind::Concat) && cell.delay == 0;
}

/// The value can be worked out again from other nets at any time, so kernels need not keep or trace it.
constexpr bool is_derived(const Cell& cell) { return is_pure(cell.kind) && cell.delay == 0; }

}  // namespace vsim::ir
