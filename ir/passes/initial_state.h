#pragma once

#include <cstdint>

namespace vsim::ir {

struct Design;

enum class InitialState : std::uint8_t { Unknown, Zero, One, Random };

/// Gives a known value to the bits of registers, latches, memories and sequential primitives that start as x,
/// and likewise to the variables that behavioural `always` blocks assign without blocking.
/// `with_blocking` adds those that blocks with edges assign in any way.
void set_initial_state(Design& design, InitialState state, std::uint64_t seed, bool with_blocking);

}  // namespace vsim::ir
