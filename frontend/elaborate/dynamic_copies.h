// Queues and dynamic arrays as a whole: assigned, passed to and from calls, and cast to vectors.
#pragma once

#include "frontend/elaborate/dynamic_storage.h"

namespace vsim::frontend::elaboration {

/// With a null `source`, empties the target.
ir::StatementId assign_dynamic_array(Scope& scope, const DynamicArray& target, const ast::Expression* source,
                                     ir::Location location);

/// The state of a copy of `actual` in a new room of the argument `formal`.
ir::ExpressionId pass_dynamic_array(Scope& scope, const Found& formal, const ast::Expression& actual);
/// Copies an output to `actual` after the call, which has left its state in `state`.
ir::StatementId receive_dynamic_array(Scope& scope, const Found& formal, ir::ExpressionId state,
                                      const ast::Expression& actual);

/// Whether the expression is a whole queue or dynamic array, a slice of one, or a call that gives one.
bool is_dynamic_source(Scope& scope, const ast::Expression& expression);
/// Its elements side by side, the first one highest.
ir::ExpressionId cast_dynamic_array(Scope& scope, const ast::Expression& source, const DataType& target);

}  // namespace vsim::frontend::elaboration
