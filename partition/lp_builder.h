#pragma once

#include <cstdint>
#include <vector>

#include "partition/depth_first.h"

namespace vsim::partition {

inline constexpr std::uint32_t kNoLp = ~0U;

/// Which LP owns each cell, and where each LP runs.
struct Ownership {
  std::vector<std::uint32_t> lp_of_net;  ///< `kNoLp` for constants and for cells that are not simulated.
  std::vector<std::uint32_t> worker_of_lp;
};

/// Moves each cell of logic that its own LP does not read to one that does, which would otherwise copy it.
void give_logic_to_its_readers(const ir::Netlist& netlist, const Walk& walk, Ownership& ownership);

/// Works out each LP's cells, stages, inputs and exports. An LP takes copies of the logic that it reads from
/// others, back to the flip-flops, if they add no more than the share `most_growth` to its cells.
ir::LpGraph build_lps(const ir::Netlist& netlist, const ir::Observed& observed, const Walk& walk,
                      const Ownership& ownership, double most_growth);

}  // namespace vsim::partition
