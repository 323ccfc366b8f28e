#pragma once

#include "frontend/synthesis/fragment.h"

namespace vsim::frontend::synthesis {

/// The same circuit of one-bit cells. Memories stay whole. The fragment has no loops.
Fragment lower_to_gates(const Fragment& fragment);

}  // namespace vsim::frontend::synthesis
