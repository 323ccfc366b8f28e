#include "frontend/elaborate/elaborate.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/drivers.h"
#include "frontend/elaborate/ports.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/specify.h"
#include "frontend/elaborate/statements.h"
#include "frontend/elaborate/structure.h"
#include "ir/error.h"

namespace vsim::frontend {
namespace elaboration {
namespace {

bool has_parameter_without_value(const ast::Module* module) {
  return std::ranges::any_of(module->items, [](const ast::Item* item) {
    const auto* parameter = item->try_as<ast::Parameter>();
    return parameter != nullptr && std::ranges::any_of(parameter->names, [](const ast::Declarator& name) {
             return name.initial == nullptr;
           });
  });
}

std::vector<const ast::Module*> choose_tops(const Compilation& compilation,
                                            const ElaborationOptions& options) {
  std::vector<const ast::Module*> tops =
      options.tops.empty() ? compilation.top_modules() : std::vector<const ast::Module*>{};
  if (options.parameters.empty() && !std::ranges::all_of(tops, has_parameter_without_value))
    std::erase_if(tops, has_parameter_without_value);
  // Icarus starts them in this order.
  std::sort(tops.begin(), tops.end(),
            [](const ast::Module* a, const ast::Module* b) { return a->name.text() < b->name.text(); });
  for (const std::string& name : options.tops) {
    const ast::Module* top = compilation.find_module(compilation.names.find(name));
    if (top == nullptr)
      throw ir::InputError(fmt::format("error: there is no module '{}' to be the top", name));
    if (std::find(tops.begin(), tops.end(), top) == tops.end()) tops.push_back(top);
  }
  if (tops.empty()) {
    throw ir::InputError(compilation.modules.empty()
                             ? "error: the sources define no module"
                             : "error: every module is instantiated by another; name the top with -s");
  }
  return tops;
}

Constant parse_parameter_value(const std::string& text, const Design& design) {
  const Compilation parsed = parse_text("-P.sv", fmt::format("localparam value = {};", text), design.sources);
  Design nothing_declared{parsed, design.options, design.sources, design.findings};
  Unit unit(nothing_declared, nullptr, {}, {});
  return lossless_constant(unit.top(),
                           *parsed.unit_items.front()->as<ast::Parameter>().names.front().initial);
}

void note_command_line_parameters(const Design& design, const std::vector<const ast::Module*>& tops) {
  for (const std::string& setting : design.options.parameters) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos)
      throw ir::InputError(fmt::format("error: -P {} lacks '=value'", setting));
    std::string path = setting.substr(0, equals);
    std::replace(path.begin(), path.end(), '.', ' ');
    const Override value{.constant = parse_parameter_value(setting.substr(equals + 1), design)};
    bool is_taken = false;
    for (const ast::Module* top : tops) {
      const std::string prefix = top->name.string() + ' ';
      const std::vector<Name> names = open_parameters(*top);
      const bool has_it =
          std::any_of(names.begin(), names.end(), [&](Name name) { return name.text() == path; });
      if (!has_it && !path.starts_with(prefix)) continue;
      design.findings.overrides[has_it ? prefix + path : path] = value;
      is_taken = true;
    }
    if (!is_taken) design.sources.warn({}, fmt::format("-P {} names no parameter of a top module", setting));
  }
}

void resolve_all(Unit& unit) {
  unit.module.signals.reserve(unit.symbols.size());
  // Resolving may add symbols.
  for (std::size_t i = 0; i < unit.symbols.size(); ++i) resolve(unit.symbols[i]);
  for (const auto& [path, source] : unit.overrides) {
    if (source.is_used) continue;
    std::string name = path;
    std::replace(name.begin(), name.end(), ' ', '.');
    unit.top().warn(source.location,
                    fmt::format("module '{}' has no parameter '{}'", unit.module.name, name));
  }
}

void lower_item(Scope& scope, const ast::Item& item) {
  switch (item.kind) {
    case ast::ItemKind::Declaration:
      lower_net_declaration(scope, item.as<ast::Declaration>());
      return lower_initializers(scope, item.as<ast::Declaration>());
    case ast::ItemKind::ContinuousAssign:
      return lower_continuous_assignment(scope, item.as<ast::ContinuousAssign>());
    case ast::ItemKind::Gate: return lower_gate(scope, item.as<ast::Gate>());
    case ast::ItemKind::Process: return lower_process(scope, item.as<ast::Process>());
    case ast::ItemKind::Path:
    case ast::ItemKind::TimingCheck: {
      // By default Icarus does not look into specify blocks.
      const Leniency leniency(scope);
      if (const auto* path = item.try_as<ast::Path>()) return lower_path(scope, *path);
      return lower_timing_check(scope, item.as<ast::TimingCheck>());
    }
    case ast::ItemKind::Instance: {
      const auto& instance = item.as<ast::Instance>();
      const Compilation& compilation = scope.design().compilation;
      if (compilation.find_module(instance.definition) != nullptr) return;
      return lower_primitive_instance(scope, instance, *compilation.find_primitive(instance.definition));
    }
    default: return;
  }
}

void lower_unit(Unit& unit) {
  if (unit.definition != nullptr) lower_ports(unit);
  // Subroutines come first, since `always_comb` looks into them.
  lower_subroutines(unit);
  for (const auto& [scope, items] : unit.bodies) {
    for (const ast::Item* item : items) lower_item(*scope, *item);
  }
  for (const Child& child : unit.children) lower_instance(child);
}

/// A variable may have become a net since its stand-ins were made.
void refresh_stand_ins(Unit& unit) {
  for (std::size_t id = 0; id < unit.signals.size(); ++id) {
    ir::Signal& signal = unit.module.signals[id];
    if (signal.reference != ir::kNone)
      signal.kind = unit.signals[id]->owner->module().signals[unit.signals[id]->id].kind;
  }
}

ir::Hierarchy attempt(Design& design, const std::vector<const ast::Module*>& tops) {
  build_structure(design, tops);
  apply_outward_defparams(design);
  for (const auto phase : {resolve_all, lower_unit, settle_variable_drivers, refresh_stand_ins}) {
    for (Unit* unit : design.finished) phase(*unit);
  }
  ir::Hierarchy hierarchy{.files = design.sources.names(),
                          .udps = std::move(design.udps),
                          .precision = static_cast<std::int8_t>(design.precision)};
  hierarchy.has_silent_initializers =
      std::any_of(tops.begin(), tops.end(), [](const ast::Module* top) { return top->is_system_verilog; });
  for (Unit* unit : design.finished) hierarchy.modules.push_back(std::move(unit->module));
  for (const Unit* root : design.roots) hierarchy.roots.push_back(root->id);
  return hierarchy;
}

}  // namespace
}  // namespace elaboration

ir::Hierarchy elaborate(const Compilation& compilation, const ElaborationOptions& options,
                        SourceSet& sources) {
  if (!options.for_checkpoint_1) compilation.breaches.refuse_first(compilation.has_system_verilog, sources);
  const std::vector<const ast::Module*> tops = elaboration::choose_tops(compilation, options);
  elaboration::Findings findings;
  elaboration::note_command_line_parameters({compilation, options, sources, findings}, tops);
  for (;;) {
    try {
      elaboration::Design design{compilation, options, sources, findings};
      return elaboration::attempt(design, tops);
    } catch (const elaboration::StartOver&) {
      continue;
    }
  }
}

}  // namespace vsim::frontend
