// Calls of tasks, functions, methods and their system counterparts.
#pragma once

#include <vector>

#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/lookup.h"

namespace vsim::frontend::elaboration {

/// The arguments that a task or function declares, in order and resolved.
std::vector<Symbol*> formals_of(const Symbol& routine);
/// Enters them in its `ir::Subroutine`. That tells what a call reads, and a call may come before the body.
void list_formals(const Symbol& routine);
/// A function's result variable, resolved; null for a task or a void function.
Symbol* result_of(const Symbol& routine);

/// A function's own name stands for its result, except where it is called.
Found look_up_callee(Scope& scope, const ast::Expression& callee);

Term bind_call(Scope& scope, const ast::Call& call);
Term bind_function_call(Scope& scope, const Found& callee, ast::List<ast::Argument> arguments);
/// The same, but the result may be the state of a queue or dynamic array.
ir::ExpressionId lower_function_call(Scope& scope, const Found& callee, ast::List<ast::Argument> arguments);
ir::StatementId lower_call_statement(Scope& scope, const ast::Call& call);

/// Whether the method has that name. If so, refuses it with other than `count` arguments by position.
bool is_method_call(const Scope& scope, const ast::Member& method, ast::List<ast::Argument> arguments,
                    std::string_view name, std::size_t count);

/// Of an enumeration or a string.
Operand lower_method(Scope& scope, Operand value, const ast::Member& method,
                     ast::List<ast::Argument> arguments);

Term bind_system_function(Scope& scope, const ast::SystemCall& call);
ir::StatementId lower_system_task(Scope& scope, const ast::SystemCall& call);
// Calls that the source implies.
ir::ExpressionId add_system_function(Scope& scope, ir::SystemCall call,
                                     const std::vector<ir::ExpressionId>& arguments, ir::Location location);
ir::StatementId add_system_task(Scope& scope, ir::SystemCall call,
                                std::span<const ir::ExpressionId> arguments, ir::Location location);

}  // namespace vsim::frontend::elaboration
