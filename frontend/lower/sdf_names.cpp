#include "frontend/lower/sdf_names.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace vsim::frontend::lowering {
namespace {

std::vector<TerminalBit> selected_bits(ir::SignalId id, const ir::Signal& signal,
                                       std::optional<sdf::Port::Bits> select) {
  const ir::Bounds wanted = select ? ir::Bounds{select->left, select->right} : signal.bits;
  if (wanted.low() < signal.bits.low() || wanted.high() > signal.bits.high()) return {};
  std::vector<TerminalBit> bits;
  for (std::int64_t bit = wanted.low(); bit <= wanted.high(); ++bit) {
    bits.push_back({id, static_cast<std::uint32_t>(std::abs(bit - signal.bits.right))});
  }
  return bits;
}

}  // namespace

const SdfNames::ModuleIndex& SdfNames::module_index(std::uint32_t instance) {
  const auto [entry, is_new] = indices_.try_emplace(names_.instances[instance].module);
  ModuleIndex& found = entry->second;
  if (!is_new) return found;
  const ir::ModuleNames& module = names_.module_of(instance);
  for (const ir::ScopeName& scope : module.scopes) {
    const std::string outer = found.scope_prefixes.empty() ? "" : found.scope_prefixes[scope.parent];
    found.scope_prefixes.push_back(scope.name.empty() ? outer : outer + scope.name + ".");
  }
  for (std::uint32_t child = 0; child < module.children.size(); ++child) {
    found.children.emplace(found.scope_prefixes[module.children[child].scope] + module.children[child].name,
                           child);
  }
  for (std::uint32_t signal = 0; signal < module.signals.size(); ++signal) {
    const ir::SignalName& name = module.signals[signal];
    if (name.scope == 0 && name.kind != ir::SignalName::Kind::Hidden)
      found.signals.emplace(name.name, ir::SignalId{signal});
  }
  return found;
}

std::optional<ir::ScopePlace> SdfNames::descend(ir::ScopePlace from, const sdf::InstancePath& path) {
  if (path.empty()) return from;
  std::string name = module_index(from.instance).scope_prefixes[from.scope];
  for (const std::string& part : path) {
    name += part;
    const auto& children = module_index(from.instance).children;
    if (const auto child = children.find(name); child != children.end()) {
      from = {names_.instances[from.instance].first_child + child->second, 0};
      name.clear();
    } else {
      name += '.';
    }
  }
  return name.empty() ? std::optional(from) : std::nullopt;
}

std::vector<std::uint32_t> SdfNames::instances_of(const std::string& module, std::uint32_t top) const {
  std::vector<std::uint32_t> found;
  for (std::vector<std::uint32_t> waiting{top}; !waiting.empty();) {
    const std::uint32_t instance = waiting.back();
    waiting.pop_back();
    if (instance != 0 && names_.module_of(instance).name == module) found.push_back(instance);
    for (std::uint32_t child = 0; child < names_.module_of(instance).children.size(); ++child) {
      waiting.push_back(names_.instances[instance].first_child + child);
    }
  }
  return found;
}

// Tools disagree on whether `a[3]` is a bit of `a` or an escaped name, so both are tried.
std::vector<TerminalBit> SdfNames::bits(std::uint32_t instance, const sdf::Port& port) {
  const auto look_up = [&](const std::string& name, std::optional<sdf::Port::Bits> select) {
    const auto& signals = module_index(instance).signals;
    const auto signal = signals.find(name);
    if (signal == signals.end()) return std::vector<TerminalBit>{};
    return selected_bits(signal->second,
                         hierarchy_.modules[names_.instances[instance].module][signal->second], select);
  };
  std::vector<TerminalBit> found = look_up(port.name, port.bits);
  if (!found.empty()) return found;
  if (port.bits) return look_up(fmt::format("{}[{}]", port.name, port.bits->left), std::nullopt);
  const std::size_t bracket = port.name.rfind('[');
  if (bracket == std::string::npos) return found;
  std::int32_t bit = 0;
  const auto parsed =
      std::from_chars(port.name.data() + bracket + 1, port.name.data() + port.name.size(), bit);
  return parsed.ec == std::errc{} ? look_up(port.name.substr(0, bracket), sdf::Port::Bits{bit, bit}) : found;
}

}  // namespace vsim::frontend::lowering
