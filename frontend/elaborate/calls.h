// Calls of tasks, functions, methods and their system counterparts.
#pragma once

#include <functional>
#include <vector>

#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/lookup.h"

namespace vsim::frontend::elaboration {

/// The arguments that a task or function declares, in order and resolved.
std::vector<Symbol*> formals_of(const Symbol& routine);
/// A function's result variable, resolved; null for a task or a void function.
Symbol* result_of(const Symbol& routine);

Term bind_call(Scope& scope, const ast::Call& call);
Term bind_function_call(Scope& scope, const Found& callee, ast::List<ast::Argument> arguments);
ir::StatementId lower_call_statement(Scope& scope, const ast::Call& call);

/// Of an enumeration or a string.
Operand lower_method(Scope& scope, Operand value, const ast::Member& method,
                     ast::List<ast::Argument> arguments);

/// `i++` and its like inside an expression, as the call of a hidden function.
ir::ExpressionId lower_update(Scope& scope, const ast::Update& update);

/// `use(value)`, for a `use` that repeats the value: by way of a hidden function if it has side effects.
ir::ExpressionId evaluate_once(Scope& scope, ir::ExpressionId value, ir::Location location,
                               const std::function<ir::ExpressionId(ir::ExpressionId)>& use);

Term bind_system_function(Scope& scope, const ast::SystemCall& call);
ir::StatementId lower_system_task(Scope& scope, const ast::SystemCall& call);
// Calls that the source implies.
ir::ExpressionId add_system_function(Scope& scope, ir::SystemCall call,
                                     const std::vector<ir::ExpressionId>& arguments, ir::Location location);
ir::StatementId add_system_task(Scope& scope, ir::SystemCall call,
                                std::span<const ir::ExpressionId> arguments, ir::Location location);

}  // namespace vsim::frontend::elaboration
