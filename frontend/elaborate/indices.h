// What number an index stands for.
#pragma once

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// As in Icarus, an index of 32 bits or more counts as an `integer`: with an unsigned `i` of 0, `i - 1` is
/// -1. `least` is the least index that selects anything.
ir::ExpressionId as_index(Scope& scope, ir::ExpressionId value, std::int64_t least);

}  // namespace vsim::frontend::elaboration
