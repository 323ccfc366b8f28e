#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "frontend/synthesis/operators.h"

namespace vsim::frontend::synthesis {

/// Which arm of an `if` or a `case` runs: the first whose condition holds, or else one further arm.
struct Choice {
  std::vector<Bits> conditions;
  /// No two conditions hold at once.
  bool is_exclusive = false;
  /// If not empty: the arm for each known value of `index`. Any other value takes the further arm.
  std::vector<std::uint32_t> arm_by_index;
  Bits index;
};

/// The value of the arm that runs, in as few cells as can be found cheaply. There is one value for each arm;
/// an empty one does not matter, but not all are empty.
Bits choose(const Operators& operators, const Choice& choice, std::span<const Bits> values);

}  // namespace vsim::frontend::synthesis
