// Finds the blocks in cells that read a variable which the behaviour assigns with `=` on their own clock
// edge, as a testbench does with `@(posedge clk) valid = 1`.
#pragma once

#include <set>
#include <vector>

#include "frontend/lower/cell_origins.h"

namespace vsim::frontend::lowering {

/// A block on an edge on which some block has such a race.
struct RacedBlock {
  ClockedBlock block;
  std::set<ir::SignalId> variables;  ///< Those of its own race, which it reads with no logic between.
  bool has_derived_clock = true;     ///< Logic lies between the edge and all of its triggers.
};

struct EdgeRaces {
  std::vector<RacedBlock> blocks;
  /// The processes that write the variables of the races, or the blocks' triggers.
  std::set<std::uint32_t> writers;
  ir::Location location;  ///< Of a process that writes such a variable.
};

EdgeRaces find_edge_races(const ir::Design& design, const CellOrigins& origins);

}  // namespace vsim::frontend::lowering
