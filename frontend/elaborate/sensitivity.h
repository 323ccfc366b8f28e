// What `@*` and `always_comb` wait for.
#pragma once

#include <span>

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// `@* body`. For `always_comb`, what the called functions read counts too, and local variables do not.
ir::StatementId wait_for_inputs(Scope& scope, ir::StatementId body, bool is_always_comb,
                                ir::Location location, std::span<const ir::SignalId> folded_reads = {});

}  // namespace vsim::frontend::elaboration
