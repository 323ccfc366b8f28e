#include "frontend/lower/instance_tree.h"

#include <algorithm>

namespace vsim::frontend::lowering {
namespace {

constexpr std::uint64_t kMaxInstances = 1U << 27;
constexpr std::uint64_t kMaxSlots = 1U << 30;

ir::SignalName::Kind shown_kind(const ir::Signal& signal) {
  using Kind = ir::SignalName::Kind;
  if (signal.name.empty() || signal.is_array() || signal.is_automatic || signal.reference != ir::kNone)
    return Kind::Hidden;
  if (signal.type.is_real) return Kind::Real;
  switch (signal.kind) {
    case ir::SignalKind::Reg: return Kind::Reg;
    case ir::SignalKind::Integer: return Kind::Integer;
    case ir::SignalKind::Time: return Kind::Time;
    case ir::SignalKind::Event: return Kind::Event;
    default: return Kind::Wire;
  }
}

ir::ModuleNames name_module(const ir::Module& module, const ModuleRouting& routing) {
  ir::ModuleNames names{.name = module.name};
  for (const ir::Scope& scope : module.scopes) {
    const bool is_own = scope.reference == ir::kNone && scope.parent != ir::kNoScope;
    names.scopes.push_back(
        is_own ? ir::ScopeName{scope.name, static_cast<ir::ScopeName::Kind>(scope.kind), index(scope.parent)}
               : ir::ScopeName{});
  }
  names.signals.reserve(module.signals.size());
  for (std::size_t id = 0; id < module.signals.size(); ++id) {
    const ir::Signal& signal = module.signals[id];
    const bool has_no_value =
        routing.survey.storage[id] == Storage::Scratch && !routing.signals[id].behaviour_writes;
    names.signals.push_back({signal.name, has_no_value ? ir::SignalName::Kind::Hidden : shown_kind(signal),
                             signal.is_vector, signal.reference == ir::kNone ? index(signal.scope) : 0,
                             signal.type.width, signal.bits.left, signal.bits.right});
  }
  for (const ir::Instance& instance : module.instances)
    names.children.push_back({instance.name, index(instance.scope)});
  return names;
}

/// A few lines of source can ask for more instances than memory holds.
void check_size(const ir::Hierarchy& hierarchy, const SourceSet& sources) {
  struct Size {
    std::uint64_t instances = 1;
    std::uint64_t slots = 0;
  };
  std::vector<Size> sizes;
  const auto add = [&](Size& sum, ir::ModuleId part, ir::Location location) {
    sum = {sum.instances + sizes[index(part)].instances, sum.slots + sizes[index(part)].slots};
    if (sum.instances > kMaxInstances || sum.slots > kMaxSlots) {
      sources.error(location, "the design has more than 2^27 instances or 2^30 signals");
    }
  };
  for (const ir::Module& module : hierarchy.modules) {
    Size size{.slots = module.signals.size()};
    for (const ir::Instance& instance : module.instances) add(size, instance.module, instance.location);
    sizes.push_back(size);
  }
  Size total;
  for (const ir::ModuleId root : hierarchy.roots) add(total, root, hierarchy[root].location);
}

}  // namespace

ir::NameTable name_instances(const ir::Hierarchy& hierarchy, const std::vector<ModuleRouting>& routings,
                             const SourceSet& sources) {
  check_size(hierarchy, sources);
  ir::NameTable names;
  for (std::size_t id = 0; id < routings.size(); ++id)
    names.modules.push_back(name_module(hierarchy.modules[id], routings[id]));
  names.instances.push_back({.module = static_cast<std::uint32_t>(names.modules.size()), .first_child = 1});
  ir::ModuleNames& root = names.modules.emplace_back();
  root.scopes.emplace_back();
  for (const ir::ModuleId top : hierarchy.roots) {
    root.children.push_back({hierarchy[top].name});
    names.instances.push_back({.module = index(top)});
  }
  std::uint32_t slots = 0;
  for (std::uint32_t next = 1; next < names.instances.size(); ++next) {
    const ir::Module& module = hierarchy.modules[names.instances[next].module];
    names.instances[next].first_child = static_cast<std::uint32_t>(names.instances.size());
    names.instances[next].first_slot = slots;
    slots += module.signals.size();
    for (const ir::Instance& child : module.instances)
      names.instances.push_back({.module = index(child.module), .parent = next});
  }
  return names;
}

std::vector<std::uint32_t> innermost_first(const ir::NameTable& names) {
  std::vector<std::uint32_t> order;
  std::vector<std::uint32_t> waiting{0};
  while (!waiting.empty()) {
    const std::uint32_t instance = waiting.back();
    waiting.pop_back();
    if (instance != 0) order.push_back(instance);
    for (std::uint32_t child = 0; child < names.module_of(instance).children.size(); ++child) {
      waiting.push_back(names.instances[instance].first_child + child);
    }
  }
  std::ranges::reverse(order);
  return order;
}

}  // namespace vsim::frontend::lowering
