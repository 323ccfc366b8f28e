#include "frontend/elaborate/constants.h"

#include <fmt/core.h>

#include <limits>

#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

Constant finish_constant(Scope& scope, ir::ExpressionId id, const DataType* type, ir::Location location) {
  const ir::Expression node = scope.code()[id];
  return {evaluate(scope, id, location), type != nullptr ? type : scope.types().vector(node.type),
          node.is_text};
}

std::int32_t constant_bound(Scope& scope, const ast::Expression& expression) {
  const std::int64_t value = constant_integer(scope, expression);
  if (value < std::numeric_limits<std::int32_t>::min() || value > std::numeric_limits<std::int32_t>::max()) {
    scope.fail(expression.location, fmt::format("the bound {} does not fit in a 32-bit integer", value));
  }
  return static_cast<std::int32_t>(value);
}

}  // namespace

Constant constant_value(Scope& scope, const ast::Expression& expression) {
  return finish_constant(scope, lower_value(scope, expression), nullptr, expression.location);
}

Constant lossless_constant(Scope& scope, const ast::Expression& expression) {
  Term term = bind(scope, expression);
  if (!has_strict_widths(scope)) widen_losslessly(scope, term, expression.location);
  const bool keeps_type = term.declared != nullptr && term.declared->kind >= DataType::Kind::Struct;
  Constant constant = finish_constant(scope, emit(scope, term, term.type),
                                      keeps_type ? term.declared : nullptr, expression.location);
  constant.is_unsized = term.is_unsized;
  return constant;
}

Constant assigned_constant(Scope& scope, const ast::Expression& expression, const DataType& type) {
  return finish_constant(scope, lower_assigned(scope, expression, type), &type, expression.location);
}

Constant converted_constant(Scope& scope, const Constant& constant, const DataType& type) {
  return finish_constant(scope, convert_to(scope, constant_node(scope, constant), type), &type, {});
}

std::int64_t constant_integer(Scope& scope, const ast::Expression& expression) {
  // Netlists have millions of plain numbers as indices.
  const auto* number = expression.try_as<ast::Number>();
  if (number != nullptr && number->width == 32 && number->unknown[0] == 0 && number->value[0] >> 31 == 0) {
    return static_cast<std::int64_t>(number->value[0]);
  }
  Constant constant = constant_value(scope, expression);
  if (constant.type->is_real()) constant.value = ir::Logic::rounded(64, constant.value.as_real());
  const std::optional<std::int64_t> value = constant.value.to_integer(constant.type->is_signed);
  if (!value) {
    scope.fail(expression.location, constant.value.is_known() ? "this constant is too large"
                                                              : "this constant must not have x or z bits");
  }
  return *value;
}

bool constant_condition(Scope& scope, const ast::Expression& expression) {
  return evaluate(scope, lower_condition(scope, expression), expression.location).truth() == ir::Bit::One;
}

ir::Bounds constant_bounds(Scope& scope, const ast::Range& range) {
  const std::int32_t left = constant_bound(scope, *range.left);
  if (range.right != nullptr) return {left, constant_bound(scope, *range.right)};
  if (left <= 0) scope.fail(range.left->location, "the size of a dimension must be positive");
  return {0, left - 1};
}

ir::ExpressionId constant_node(Scope& scope, const Constant& constant) {
  return scope.build().constant(constant.value, constant.type->value_type(), constant.is_text);
}

}  // namespace vsim::frontend::elaboration
