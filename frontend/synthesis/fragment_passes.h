// The last steps on a fragment, which need no builder.
#pragma once

#include <cstddef>

#include "frontend/synthesis/fragment.h"

namespace vsim::frontend::synthesis {

/// Drops the cells on which no write, value or memory depends. The others keep their order.
Fragment sweep(Fragment fragment);

/// Wires the reads of the signals from `first_shadow` up to their writes, and removes both.
void connect_shadows(Fragment& fragment, std::size_t first_shadow);

/// Moves the writes of `ModuleContext::pulse_flag_of` to their own list. No pass may renumber the cells after
/// it.
void take_pulse_flags(Fragment& fragment, std::size_t signal_count);

/// See `Fragment::untimed`.
std::vector<ir::NetId> find_untimed(const Fragment& fragment);

}  // namespace vsim::frontend::synthesis
