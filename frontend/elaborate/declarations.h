// Entering the names that items and statements declare.
#pragma once

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// Enters all but instances, generate blocks and implicit nets. Named blocks and subroutines get their
/// scopes.
void declare_items(Scope& scope, ast::Items items);

/// Enters a net for each undeclared name that a port connection or continuous assignment may declare.
void declare_implicit_nets(Scope& scope, ast::Items items);

/// Enters a constant that needs no resolving.
Symbol& declare_constant(Scope& scope, Name name, ir::Location location, Constant value);

/// The names that one entry of an enumeration stands for: several in `name[3]`.
std::vector<std::string> enumerator_names(Scope& scope, const ast::Enumerator& enumerator);

}  // namespace vsim::frontend::elaboration
