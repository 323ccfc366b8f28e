// The methods of `string`.
#pragma once

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// One that gives a value.
Operand lower_string_method(Scope& scope, Operand string, const ast::Member& method,
                            ast::List<ast::Argument> arguments);

/// One that changes its string: `putc`, and `itoa` and its like.
ir::StatementId lower_string_task(Scope& scope, const ast::Member& method,
                                  ast::List<ast::Argument> arguments);

}  // namespace vsim::frontend::elaboration
