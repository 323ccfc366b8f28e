// A module's ports, and the connections to those of its instances.
#pragma once

#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {

void lower_ports(Unit& unit);

/// The child's own ports must have been lowered.
void lower_instance(const Child& child);

}  // namespace vsim::frontend::elaboration
