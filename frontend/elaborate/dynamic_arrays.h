// The elements and methods of queues and dynamic arrays.
#pragma once

#include "frontend/elaborate/dynamic_storage.h"

namespace vsim::frontend::elaboration {

/// Whether a variable of such a type was found, perhaps with selectors.
bool is_dynamic_variable(const Found& found);
/// The same without selectors.
bool is_whole_dynamic_variable(const Found& found);
DynamicArray found_dynamic_array(Scope& scope, const Found& found);
/// Whether some part of the target is an element of one.
bool writes_dynamic_element(const Scope& scope, ir::ExpressionId target);
/// For a target whose position is fixed before `value` is worked out, which might move a queue's elements.
void refuse_moving_elements(const Scope& scope, ir::ExpressionId target, ir::ExpressionId value,
                            ir::Location location);

/// An expression in the array's brackets, where `$` is the last index of a queue.
ir::ExpressionId lower_in_brackets(Scope& scope, const DynamicArray& array, const ast::Expression& index);
/// As an `integer`.
ir::ExpressionId dynamic_size(Scope& scope, const ast::Expression& array);

// These use up the first selector, which is an index, or for a value a method without parentheses.
Operand dynamic_value(Scope& scope, Found& found);
Operand dynamic_target(Scope& scope, Found& found);

// The only selector is the method.
Operand lower_dynamic_function(Scope& scope, const Found& found, ast::List<ast::Argument> arguments);
ir::StatementId lower_dynamic_task(Scope& scope, const Found& found, ast::List<ast::Argument> arguments);

}  // namespace vsim::frontend::elaboration
