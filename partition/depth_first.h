#pragma once

#include <cstdint>
#include <vector>

#include "ir/lp_graph.h"

namespace vsim::partition {

/// The cells that have to be simulated, in the order in which a depth-first walk finishes them.
struct Walk {
  /// Each immediate cell stands after those that feed it.
  std::vector<ir::NetId> cells;
  /// Where in `cells` the cone of each state cell or output ends.
  std::vector<std::uint32_t> cone_ends;
};

/// A flip-flop or a write port: where cones of logic start and end, and the cheapest place to cut.
bool ends_cones(const ir::Cell& cell);

/// Walks back from each cell with state and each observed net, through the logic that feeds it.
Walk walk_depth_first(const ir::Netlist& netlist, const ir::Observed& observed);

/// The expected cost of a cell for each clock cycle, in tenths of a nanosecond.
std::uint32_t load_of(const ir::Cell& cell);

/// For each of `cells`, its part, when they are cut into runs of equal load.
std::vector<std::uint32_t> cut_into_runs(const ir::Netlist& netlist, const std::vector<ir::NetId>& cells,
                                         std::uint32_t parts);

}  // namespace vsim::partition
