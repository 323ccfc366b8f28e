// `foreach`, as nested loops over its counters.
#pragma once

#include "frontend/elaborate/choices.h"

namespace vsim::frontend::elaboration {

/// `scope` is the one that the loop opens for its counters.
ir::StatementId lower_foreach(Scope& scope, const ast::Foreach& loop, const LowerBody& lower);

}  // namespace vsim::frontend::elaboration
