#include "frontend/lower/start_order.h"

#include <algorithm>
#include <tuple>

namespace vsim::frontend::lowering {
namespace {

enum class Member : std::uint8_t { OuterBlock, Instance, Process, NestedBlock };

std::uint64_t path_step(Member member, std::uint32_t number) {
  return std::uint64_t{static_cast<std::uint8_t>(member)} << 32 | number;
}

}  // namespace

StartPosition StartOrder::position(std::uint32_t instance, const ir::Process& process) const {
  const bool is_initializer = process.kind == ir::ProcessKind::Initializer;
  StartPosition result{{}, !is_initializer, process.location.line, process.location.column};
  if (is_initializer && has_silent_initializers_) return result;
  result.path.push_back(path_step(Member::Process, 0));
  for (ir::ScopePlace place{instance, index(process.scope)}; place != ir::ScopePlace{};) {
    const ir::ScopePlace outer = enclosing_scope(names_, place);
    if (place.scope == 0) {
      result.path.push_back(path_step(Member::Instance, place.instance));
    } else if (names_.module_of(place.instance).scopes[place.scope].kind == ir::ScopeName::Kind::Generate) {
      result.path.push_back(
          path_step(outer.scope == 0 ? Member::OuterBlock : Member::NestedBlock, place.scope));
    }
    place = outer;
  }
  std::ranges::reverse(result.path);
  return result;
}

StartPosition StartOrder::position(const ir::Behaviour& behaviour, ir::Process process) const {
  const ir::ScopePlace place = behaviour[process.scope].place;
  process.scope = ir::ScopeId{place.scope};
  return position(place.instance, process);
}

// Lines do not count here: those of one scope are in source order already, also across included files.
void StartOrder::sort(ir::Behaviour& behaviour) const {
  std::vector<std::pair<StartPosition, ir::Process>> placed;
  placed.reserve(behaviour.processes.size());
  for (const ir::Process& process : behaviour.processes)
    placed.emplace_back(position(behaviour, process), process);
  std::ranges::stable_sort(placed, {}, [](const auto& entry) {
    return std::tie(entry.first.path, entry.first.follows_initializers);
  });
  std::ranges::transform(placed, behaviour.processes.begin(), [](const auto& entry) { return entry.second; });
}

void fix_start_order(ir::Behaviour& behaviour) {
  for (ir::Process& process : behaviour.processes) {
    if (process.kind == ir::ProcessKind::Initializer) process.kind = ir::ProcessKind::Initial;
  }
}

}  // namespace vsim::frontend::lowering
