#pragma once

#include <cstdint>
#include <span>

#include "runtime/circuit/lp_state.h"
#include "runtime/circuit/tick_wheel.h"

namespace vsim::runtime::circuit {

/// For an LP in which some gates have module paths. Notes the `pins` that have just changed, and schedules
/// each of the gates `names` by the shortest path from a pin that changed in this tick.
void schedule_by_paths(LpState& state, std::span<const codegen::GatePin> pins,
                       std::span<const std::uint32_t> names, TickWheel& wheel, ir::Tick now);

}  // namespace vsim::runtime::circuit
