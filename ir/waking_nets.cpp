#include "ir/waking_nets.h"

#include "ir/code_walk.h"

namespace vsim::ir {
namespace {

bool is_watching(const Code& code, const Statement& statement) {
  switch (statement.kind) {
    case StatementKind::EventWait:
    case StatementKind::Wait:
    case StatementKind::Force:
    case StatementKind::ProceduralAssign: return true;
    case StatementKind::SystemCall: return is_monitor(code.call_sites[statement.attribute].call);
    default: return false;
  }
}

}  // namespace

std::vector<NetId> waking_nets(const Behaviour& behaviour) {
  const Code& code = behaviour.code;
  std::vector<ExpressionId> watched;
  for (const BehaviourAssignment& assignment : behaviour.assignments) watched.push_back(assignment.value);
  for (const Statement& statement : code.statements) {
    if (!is_watching(code, statement)) continue;
    watched.insert(watched.end(), code.operands(statement).begin(), code.operands(statement).end());
  }
  std::vector<bool> wakes(behaviour.variables.size());
  for (const SignalId variable :
       find_accesses(code, behaviour.subroutines, {.values = watched, .follow_calls = true}).reads) {
    wakes[index(variable)] = true;
    if (behaviour[variable].strength != kNoSignal) wakes[index(behaviour[variable].strength)] = true;
  }
  // What the behaviour passes on to cells, as it does with a forced net, changes them at once.
  for (const OutputBinding& output : behaviour.outputs) wakes[index(output.variable)] = true;

  std::vector<NetId> nets;
  for (const InputBinding& input : behaviour.inputs) {
    if (wakes[index(input.variable)]) nets.push_back(input.piece.net);
  }
  return nets;
}

}  // namespace vsim::ir
