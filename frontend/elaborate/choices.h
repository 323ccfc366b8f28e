// The statements that choose: `if` and `case`.
#pragma once

#include <functional>

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

using LowerBody = std::function<ir::StatementId(const ast::Statement*)>;

/// Branches that a constant condition rules out are not lowered at all.
ir::StatementId lower_if(Scope& scope, const ast::If& first, const LowerBody& lower);
ir::StatementId lower_case(Scope& scope, const ast::Case& statement, const LowerBody& lower);

}  // namespace vsim::frontend::elaboration
