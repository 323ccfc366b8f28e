// What cell libraries add to a netlist: user-defined primitives, module paths and timing checks.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "ir/location.h"
#include "ir/word.h"

namespace vsim::ir {

/// A set of levels: bit `Bit`. A primitive sees z as x.
using LevelSet = std::uint8_t;

struct UdpRow {
  std::vector<LevelSet> inputs;  ///< The entry of `edge_input` is unused.
  std::int32_t edge_input = -1;  ///< -1 in a level-sensitive row. Those win over edge rows.
  EdgeSet edges = 0;
  LevelSet state = 0xf;
  Bit output = Bit::X;  ///< Z keeps the state.
};

/// The first matching row gives the output; with none it is x.
struct Udp {
  std::uint32_t input_count = 0;
  bool sequential = false;
  Bit initial = Bit::X;
  std::vector<UdpRow> rows;
};

/// Delays by transition of the output: entry `4 * from + to`.
using TransitionDelays = std::array<Tick, 16>;

struct ModulePath {
  static constexpr std::uint16_t kAlways = 0;
  static constexpr std::uint16_t kIfNone = 0xffff;

  std::uint16_t source = 1;           ///< An input of the cell.
  std::uint16_t condition = kAlways;  ///< An input of the cell that enables the path unless it is 0.
  EdgeSet edges = kAnyEdge;
  TransitionDelays delays{};
};

/// When the data changes, the enabled paths whose source changed last are active, and the shortest of their
/// delays counts from that change. With no active path the delay is 0. Pulses are filtered inertially.
struct PathSet {
  std::vector<ModulePath> paths;
};

/// An event counts while its condition input is 1.
struct TimingCheck {
  enum class Kind : std::uint8_t {
    Window,  ///< Data within `before` ticks ahead of the reference, or at it or within `after` ticks behind.
    Width,   ///< Data more than `before` and less than `after` ticks behind the reference.
    Period,  ///< Two references less than `after` ticks apart. The data input is unused.
    Skew,    ///< Data more than `after` ticks behind the reference.
  };

  Kind kind = Kind::Window;
  EdgeSet reference_edges = kAnyEdge;
  EdgeSet data_edges = kAnyEdge;
  Tick before = 0;
  Tick after = 0;
  /// How reports name a breach of each limit, such as `$setup(d, posedge clk)`.
  std::string before_name;
  std::string after_name;
  Location location;
};

}  // namespace vsim::ir
