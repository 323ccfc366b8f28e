#include "frontend/elaborate/structure.h"

#include <fmt/core.h>

#include <algorithm>
#include <exception>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/declarations.h"
#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/lookup.h"
#include "frontend/elaborate/resolution.h"
#include "ir/error.h"

namespace vsim::frontend::elaboration {
namespace {

ir::Timescale lower_timescale(ast::Timescale scale) {
  return {static_cast<std::int8_t>(scale.unit), static_cast<std::int8_t>(scale.precision)};
}

/// Takes the overrides below `prefix`, with the prefix cut off.
Overrides overrides_below(Overrides& all, const std::string& prefix) {
  Overrides below;
  for (auto entry = all.lower_bound(prefix); entry != all.end() && entry->first.starts_with(prefix);
       ++entry) {
    Override& copy = below[entry->first.substr(prefix.size())] = entry->second;
    copy.is_used = false;
    entry->second.is_used = true;
  }
  return below;
}

/// A `defparam` wins over the instance's own list.
Overrides overrides_for(Unit& parent, const Child& child, const ast::Module& definition) {
  Scope& scope = *child.symbol->owner;
  Overrides overrides = parent.overrides.empty()
                            ? Overrides{}
                            : overrides_below(parent.overrides, scope.path() + child.name + ' ');
  const ast::List<ast::Argument> given = child.syntax->parameters;
  const std::vector<Name> by_position =
      given.empty() || given[0].name ? std::vector<Name>{} : open_parameters(definition);
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (given[i].value == nullptr) continue;
    if (!given[i].name && i >= by_position.size()) {
      scope.warn(given[i].location,
                 fmt::format("module '{}' has no parameter for this value", definition.name.text()));
      continue;
    }
    const Name name = given[i].name ? given[i].name : by_position[i];
    overrides.try_emplace(
        name.string(),
        Override{.expression = given[i].value, .scope = &scope, .location = given[i].location});
  }
  return overrides;
}

std::string describe_constant(const Constant& constant) {
  return fmt::format("{:d}{:d}{:d}{:d}{}", constant.type->is_signed, constant.type->is_real(),
                     constant.is_text, constant.is_unsized, constant.value.to_binary());
}

/// Equal for two units of one definition only if they would come out the same.
std::string describe_overrides(Unit& unit) {
  std::string key;
  for (const auto& [path, source] : unit.overrides) {
    Symbol* symbol = unit.top().find(unit.design.compilation.names.find(path));
    key += ' ' + path + '=';
    if (symbol != nullptr && symbol->kind == SymbolKind::Parameter) {
      key += describe_constant(value_of(*symbol));
    } else if (symbol != nullptr && symbol->kind == SymbolKind::Type) {
      resolve(*symbol);
      key += std::to_string(reinterpret_cast<std::uintptr_t>(symbol->type));
    } else if (source.expression != nullptr) {
      key += fmt::format("{}@{}", static_cast<const void*>(source.expression),
                         static_cast<const void*>(source.scope));
    } else {
      key += describe_constant(source.constant);
    }
  }
  return key;
}

std::unique_ptr<Unit> declare_module(Design& design, const ast::Module& definition, Overrides overrides) {
  auto unit = std::make_unique<Unit>(design, &definition, definition.name, definition.location);
  unit->lifetime = definition.lifetime;
  unit->module.timescale = lower_timescale(definition.timescale);
  unit->module.is_cell = definition.is_cell;
  unit->overrides = std::move(overrides);
  declare_items(unit->top(), definition.items);
  return unit;
}

void finish_unit(Unit& unit) {
  unit.id = ir::ModuleId{static_cast<std::uint32_t>(unit.design.finished.size())};
  unit.design.finished.push_back(&unit);
}

void expand_module(Unit& unit, std::uint32_t depth);

Unit& unit_for(Unit& parent, const Child& child, std::uint32_t depth) {
  Design& design = parent.design;
  const ast::Module& definition = *design.compilation.find_module(child.syntax->definition);
  Overrides overrides = overrides_for(parent, child, definition);
  std::unique_ptr<Unit> fresh =
      overrides.empty() ? nullptr : declare_module(design, definition, std::move(overrides));
  Unit* unshared = nullptr;
  Unit*& known =
      design.findings.unshared.contains(&definition)
          ? unshared
          : design.shared_units[definition.name.string() + (fresh ? describe_overrides(*fresh) : "")];
  if (known != nullptr) {
    if (index(known->id) == ir::kNone)
      parent.top().fail(child.syntax->location, "module '{}' instantiates itself without end",
                        definition.name);
    return *known;
  }
  if (depth >= kMaxInstanceDepth || design.units.size() >= kMaxModules) {
    parent.top().fail(
        child.syntax->location,
        depth >= kMaxInstanceDepth
            ? fmt::format("instances are nested more than {} deep", kMaxInstanceDepth)
            : fmt::format("the design has more than the limit of {} distinct modules", kMaxModules));
  }
  Unit& unit = *design.units.emplace_back(fresh ? std::move(fresh) : declare_module(design, definition, {}));
  known = &unit;
  expand_module(unit, depth + 1);
  return unit;
}

void expand_module(Unit& unit, std::uint32_t depth) {
  expand_items(unit.top(), unit.definition->items);
  for (const Child& child : unit.children) {
    Unit& inner = unit_for(unit, child, depth);
    child.symbol->inner = &inner.top();
    inner.uses.push_back(&child);
    unit.instance_count += inner.instance_count;
    if (unit.instance_count > kMaxInstances) {
      unit.top().fail(child.syntax->location,
                      fmt::format("the design has more than the limit of {} instances", kMaxInstances));
    }
  }
  finish_unit(unit);
}

Unit& add_root(Design& design, std::unique_ptr<Unit> unit) {
  unit->root = static_cast<std::uint32_t>(design.roots.size());
  design.roots.push_back(unit.get());
  return *design.units.emplace_back(std::move(unit));
}

Unit& add_package(Design& design, const ast::Package& package) {
  Unit& unit = add_root(design, std::make_unique<Unit>(design, nullptr, package.name, package.location));
  unit.lifetime = package.lifetime;
  unit.module.is_package = true;
  unit.module.timescale = lower_timescale(package.timescale);
  declare_items(unit.top(), package.items);
  unit.bodies.emplace_back(&unit.top(), package.items);
  finish_unit(unit);
  return unit;
}

/// The parameter's key in `Findings::overrides`.
std::string absolute_path(Scope& scope, const Found& found) {
  ir::Reference route =
      found.route.root == ir::kNone ? route_from_root(scope.unit) : ir::Reference{.root = found.route.root};
  route.path.insert(route.path.end(), found.route.path.begin(), found.route.path.end());
  const Unit* unit = scope.design().roots[route.root];
  std::string path = unit->module.name + ' ';
  for (const std::uint32_t step : route.path) {
    const Child& child = unit->children[step];
    path += child.symbol->owner->path() + child.name + ' ';
    unit = &child.unit();
  }
  return path + found.symbol->owner->path() + found.symbol->name.string();
}

void resolve_outward_defparam(Scope& scope, const ast::Defparam& defparam, Overrides& resolved) {
  const Found found = look_up(scope, *defparam.target);
  if (found.symbol->kind != SymbolKind::Parameter || !found.selectors.empty()) {
    scope.fail(defparam.location, "'{}' is not a parameter", found.symbol->name);
  }
  resolved[absolute_path(scope, found)] = {.constant = lossless_constant(scope, *defparam.value),
                                           .location = defparam.location};
}

}  // namespace

std::vector<Name> open_parameters(const ast::Module& definition) {
  std::vector<Name> names;
  for (const ast::Item* item : definition.items) {
    const auto* parameter = item->try_as<ast::Parameter>();
    if (parameter == nullptr || parameter->parameter != ast::ParameterKind::Parameter) continue;
    for (const ast::Declarator& declarator : parameter->names) names.push_back(declarator.name);
  }
  return names;
}

void build_structure(Design& design, const std::vector<const ast::Module*>& tops) {
  for (const ast::Package& package : design.compilation.packages) add_package(design, package);
  if (!design.compilation.unit_items.empty()) {
    const ast::Timescale own = design.compilation.unit_timescale;
    design.file_scope = &add_package(design, {.items = design.compilation.unit_items,
                                              .timescale = own.is_declared ? own : tops.front()->timescale});
    design.file_scope->module.name = "$unit";
  }
  for (const ast::Module* top : tops) {
    expand_module(add_root(design, declare_module(
                                       design, *top,
                                       overrides_below(design.findings.overrides, top->name.string() + ' '))),
                  0);
  }
  design.has_structure = true;
  design.precision = tops.front()->timescale.precision;
  for (const Unit* unit : design.finished)
    design.precision = std::min<int>(design.precision, unit->module.timescale.precision);
}

void apply_outward_defparams(Design& design) {
  Overrides resolved;
  // A target may come into being only through another `defparam`, so a failure counts once all else is
  // settled.
  std::exception_ptr failure;
  for (const auto& [scope, defparam] : design.outward_defparams) {
    try {
      resolve_outward_defparam(*scope, *defparam, resolved);
    } catch (const ir::InputError&) {
      if (!failure) failure = std::current_exception();
    }
  }
  const Override* changed = nullptr;
  for (const auto& [path, value] : resolved) {
    Override& applied = design.findings.overrides[path];
    if (applied.constant != value.constant) changed = &(applied = value);
  }
  if (changed != nullptr && ++design.findings.defparam_rounds > kMaxDefparamRounds) {
    design.sources.error(changed->location, "this 'defparam' keeps changing what it depends on");
  }
  if (changed != nullptr) throw StartOver{};
  if (failure) std::rethrow_exception(failure);
}

}  // namespace vsim::frontend::elaboration
