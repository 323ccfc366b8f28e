// Names with their selects, as values and as targets.
#pragma once

#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/lookup.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {

/// The `Signal` node of the net or variable that was found.
ir::ExpressionId signal_node(Scope& scope, const Found& found);

Term bind_reference(Scope& scope, Found found);

/// The declared type of an expression, which is not evaluated.
const DataType* type_of(Scope& scope, const ast::Expression& expression);

/// The `Signal` node if a whole array or a named event was found, and otherwise no expression.
ir::ExpressionId lower_whole_object(Scope& scope, const Found& found);

/// The `Signal` node of the event that was found.
ir::ExpressionId lower_event(Scope& scope, const Found& found);

enum class Writer : std::uint8_t {
  Procedural,  ///< Takes variables.
  Any,         ///< Takes nets too: a force, a port, or something continuous.
};

Operand lower_target(Scope& scope, const ast::Expression& expression, Writer writer);
Operand lower_target(Scope& scope, Symbol& signal, Writer writer);

/// Clears x and z in those bits of `value` that go to the two-state parts of a concatenated target.
ir::ExpressionId fit_to_parts(Scope& scope, ir::ExpressionId target, ir::ExpressionId value);

/// For what is evaluated or written after the statement has run, when its call may be over.
void refuse_automatics(Scope& scope, const ir::AccessRoots& roots, ir::Location location);

/// The signal that a target other than a concatenation is part of.
ir::SignalId base_signal(const ir::Code& code, ir::ExpressionId target);

}  // namespace vsim::frontend::elaboration
