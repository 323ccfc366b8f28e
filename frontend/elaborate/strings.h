// SystemVerilog's `string`, as a wide vector with the last character lowest and zeros above the first.
#pragma once

#include <span>

#include "frontend/elaborate/expressions.h"

namespace vsim::frontend::elaboration {

inline bool is_string(const Term& term) { return term.declared != nullptr && term.declared->is_string(); }

ir::ExpressionId to_string_value(Scope& scope, ir::ExpressionId value, ir::Location location);
/// Also drops the zero bytes inside a vector.
ir::ExpressionId assigned_string(Scope& scope, const Term& value, ir::Location location);
/// The same value, marked so that system tasks print it as text.
ir::ExpressionId as_text_argument(Scope& scope, ir::ExpressionId string);
Term join_strings(Scope& scope, std::span<const ir::ExpressionId> parts, ir::Location location);
/// With the first character highest, so that numbers compare as the strings do.
Term left_aligned(Scope& scope, const Term& string, ir::Location location);

/// `string[position]`, as a value or a target.
Operand select_character(Scope& scope, Operand string, const ast::Expression& position);
/// `len`, `getc` and `substr`.
Operand lower_string_method(Scope& scope, Operand string, const ast::Member& method,
                            ast::List<ast::Argument> arguments);

}  // namespace vsim::frontend::elaboration
