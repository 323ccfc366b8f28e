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

/// Works out each LP's cells, stages, inputs and exports. With `copy_cones`, an LP that would grow little by
/// it takes copies of the logic that it reads from others, back to the flip-flops.
ir::LpGraph build_lps(const ir::Netlist& netlist, const ir::Observed& observed, const Walk& walk,
                      const Ownership& ownership, bool copy_cones);

}  // namespace vsim::partition
