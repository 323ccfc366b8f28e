// What a process does at a clock edge: from the event control that wakes it up to its next wait.
#pragma once

#include <map>
#include <set>
#include <span>

#include "ir/code.h"

namespace vsim::frontend::lowering {

/// Edges of one bit of a signal.
struct ClockEdge {
  ir::SignalId signal{};
  std::uint32_t bit = 0;
  bool is_rising = false;

  friend auto operator<=>(const ClockEdge&, const ClockEdge&) = default;
};

struct EdgeAccesses {
  std::set<ir::SignalId> reads;
  std::set<ir::SignalId> blocking_writes;
};

/// Whether the set has the change from 0 to 1, or the one from 1 to 0.
constexpr bool has_clock_edge(ir::EdgeSet edges, bool is_rising) {
  return (edges &
          (is_rising ? ir::edge(ir::Bit::Zero, ir::Bit::One) : ir::edge(ir::Bit::One, ir::Bit::Zero))) != 0;
}

/// It may list too much, but leaves out only the tasks of other modules. A list of several signals without
/// edges describes logic, and so has no clock edges.
std::map<ClockEdge, EdgeAccesses> find_edge_accesses(const ir::Code& code,
                                                     std::span<const ir::Subroutine> subroutines,
                                                     const ir::Process& process);

}  // namespace vsim::frontend::lowering
