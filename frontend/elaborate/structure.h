// The first phase: the scopes and instances of the whole design, with parameters applied.
#pragma once

#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {

/// Adds the packages and the top modules as roots, and all units below them.
void build_structure(Design& design, const std::vector<const ast::Module*>& tops);

/// Starts over if a `defparam` that leaves its module's subtree sets a value not yet applied.
void apply_outward_defparams(Design& design);

/// Expands the generate constructs among items that have been declared, and notes instances and `defparam`s.
void expand_items(Scope& scope, ast::Items items);

/// The parameters that an instance can set, in order.
std::vector<Name> open_parameters(const ast::Module& definition);

/// The instances that one declaration stands for: their number is 1 without a range.
std::uint32_t array_size(Scope& scope, const ast::Range* range);

}  // namespace vsim::frontend::elaboration
