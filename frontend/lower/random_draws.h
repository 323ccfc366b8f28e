// One draw more or less, or two in another order, changes every random number that follows.
#pragma once

#include "ir/behaviour.h"

namespace vsim::frontend::lowering {

/// Evaluates as Icarus 11 does where numbers are drawn: both sides of `&&` and `||`, the right side of
/// `>` and `>=` first, and the value of `a <= #delay value` before the delay.
void order_random_draws(ir::Behaviour& behaviour);

}  // namespace vsim::frontend::lowering
