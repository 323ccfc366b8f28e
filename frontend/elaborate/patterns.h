// Assignment patterns: `'{a, b}`, `'{name: a, default: b}` and `'{4{a}}`.
#pragma once

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// Whether the expression takes its type from the target: a pattern, a choice between patterns, or a
/// concatenation for an unpacked array.
bool is_pattern_for(const ast::Expression& expression, const DataType& target);

ir::ExpressionId lower_pattern(Scope& scope, const ast::Expression& expression, const DataType& target);

}  // namespace vsim::frontend::elaboration
