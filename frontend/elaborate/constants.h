// Expressions whose value is needed during elaboration. Each function refuses one that is not constant.
#pragma once

#include <cstdint>

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// The value of a lowered expression, which may call constant functions.
ir::Logic evaluate(Scope& scope, ir::ExpressionId id, ir::Location location);

/// At its own width.
Constant constant_value(Scope& scope, const ast::Expression& expression);
/// The value for a parameter without a type or range: as in Icarus, wide enough that no operator overflows.
Constant lossless_constant(Scope& scope, const ast::Expression& expression);
/// As if assigned to a variable of this type.
Constant assigned_constant(Scope& scope, const ast::Expression& expression, const DataType& type);
Constant converted_constant(Scope& scope, const Constant& constant, const DataType& type);

/// Also refuses unknown bits.
std::int64_t constant_integer(Scope& scope, const ast::Expression& expression);
bool constant_condition(Scope& scope, const ast::Expression& expression);
/// `[N]` is `[0:N-1]`.
ir::Bounds constant_bounds(Scope& scope, const ast::Range& range);

/// The constant as a node of `scope`'s module.
ir::ExpressionId constant_node(Scope& scope, const Constant& constant);

}  // namespace vsim::frontend::elaboration
