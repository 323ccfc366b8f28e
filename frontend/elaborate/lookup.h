// Finding what a name refers to: in the enclosing scopes, in packages, and down or up the hierarchy.
#pragma once

#include <cstdint>
#include <vector>

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// A name taken apart, such as `top.core[1].status.flags[3]`.
struct Found {
  Symbol* symbol = nullptr;               ///< Null if the expression starts with something else than a name.
  const ast::Expression* base = nullptr;  ///< What the expression starts with.
  ir::Reference route;  ///< To the instance that holds the symbol, or that it is. `target` is unset.
  /// The `Index`, `Slice` and `Member` nodes that follow the symbol, the first one last.
  std::vector<const ast::Expression*> selectors;

  bool is_local() const { return route.root == ir::kNone && route.path.empty(); }
};

/// Looks through the enclosing scopes and their imports. Null if there is no such name.
Symbol* find_visible(const Scope& scope, Name name);
/// The same, but an import hides an outer name only from the uses that follow it.
Symbol* find_visible_at(const Scope& scope, Name name, ir::Location use);
Symbol& find_in_package(const Scope& scope, Name package, Name name, ir::Location location);

/// Refuses a name that leads nowhere. May throw `StartOver`.
Found look_up(Scope& scope, const ast::Expression& expression);

/// The route from a top module to the unit. Starts over with the unit unshared if it has several instances.
ir::Reference route_from_root(Unit& unit);

// The ids by which `scope`'s module knows what was found: its own, or those of stand-ins.
ir::SignalId signal_id(Scope& scope, const Found& found);
ir::ScopeId scope_id(Scope& scope, const Found& found);
ir::SubroutineId subroutine_id(Scope& scope, const Found& found);

}  // namespace vsim::frontend::elaboration
