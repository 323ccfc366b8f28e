#include "frontend/elaborate/dynamic_locals.h"

#include "frontend/elaborate/dynamic_storage.h"
#include "frontend/elaborate/unit.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

std::span<const Symbol* const> dynamic_locals_of(const Symbol& routine) {
  const auto& all = routine.owner->unit.dynamic_locals;
  const auto own = all.find(&routine);
  return own != all.end() ? std::span(own->second) : std::span<const Symbol* const>();
}

ast::Direction direction_of(const Symbol& variable) {
  if (variable.is_result()) return ast::Direction::Output;
  return variable.port != nullptr ? variable.port->direction : ast::Direction::None;
}

}  // namespace

bool has_dynamic_locals(const Symbol& routine) { return !dynamic_locals_of(routine).empty(); }

std::vector<ir::StatementId> take_rooms(const Symbol& routine) {
  std::vector<ir::StatementId> steps;
  for (const Symbol* variable : dynamic_locals_of(routine)) {
    ArrayCode code(*variable->owner, variable->location);
    const ast::Direction direction = direction_of(*variable);
    const bool is_passed_in = direction == ast::Direction::Input || direction == ast::Direction::Inout;
    if (is_automatic(*variable) && !is_passed_in)
      steps.push_back(code.take_room(own_dynamic_array(*variable)));
    if (!is_automatic(*variable) && is_passed_in)
      steps.push_back(code.keep_room(own_dynamic_array(*variable)));
  }
  return steps;
}

void free_rooms(const Symbol& routine, std::vector<ir::StatementId>& steps) {
  for (const Symbol* variable : dynamic_locals_of(routine)) {
    const ast::Direction direction = direction_of(*variable);
    if (!is_automatic(*variable) || direction == ast::Direction::Output || direction == ast::Direction::Inout)
      continue;
    ArrayCode code(*variable->owner, variable->location);
    const DynamicArray array = own_dynamic_array(*variable);
    steps.push_back(code.free_room(array, code.room(array)));
  }
}

void refuse_dynamic_locals(const Scope& scope, std::span<const ir::StatementId> branches,
                           ir::Location location) {
  if (scope.routine == nullptr || !has_dynamic_locals(*scope.routine)) return;
  const ir::Module& module = scope.module();
  const ir::Accesses accesses = ir::find_accesses(module.code, module.subroutines, {.statements = branches});
  for (const auto* signals : {&accesses.reads, &accesses.writes}) {
    for (const ir::SignalId id : *signals) {
      if (!module[id].is_dynamic || !module[id].is_automatic) continue;
      scope.fail(location,
                 "a fork that may outlive its call and uses the automatic queue or dynamic array '{}' is not "
                 "supported",
                 scope.unit.signals[index(id)]->name);
    }
  }
}

}  // namespace vsim::frontend::elaboration
