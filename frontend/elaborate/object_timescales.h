// `$printtimescale` of a net, variable or parameter, which the run time does not know by name.
#pragma once

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// Whether some argument is a name, but not that of a scope.
bool names_an_object(Scope& scope, const ast::SystemCall& call);

/// As a `$display` for each argument.
ir::StatementId lower_timescales_of_objects(Scope& scope, const ast::SystemCall& call);

}  // namespace vsim::frontend::elaboration
