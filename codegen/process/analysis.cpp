#include "codegen/process/analysis.h"

#include <algorithm>

#include "ir/code_walk.h"

namespace vsim::codegen::process {
namespace {

/// The statement waits for changes of its operands, or overrides its target.
bool watches_operands(const ir::Code& code, const ir::Statement& statement) {
  using enum ir::StatementKind;
  switch (statement.kind) {
    case EventWait:
    case Wait:
    case ProceduralAssign:
    case Force: return true;
    case SystemCall: return ir::is_monitor(code.call_sites[statement.attribute].call);
    default: return false;
  }
}

bool gives_up_control(ir::StatementKind kind) {
  using enum ir::StatementKind;
  return kind == Delay || kind == EventWait || kind == Wait || kind == Fork || kind == WaitFork ||
         kind == NonblockingAfter;
}

}  // namespace

std::vector<ir::SignalId> signals_in(const ir::Code& code, ir::ExpressionId root) {
  std::vector<ir::SignalId> signals;
  ir::for_each_expression(code, root, [&](ir::ExpressionId id) {
    if (names_signal(code[id].kind)) signals.push_back(code[id].signal());
  });
  return signals;
}

Analysis::Analysis(const ir::Behaviour& behaviour) : behaviour_(behaviour), code_(behaviour.code) {
  find_watched();
  find_effects();
  find_forks();
  find_frames();
}

void Analysis::find_watched() {
  watched_.resize(behaviour_.variables.size());
  for (const ir::Statement& statement : code_.statements) {
    if (!watches_operands(code_, statement)) continue;
    for (const ir::ExpressionId operand : code_.operands(statement)) watch_signals_in(operand);
  }
  for (const ir::BehaviourAssignment& assignment : behaviour_.assignments) watch_signals_in(assignment.value);
  for (const ir::OutputBinding& output : behaviour_.outputs) watched_[index(output.variable)] = true;
  for (const ir::MemoryBinding& memory : behaviour_.memories) watched_[index(memory.variable)] = true;
}

void Analysis::watch_signals_in(ir::ExpressionId root) {
  for (const ir::SignalId signal : signals_in(code_, root)) watched_[index(signal)] = true;
}

void Analysis::find_effects() {
  effects_.reserve(code_.expressions.size());
  for (const ir::Expression& node : code_.expressions) {
    const bool writes =
        node.kind == ir::ExpressionKind::Call || (node.kind == ir::ExpressionKind::SystemCall &&
                                                  !describe(code_.call_sites[node.attribute].call).is_pure);
    effects_.push_back(writes || std::ranges::any_of(code_.operands(node),
                                                     [&](ir::ExpressionId id) { return has_effects(id); }));
  }
}

void Analysis::find_forks() {
  forks_.reserve(code_.statements.size());
  for (const ir::Statement& node : code_.statements) {
    forks_.push_back(
        node.kind == ir::StatementKind::Fork ||
        std::ranges::any_of(code_.children(node), [&](ir::StatementId id) { return has_fork(id); }));
  }
}

// Works up the call graph from its leaves. What is never reached calls itself, or something that yields.
void Analysis::find_frames() {
  const std::vector<ir::Subroutine>& subroutines = behaviour_.subroutines;
  framed_.assign(subroutines.size(), true);
  std::vector<std::vector<std::uint32_t>> callers(subroutines.size());
  std::vector<std::size_t> obstacles(subroutines.size());
  std::vector<std::uint32_t> plain;
  for (std::uint32_t id = 0; id < subroutines.size(); ++id) {
    const auto calls = find_accesses(code_, subroutines, {.statements = {&subroutines[id].body, 1}}).calls;
    for (const ir::SubroutineId callee : calls) callers[index(callee)].push_back(id);
    obstacles[id] = calls.size() + (may_yield(subroutines[id]) ? 1 : 0);
    if (obstacles[id] == 0) plain.push_back(id);
  }
  while (!plain.empty()) {
    const std::uint32_t id = plain.back();
    plain.pop_back();
    framed_[id] = false;
    for (const std::uint32_t caller : callers[id]) {
      if (--obstacles[caller] == 0) plain.push_back(caller);
    }
  }
}

/// Disabling a scope elsewhere counts, as it may unwind this very call.
bool Analysis::may_yield(const ir::Subroutine& subroutine) const {
  std::vector<ir::ScopeId> own_scopes{subroutine.scope};
  bool yields = false;
  ir::for_each_statement(code_, subroutine.body, [&](ir::StatementId id) {
    const ir::Statement& node = code_[id];
    if (node.kind == ir::StatementKind::Block && node.scope() != ir::kNoScope)
      own_scopes.push_back(node.scope());
    yields = yields || gives_up_control(node.kind) ||
             (node.kind == ir::StatementKind::Disable && std::ranges::count(own_scopes, node.scope()) == 0);
  });
  return yields;
}

}  // namespace vsim::codegen::process
