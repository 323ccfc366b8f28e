#include "frontend/elaborate/lookup.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

const ast::Expression* selected_from(const ast::Expression& expression) {
  switch (expression.kind) {
    case ast::ExpressionKind::Member: return expression.as<ast::Member>().base;
    case ast::ExpressionKind::Index: return expression.as<ast::Index>().base;
    case ast::ExpressionKind::Slice: return expression.as<ast::Slice>().base;
    default: return nullptr;
  }
}

Unit* find_root(const Design& design, Name name, bool is_package) {
  for (Unit* root : design.roots) {
    if (root->self.name == name && root->module.is_package == is_package) return root;
  }
  return nullptr;
}

Scope& package_scope(const Scope& scope, Name package, ir::Location location) {
  const Design& design = scope.design();
  Unit* unit = package.text() == "$unit" ? design.file_scope : find_root(design, package, true);
  if (unit == nullptr) scope.fail(location, "unknown package '{}'", package);
  return unit->top();
}

/// False where that cannot be told, as for places in two files.
bool comes_before(ir::Location first, ir::Location second) {
  return first.line != 0 && first.file == second.file &&
         std::pair(first.line, first.column) < std::pair(second.line, second.column);
}

Symbol* find_imported(const Scope& scope, Name name, ir::Location use) {
  Symbol* by_wildcard = nullptr;
  for (const ast::Import* import : scope.imports) {
    if (import->name == name && !comes_before(use, import->location))
      return &find_in_package(scope, import->package, name, import->location);
  }
  for (const ast::Import* import : scope.imports) {
    if (import->name || comes_before(use, import->location)) continue;
    Symbol* symbol = package_scope(scope, import->package, import->location).find(name);
    if (symbol == nullptr) continue;
    if (by_wildcard != nullptr && by_wildcard != symbol) {
      scope.fail(import->location, "'{}' is imported from two packages", name);
    }
    by_wildcard = symbol;
  }
  return by_wildcard;
}

Symbol* search_outwards(const Scope& scope, Name name, ir::Location use) {
  for (const Scope* level = &scope; level != nullptr; level = level->parent) {
    Symbol* own = level->find(name);
    // In `input [w-1:0] w` the range means an outer `w`.
    const bool is_being_declared =
        own != nullptr && own->kind != SymbolKind::Subroutine && own->state == Symbol::State::Resolving;
    if (is_being_declared && level->parent != nullptr) {
      Symbol* outer = search_outwards(*level->parent, name, use);
      return outer != nullptr ? outer : own;
    }
    if (own == nullptr) {
      if (Symbol* symbol = find_imported(*level, name, use)) return symbol;
      continue;
    }
    if (!own->is_scope() && own->item != nullptr && own->port == nullptr && !level->imports.empty() &&
        comes_before(use, own->location) && find_imported(*level, name, use) != nullptr)
      scope.forbid(own->location,
                   fmt::format("'{}' is declared here, but has been used as an imported name", name.text()));
    return own;
  }
  Unit* file_scope = scope.design().file_scope;
  return file_scope != nullptr && file_scope != &scope.unit ? search_outwards(file_scope->top(), name, use)
                                                            : nullptr;
}

/// In one module: an enclosing scope's subroutine, block or instance, or the module itself.
Symbol* find_scope_name(Scope& from, Name name) {
  for (const Scope* scope = &from; scope != nullptr; scope = scope->parent) {
    Symbol* symbol = scope->find(name);
    if (symbol != nullptr && symbol->is_scope()) return symbol;
  }
  return from.unit.self.name == name ? &from.unit.self : nullptr;
}

Unit& parent_of(const Child& use) { return use.symbol->owner->unit; }

bool has_one_instance(const Unit& unit) {
  return unit.uses.empty() || (unit.uses.size() == 1 && has_one_instance(parent_of(*unit.uses[0])));
}

[[noreturn]] void unshare(Unit& unit) {
  std::unordered_set<const Unit*> seen{&unit};
  for (std::vector<const Unit*> pending{&unit}; !pending.empty();) {
    const Unit* next = pending.back();
    pending.pop_back();
    unit.design.findings.unshared.insert(next->definition);
    for (const Child* use : next->uses) {
      if (seen.insert(&parent_of(*use)).second) pending.push_back(&parent_of(*use));
    }
  }
  throw StartOver{};
}

/// Searches above every instance of the unit. It can stay shared if they all find the same thing.
Symbol* find_above(Unit& unit, Name name) {
  Unit* top = find_root(unit.design, name, false);
  std::unordered_set<Symbol*> answers;
  std::unordered_set<const Unit*> seen;
  for (std::vector<const Unit*> pending{&unit}; !pending.empty();) {
    const Unit* next = pending.back();
    pending.pop_back();
    if (next->uses.empty()) answers.insert(top != nullptr ? &top->self : nullptr);
    for (const Child* use : next->uses) {
      if (Symbol* symbol = find_scope_name(*use->symbol->owner, name)) {
        answers.insert(symbol);
      } else if (seen.insert(&parent_of(*use)).second) {
        pending.push_back(&parent_of(*use));
      }
    }
  }
  Symbol* answer = *answers.begin();
  if (answers.size() > 1 || (answer != nullptr && !has_one_instance(answer->owner->unit))) unshare(unit);
  return answer;
}

bool has_members(Symbol& symbol) {
  if (symbol.kind >= SymbolKind::Type) return false;
  resolve(symbol);
  for (const DataType* type = symbol.type; type != nullptr; type = type->element) {
    if (type->kind == DataType::Kind::Struct || type->has_methods() || type->is_dynamic()) return true;
  }
  return false;
}

Symbol& find_top_module(Scope& scope, Found& found) {
  const auto* step = found.selectors.empty() ? nullptr : found.selectors.back()->try_as<ast::Member>();
  Unit* top = step != nullptr ? find_root(scope.design(), step->name, false) : nullptr;
  if (top == nullptr)
    scope.fail(found.base->location, "'$root' must be followed by the name of a top module");
  found.selectors.pop_back();
  return top->self;
}

Symbol& find_first(Scope& scope, const ast::Identifier& first, Found& found) {
  if (first.name.text() == "$root") return find_top_module(scope, found);
  Symbol* visible = find_visible_at(scope, first.name, first.location);
  const bool is_dotted =
      std::any_of(found.selectors.begin(), found.selectors.end(),
                  [](const ast::Expression* step) { return step->kind == ast::ExpressionKind::Member; });
  if (visible != nullptr && (!is_dotted || visible->is_scope() || has_members(*visible))) return *visible;
  Symbol* symbol = find_scope_name(scope, first.name);
  if (symbol == nullptr && scope.design().has_structure) symbol = find_above(scope.unit, first.name);
  if (symbol == nullptr && visible == nullptr) scope.fail(first.location, "'{}' is not declared", first.name);
  return symbol != nullptr ? *symbol : *visible;
}

Symbol& find_element(Scope& scope, const Symbol& array, const ast::Index& step) {
  const std::int64_t number = constant_integer(scope, *step.index);
  const auto element = array.owner->elements.find({&array, number});
  if (element == array.owner->elements.end()) {
    scope.fail(step.location, fmt::format("there is no '{}[{}]'", array.name.text(), number));
  }
  return *element->second;
}

/// Follows the selectors for as long as they name scopes.
void descend(Scope& scope, Found& found) {
  while (found.symbol->is_scope()) {
    const Symbol& outer = *found.symbol;
    if (outer.kind == SymbolKind::Instance) {
      if (outer.inner == nullptr)
        scope.fail(found.base->location, "a constant cannot depend on instance '{}'", outer.name);
      found.route.path.push_back(outer.id);
    }
    if (found.selectors.empty()) return;
    const ast::Expression& step = *found.selectors.back();
    found.selectors.pop_back();
    if (outer.kind == SymbolKind::Array) {
      if (step.kind != ast::ExpressionKind::Index)
        scope.fail(step.location, "'{}' needs an index here", outer.name);
      found.symbol = &find_element(scope, outer, step.as<ast::Index>());
      continue;
    }
    const auto* member = step.try_as<ast::Member>();
    if (member == nullptr) scope.fail(step.location, "'{}' is a scope and cannot be indexed", outer.name);
    found.symbol = outer.inner->find(member->name);
    if (found.symbol == nullptr) {
      scope.fail(step.location,
                 fmt::format("there is no '{}' in '{}'", member->name.text(), outer.name.text()));
    }
  }
}

/// The local id for `target`, which `add` creates from the reference's number on first use.
template <typename Add>
std::uint32_t stand_in(Scope& scope, const Found& found, const void* target, std::uint32_t id, Add add) {
  if (found.is_local()) return id;
  std::vector<std::uint32_t> steps = found.route.path;
  steps.push_back(found.route.root);
  const auto [entry, is_new] = scope.unit.stand_ins.try_emplace({target, std::move(steps)}, 0);
  if (is_new) {
    scope.module().references.push_back({found.route.root, found.route.path, id});
    entry->second = add(static_cast<std::uint32_t>(scope.module().references.size() - 1));
  }
  return entry->second;
}

}  // namespace

Symbol* find_visible(const Scope& scope, Name name) { return search_outwards(scope, name, {}); }

Symbol* find_visible_at(const Scope& scope, Name name, ir::Location use) {
  Symbol* symbol = scope.is_for_checkpoint_1() ? nullptr : search_outwards(scope, name, use);
  return symbol != nullptr ? symbol : find_visible(scope, name);
}

Symbol& find_in_package(const Scope& scope, Name package, Name name, ir::Location location) {
  Symbol* symbol = package_scope(scope, package, location).find(name);
  if (symbol == nullptr)
    scope.fail(location, fmt::format("there is no '{}' in package '{}'", name.text(), package.text()));
  return *symbol;
}

Found look_up(Scope& scope, const ast::Expression& expression) {
  Found found{.base = &expression};
  while (const ast::Expression* base = selected_from(*found.base)) {
    found.selectors.push_back(found.base);
    found.base = base;
  }
  if (const auto* identifier = found.base->try_as<ast::Identifier>()) {
    found.symbol = &find_first(scope, *identifier, found);
  } else if (const auto* member = found.base->try_as<ast::PackageMember>()) {
    found.symbol = &find_in_package(scope, member->package, member->name, member->location);
  } else {
    return found;
  }
  if (Unit& start = found.symbol->owner->unit; &start != &scope.unit) found.route = route_from_root(start);
  descend(scope, found);
  const bool is_own = &found.symbol->owner->unit == &scope.unit && found.symbol->kind != SymbolKind::Instance;
  if (is_own && !found.is_local() && has_one_instance(scope.unit)) found.route = {};
  return found;
}

ir::Reference route_from_root(Unit& unit) {
  if (unit.uses.empty()) return {.root = unit.root};
  if (!has_one_instance(unit)) unshare(unit);
  ir::Reference route = route_from_root(parent_of(*unit.uses[0]));
  route.path.push_back(unit.uses[0]->symbol->id);
  return route;
}

ir::SignalId signal_id(Scope& scope, const Found& found) {
  Symbol& symbol = *found.symbol;
  resolve(symbol);
  return ir::SignalId{stand_in(scope, found, &symbol, symbol.id, [&](std::uint32_t reference) {
    ir::Signal copy = symbol.owner->module().signals[symbol.id];
    if (copy.is_automatic) {
      scope.fail(found.base->location, "automatic variable '{}' cannot be named from outside", symbol.name);
    }
    copy.reference = reference;
    copy.delay = ir::kNone;
    const std::uint32_t id = index(scope.unit.top().add_signal(std::move(copy)));
    scope.unit.signals[id] = &symbol;
    return id;
  })};
}

ir::ScopeId scope_id(Scope& scope, const Found& found) {
  const Scope* inner = found.symbol->inner;
  if (inner == nullptr) scope.fail(found.base->location, "'{}' is not a scope", found.symbol->name);
  return ir::ScopeId{stand_in(scope, found, inner, index(inner->id), [&](std::uint32_t reference) {
    std::vector<ir::Scope>& scopes = scope.module().scopes;
    scopes.push_back(
        {.kind = inner->module()[inner->id].kind, .parent = ir::ScopeId{0}, .reference = reference});
    return static_cast<std::uint32_t>(scopes.size() - 1);
  })};
}

ir::SubroutineId subroutine_id(Scope& scope, const Found& found) {
  return ir::SubroutineId{
      stand_in(scope, found, found.symbol, found.symbol->id, [&](std::uint32_t reference) {
        scope.module().subroutines.push_back({.reference = reference});
        scope.unit.routines.push_back(found.symbol);
        return static_cast<std::uint32_t>(scope.unit.routines.size() - 1);
      })};
}

}  // namespace vsim::frontend::elaboration
