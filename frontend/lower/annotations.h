#pragma once

#include <cstdint>
#include <map>
#include <unordered_map>
#include <utility>

#include "frontend/lower/module_timing.h"

namespace vsim::frontend::lowering {

/// What SDF changes, by instance.
struct Annotations {
  std::unordered_map<std::uint32_t, TimingValues> timing;
  /// By instance and bit of its circuit: the delay of the wire into an input, or out of an output.
  std::map<std::pair<std::uint32_t, std::uint32_t>, ir::Delay> port_delays;
};

}  // namespace vsim::frontend::lowering
