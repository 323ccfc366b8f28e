#pragma once

#include <cstdint>
#include <vector>

#include "partition/depth_first.h"

namespace vsim::partition {

/// For each of the walk's cells, its part, by METIS. Parts with neighbouring numbers are closely connected.
std::vector<std::uint32_t> cut_least(const ir::Netlist& netlist, const Walk& walk, std::uint32_t parts);

}  // namespace vsim::partition
