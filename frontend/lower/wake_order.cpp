#include "frontend/lower/wake_order.h"

#include "ir/code_walk.h"

namespace vsim::frontend::lowering {

void make_updates_instant(ir::Behaviour& behaviour) {
  for (ir::Statement& statement : behaviour.code.statements) {
    if (statement.kind == ir::StatementKind::NonblockingAfter) statement.variant = 1;
  }
}

void mark_steps_aside(ir::Design& design) {
  ir::Behaviour& behaviour = design.behaviour;
  const auto is_task = [&](const ir::Subroutine& subroutine) {
    const ir::ScopePlace place = behaviour[subroutine.scope].place;
    return design.names.module_of(place.instance).scopes[place.scope].kind == ir::ScopeName::Kind::Task;
  };
  const auto mark = [&](ir::StatementId id) {
    ir::Statement& statement = behaviour.code.statements[index(id)];
    if ((statement.kind == ir::StatementKind::Block && statement.scope() != ir::kNoScope) ||
        (statement.kind == ir::StatementKind::Call && is_task(behaviour[statement.subroutine()])))
      statement.variant = 1;
  };
  for (const ir::Process& process : behaviour.processes)
    for_each_statement(behaviour.code, process.body, mark);
  for (const ir::Subroutine& subroutine : behaviour.subroutines) {
    if (is_task(subroutine)) for_each_statement(behaviour.code, subroutine.body, mark);
  }
}

}  // namespace vsim::frontend::lowering
