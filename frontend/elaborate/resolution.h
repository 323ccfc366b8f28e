// Working out the type and value of what has been declared.
#pragma once

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// Gives a signal its type and id, a constant its value, or a type name its type. Does nothing a second time.
void resolve(Symbol& symbol);

const DataType* resolve_type(Scope& scope, const ast::DataType& syntax);
const DataType* add_unpacked_dimensions(Scope& scope, const DataType* element,
                                        ast::List<ast::Range> dimensions);
/// The type that an expression names, or null if it is a value.
const DataType* named_type(Scope& scope, const ast::Expression& expression);

/// Makes a parameter or enumerator resolved.
void give_value(Symbol& symbol, Constant value);
const Constant& value_of(Symbol& symbol);

/// Refuses a width above the limit.
std::uint32_t checked_width(const Scope& scope, std::uint64_t width, ir::Location location);

}  // namespace vsim::frontend::elaboration
