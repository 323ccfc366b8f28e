// Turning indices, ranges and members, which count as declared, into offsets from zero.
#pragma once

#include <vector>

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// Whether it is a range with x or z in a bound. That selects one bit outside the vector.
bool has_unknown_bound(Scope& scope, const ast::Expression& selector);

/// Applies one `Index`, `Slice` or `Member` to a value or target.
Operand select_bits(Scope& scope, Operand from, const ast::Expression& selector);

/// Takes the selectors that apply to an array's unpacked dimensions off the back of `selectors`. If they
/// leave several words, the result is their concatenation.
Operand select_words(Scope& scope, ir::SignalId array, const DataType& type,
                     std::vector<const ast::Expression*>& selectors, ir::Location location);

}  // namespace vsim::frontend::elaboration
