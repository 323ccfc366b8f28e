#pragma once

#include <vector>

#include "ir/behaviour.h"

namespace vsim::ir {

/// The nets whose changes can make something run in the behaviour. It reads the others only when it is
/// awake for another reason.
std::vector<NetId> waking_nets(const Behaviour& behaviour);

}  // namespace vsim::ir
