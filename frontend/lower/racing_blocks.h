// A block that assigns with `=` on a clock edge races with the processes that read the variable on that edge.
// Cells would all sample first, but in a simulator the order of the processes decides.
#pragma once

#include <string>
#include <vector>

#include "frontend/lower/routing.h"
#include "frontend/lower/signal_flow.h"

namespace vsim::frontend::lowering {

struct RacingBlock {
  std::uint32_t module = 0;
  std::uint32_t process = 0;
  std::string reason;
};

/// The blocks that must run as behaviour for that: the writers, and also the readers of an array. Other
/// readers stay cells; see frontend/lower/proxies.h. It needs only the routings' surveys.
std::vector<RacingBlock> find_racing_blocks(const ir::Hierarchy& hierarchy,
                                            const std::vector<ModuleRouting>& routings,
                                            const SignalFlow& flow);

}  // namespace vsim::frontend::lowering
