// Lowering expressions by the standard's rules for width and sign. It takes two passes: `bind` works out each
// operand's own type from the leaves up, and `emit` carries the type of the context back down.
#pragma once

#include <span>
#include <vector>

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// The part of an expression that still depends on its context. All else has been lowered already.
struct Term {
  enum class Form : std::uint8_t {
    Value,
    Fill,  ///< A constant whose top bit fills the context, such as `'1` or `'bx`.
    Operator,
  };

  Form form = Form::Value;
  ir::ExpressionKind op{};
  bool is_unsized = false;  ///< A number without a size.
  ir::Type type;
  /// The value; or an operator's self-determined operand: a condition, a shift's amount or an exponent.
  ir::ExpressionId id = ir::kNoExpression;
  const DataType* declared = nullptr;  ///< May be null.
  std::vector<Term> operands;
};

Term bind(Scope& scope, const ast::Expression& expression);
Term value_term(const Scope& scope, ir::ExpressionId id, const DataType* declared = nullptr);
Term combine(Scope& scope, ast::BinaryOperator op, Term left, Term right, ir::Location location);
/// The type at which two operands meet.
ir::Type common_type(ir::Type a, ir::Type b);
/// `context` is at least as wide as the term, and signed only if the term is.
ir::ExpressionId emit(Scope& scope, const Term& term, ir::Type context);
/// See `ElaborationOptions::strict_widths`.
bool has_strict_widths(const Scope& scope);
/// Makes each operator as wide as its exact result. The term must be constant.
void widen_losslessly(Scope& scope, Term& term, ir::Location location);

/// At its own width.
ir::ExpressionId lower_value(Scope& scope, const ast::Expression& expression);
/// The same, with a real rounded to an integer.
ir::ExpressionId lower_integral(Scope& scope, const ast::Expression& expression);
/// One bit.
ir::ExpressionId lower_condition(Scope& scope, const ast::Expression& expression);
/// One bit: whether `subject` is among the values and ranges.
ir::ExpressionId lower_membership(Scope& scope, const Term& subject, ast::List<ast::Range> set);

// Values for a target of the given type.
ir::ExpressionId lower_assigned(Scope& scope, const ast::Expression& expression, const DataType& target);
ir::ExpressionId lower_assigned(Scope& scope, const Term& term, const DataType& target,
                                ir::Location location);
ir::ExpressionId emit_assigned(Scope& scope, const Term& term, const DataType& target);
ir::ExpressionId convert_to(Scope& scope, ir::ExpressionId value, const DataType& target);

/// A delay in the module's time unit, as 64 bits of ticks.
ir::ExpressionId lower_delay(Scope& scope, const ast::Expression& expression);

/// Whether evaluating it calls anything that may have side effects.
bool has_calls(const ir::Code& code, ir::ExpressionId id);

}  // namespace vsim::frontend::elaboration
