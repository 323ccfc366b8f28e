// SystemVerilog's `string`, as a wide vector with the last character lowest and zeros above the first.
#pragma once

#include <span>

#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/expressions.h"

namespace vsim::frontend::elaboration {

inline constexpr ir::Type kStringType{8 * kMaxStringLength};

inline bool is_string(const Term& term) { return term.declared != nullptr && term.declared->is_string(); }

/// Such a parameter holds only the bits of its text, and becomes a string for an index or a method.
bool is_string_parameter(const Symbol* symbol);

ir::ExpressionId to_string_value(Scope& scope, ir::ExpressionId value, ir::Location location);
/// Also drops the zero bytes inside a vector.
ir::ExpressionId assigned_string(Scope& scope, const Term& value, ir::Location location);
/// The same value, marked so that system tasks print it as text.
ir::ExpressionId as_text_argument(Scope& scope, ir::ExpressionId string);
Term join_strings(Scope& scope, std::span<const ir::ExpressionId> parts, ir::Location location);
/// With the first character highest, so that numbers compare as the strings do.
Term left_aligned(Scope& scope, const Term& string, ir::Location location);

ir::ExpressionId string_length(Scope& scope, ir::ExpressionId string, ir::Location location);
/// As if assigned to an `int`.
ir::ExpressionId lower_int(Scope& scope, const ast::Expression& expression);
/// `string[position]`, as a value or a target.
Operand select_character(Scope& scope, Operand string, const ast::Expression& position);
/// Empty unless `first` and `last` both lie inside. Its operands must hold no calls.
ir::ExpressionId substring(Scope& scope, ir::ExpressionId string, ir::ExpressionId first,
                           ir::ExpressionId last, ir::Location location);

}  // namespace vsim::frontend::elaboration
