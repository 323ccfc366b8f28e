// Operators: their types, and how the type of the context reaches their operands.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/strings.h"
#include "frontend/elaborate/tree_builder.h"
#include "frontend/elaborate/unit.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

using Kind = ir::ExpressionKind;
using Binary = ast::BinaryOperator;

struct OperatorInfo {
  enum class Rule : std::uint8_t { Joint, Comparison, Logical, LeftOnly };

  Kind kind;
  Rule rule;
  bool takes_reals = false;
  bool is_inverted = false;
};

OperatorInfo describe_operator(Binary op) {
  using enum OperatorInfo::Rule;
  switch (op) {
    case Binary::Add: return {Kind::Add, Joint, true};
    case Binary::Subtract: return {Kind::Subtract, Joint, true};
    case Binary::Multiply: return {Kind::Multiply, Joint, true};
    case Binary::Divide: return {Kind::Divide, Joint, true};
    case Binary::Modulo: return {Kind::Modulo, Joint, true};
    case Binary::Power: return {Kind::Power, LeftOnly, true};
    case Binary::And: return {Kind::And, Joint};
    case Binary::Or: return {Kind::Or, Joint};
    case Binary::Xor: return {Kind::Xor, Joint};
    case Binary::Xnor: return {Kind::Xor, Joint, false, true};
    case Binary::LogicalAnd: return {Kind::LogicalAnd, Logical, true};
    case Binary::LogicalOr: return {Kind::LogicalOr, Logical, true};
    case Binary::Equal: return {Kind::Equal, Comparison, true};
    case Binary::NotEqual: return {Kind::Equal, Comparison, true, true};
    case Binary::CaseEqual: return {Kind::CaseEqual, Comparison};
    case Binary::CaseNotEqual: return {Kind::CaseEqual, Comparison, false, true};
    case Binary::WildcardEqual: return {Kind::WildcardEqual, Comparison};
    case Binary::WildcardNotEqual: return {Kind::WildcardEqual, Comparison, false, true};
    case Binary::Less: return {Kind::Less, Comparison, true};
    case Binary::LessEqual: return {Kind::LessEqual, Comparison, true};
    case Binary::Greater: return {Kind::Greater, Comparison, true};
    case Binary::GreaterEqual: return {Kind::GreaterEqual, Comparison, true};
    case Binary::ShiftLeft: return {Kind::ShiftLeft, LeftOnly};
    case Binary::ShiftRight: return {Kind::ShiftRight, LeftOnly};
    default: return {Kind::ShiftRightSigned, LeftOnly};
  }
}

/// Such an operand is never skipped; see frontend/lower/random_draws.h.
bool draws_number(Scope& scope, ir::ExpressionId root) {
  const ir::Code& code = scope.code();
  bool draws = false;
  ir::for_each_expression(code, root, [&](ir::ExpressionId id) {
    draws |= code[id].kind == ir::ExpressionKind::SystemCall &&
             is_random(code.call_sites[code[id].attribute].call);
  });
  return draws && !scope.is_for_checkpoint_1();
}

Term lower_logical(Scope& scope, Kind kind, const Term& left, const Term& right) {
  TreeBuilder& build = scope.build();
  const ir::ExpressionId a = build.truth(emit(scope, left, left.type));
  const ir::ExpressionId b = build.truth(emit(scope, right, right.type));
  const ir::Bit deciding = kind == Kind::LogicalAnd ? ir::Bit::Zero : ir::Bit::One;
  const ir::Logic* known = scope.code().constant(a);
  if (known == nullptr || known->bit(0) != deciding || draws_number(scope, b))
    return value_term(scope, build.binary(kind, a, b));
  if (scope.code().constant(b) == nullptr) {
    std::ranges::copy(ir::find_accesses(scope.code(), scope.module().subroutines, {.values = {&b, 1}}).reads,
                      std::back_inserter(scope.unit.folded_reads));
  }
  return value_term(scope, a);
}

ir::ExpressionId emit_operator(Scope& scope, const Term& term, ir::Type context) {
  TreeBuilder& build = scope.build();
  std::vector<ir::ExpressionId> operands;
  for (const Term& operand : term.operands) operands.push_back(emit(scope, operand, context));
  if (term.op == Kind::Conditional) return build.conditional(term.id, operands[0], operands[1]);
  if (term.id != ir::kNoExpression) operands.push_back(term.id);
  const bool shifts_in_zeros = term.op == Kind::ShiftRightSigned && !context.is_signed;
  return build.node(shifts_in_zeros ? Kind::ShiftRight : term.op, context, operands);
}

/// A shift's amount or an exponent, within what could matter to a width.
std::uint64_t growth_of(Scope& scope, const Term& term, ir::Location location) {
  const std::int64_t amount =
      evaluate(scope, term.id, location).to_integer(scope.build().type(term.id).is_signed).value_or(0);
  return static_cast<std::uint64_t>(std::clamp<std::int64_t>(amount, 0, kMaxProductBits));
}

std::uint64_t power_width(Scope& scope, const Term& term, ir::Location location) {
  const Term& base = term.operands[0];
  const ir::Logic value = evaluate(scope, emit(scope, base, base.type), location);
  const std::uint64_t exponent = growth_of(scope, term, location);
  const std::uint64_t bound = value.significant_bits(base.type.is_signed) * exponent + 2;
  if (bound > kMaxProductBits || !value.is_known()) return base.type.width;
  const ir::Logic exact =
      ir::logic::power(value.resized(static_cast<std::uint32_t>(bound), base.type.is_signed),
                       base.type.is_signed, ir::Logic::of(32, exponent), false);
  return std::max(base.type.width, exact.significant_bits(base.type.is_signed));
}

}  // namespace

Term value_term(const Scope& scope, ir::ExpressionId id, const DataType* declared) {
  return {.type = scope.build().type(id), .id = id, .declared = declared};
}

ir::Type common_type(ir::Type a, ir::Type b) {
  if (a.is_real || b.is_real) return ir::kRealType;
  return {std::max(a.width, b.width), a.is_signed && b.is_signed};
}

Term combine(Scope& scope, ast::BinaryOperator op, Term left, Term right, ir::Location location) {
  using enum OperatorInfo::Rule;
  const OperatorInfo info = describe_operator(op);
  const ir::Type common = common_type(left.type, right.type);
  if (common.is_real && !info.takes_reals) scope.fail(location, "this operator cannot take a real operand");
  if (info.rule == Logical) return lower_logical(scope, info.kind, left, right);
  if (info.kind >= Kind::Less && info.kind <= Kind::GreaterEqual && (is_string(left) || is_string(right))) {
    return combine(scope, op, left_aligned(scope, left, location), left_aligned(scope, right, location),
                   location);
  }
  if (info.rule == Comparison) {
    const ir::ExpressionId a = emit(scope, left, common);
    const ir::ExpressionId result = scope.build().compare(info.kind, a, emit(scope, right, common));
    return value_term(scope, info.is_inverted ? scope.build().invert(result) : result);
  }
  if (is_string(left) || is_string(right))
    scope.fail(location, "this operator cannot take a string; join strings with {a, b}");
  if (info.kind >= Kind::Multiply && info.kind <= Kind::Power && common.width > kMaxProductBits) {
    scope.fail(location, fmt::format("this operator takes operands of at most {} bits", kMaxProductBits));
  }
  const bool is_joint = info.rule == Joint || common.is_real;
  Term term{.form = Term::Form::Operator, .op = info.kind, .type = is_joint ? common : left.type};
  term.operands.push_back(std::move(left));
  if (is_joint) {
    term.operands.push_back(std::move(right));
  } else {
    term.id = emit(scope, right, right.type);
  }
  if (!info.is_inverted) return term;
  Term inverse{.form = Term::Form::Operator, .op = Kind::Not, .type = term.type};
  inverse.operands.push_back(std::move(term));
  return inverse;
}

ir::ExpressionId emit(Scope& scope, const Term& term, ir::Type context) {
  TreeBuilder& build = scope.build();
  if (context.is_real && !term.type.is_real) return build.convert(emit(scope, term, term.type), context);
  switch (term.form) {
    case Term::Form::Value: return build.resize(term.id, context);
    case Term::Form::Fill:
      return build.with_sign(build.resize(term.id, {context.width, true}), context.is_signed);
    default: return emit_operator(scope, term, context);
  }
}

void widen_losslessly(Scope& scope, Term& term, ir::Location location) {
  if (term.form != Term::Form::Operator || term.type.is_real) return;
  std::uint64_t width = 0;
  for (Term& operand : term.operands) {
    widen_losslessly(scope, operand, location);
    term.is_unsized = term.is_unsized || operand.is_unsized;
    width = term.op == Kind::Multiply ? width + operand.type.width
                                      : std::max<std::uint64_t>(width, operand.type.width);
  }
  if (term.op == Kind::Add || term.op == Kind::Subtract) ++width;
  if (term.op == Kind::ShiftLeft && term.is_unsized) width += growth_of(scope, term, location);
  if (term.op == Kind::Power) width = power_width(scope, term, location);
  term.type.width = std::max(term.type.width, static_cast<std::uint32_t>(std::min(width, kMaxProductBits)));
}

}  // namespace vsim::frontend::elaboration
