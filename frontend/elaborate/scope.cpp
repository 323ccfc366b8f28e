#include "frontend/elaborate/scope.h"

#include <fmt/core.h>

#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {

Design& Scope::design() const { return unit.design; }
TypeTable& Scope::types() const { return unit.design.findings.types; }
ir::Module& Scope::module() const { return unit.module; }
TreeBuilder& Scope::build() const { return unit.builder; }

Symbol* Scope::find(Name name) const {
  const auto found = symbols.find(name);
  return found == symbols.end() ? nullptr : found->second;
}

Symbol& Scope::add_unlisted(SymbolKind kind, Name name, ir::Location location) {
  return unit.symbols.emplace_back(Symbol{.kind = kind, .location = location, .name = name, .owner = this});
}

Symbol& Scope::add(SymbolKind kind, Name name, ir::Location location) {
  Symbol*& entry = symbols[name];
  if (entry != nullptr) {
    fail(location, fmt::format("'{}' is already declared at {}", name.text(),
                               design().sources.describe(entry->location)));
  }
  entry = &add_unlisted(kind, name, location);
  return *entry;
}

Scope& Scope::add_scope(ir::ScopeKind kind, std::string name) {
  ir::ScopeId inner = id;
  if (!name.empty()) {
    inner = ir::ScopeId{static_cast<std::uint32_t>(module().scopes.size())};
    module().scopes.push_back({.name = std::move(name), .kind = kind, .parent = id});
  }
  return unit.scopes.emplace_back(
      Scope{.unit = unit, .parent = this, .id = inner, .routine = routine, .is_automatic = is_automatic});
}

ir::ExpressionId Scope::add_hidden(ir::SignalKind kind, ir::Type type, ir::Location location) {
  const ir::SignalId signal =
      add_signal({.kind = type.is_real && !ir::is_net(kind) ? ir::SignalKind::Real : kind,
                  .is_automatic = is_automatic,
                  .type = type,
                  .bits = {static_cast<std::int32_t>(type.width - 1), 0},
                  .location = location});
  return build().signal(signal, type);
}

ir::SignalId Scope::add_signal(ir::Signal signal) {
  const ir::SignalId added{static_cast<std::uint32_t>(module().signals.size())};
  if (signal.is_automatic) module().subroutines[routine->id].automatics.push_back(added);
  signal.scope = id;
  module().signals.push_back(std::move(signal));
  unit.signals.push_back(nullptr);
  return added;
}

ir::ScopeId Scope::printed_id(bool is_shown) {
  if (parent == nullptr || (!is_unnamed() && !is_shown)) return id;
  const ir::ScopeId outer = parent->printed_id(is_shown);
  if (is_unnamed() ? made_up_name.empty() : outer == parent->id) return is_unnamed() ? outer : id;
  if (made_up_id == ir::kNoScope || module()[made_up_id].parent != outer) {
    made_up_id = ir::ScopeId{static_cast<std::uint32_t>(module().scopes.size())};
    module().scopes.push_back({.name = is_unnamed() ? made_up_name : module()[id].name,
                               .kind = ir::ScopeKind::Block,
                               .parent = outer});
  }
  return made_up_id;
}

std::string Scope::path() const {
  if (parent == nullptr) return {};
  return is_unnamed() ? parent->path() : parent->path() + module()[id].name + ' ';
}

void Scope::fail(ir::Location location, std::string_view message) const {
  design().sources.error(location, message);
}

void Scope::fail(ir::Location location, std::string_view message, Name name) const {
  fail(location, fmt::format(fmt::runtime(message), name.text()));
}

void Scope::warn(ir::Location location, std::string_view message) const {
  design().sources.warn(location, message);
}

void Scope::forbid(ir::Location location, std::string_view message) const {
  const bool is_generated = unit.definition != nullptr && unit.definition->is_generated;
  if (!is_for_checkpoint_1() && !design().is_lenient && !is_generated) fail(location, message);
}

void Scope::forbid_in_verilog(ir::Location location, std::string_view what) const {
  if (!design().compilation.has_system_verilog) forbid(location, needs_system_verilog(what));
}

bool Scope::is_for_checkpoint_1() const { return design().options.for_checkpoint_1; }

Unit::Unit(Design& owner, const ast::Module* source, Name unit_name, ir::Location location)
    : design(owner), definition(source) {
  module.name = unit_name.string();
  module.location = location;
  module.scopes.emplace_back();
  scopes.push_back({.unit = *this});
  self = {
      .kind = SymbolKind::Block, .location = location, .name = unit_name, .owner = &top(), .inner = &top()};
}

DependencyLevel::DependencyLevel(const Scope& scope, ir::Location location)
    : depth_(scope.design().dependency_depth) {
  if (depth_ >= kMaxDependencyDepth) {
    scope.fail(location, fmt::format("constants and constant function calls are nested more than {} deep",
                                     kMaxDependencyDepth));
  }
  ++depth_;
}

}  // namespace vsim::frontend::elaboration
