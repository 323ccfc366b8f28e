#include "frontend/synthesis/scratch_variables.h"

#include <algorithm>
#include <map>
#include <set>

#include "frontend/synthesis/process_cells.h"
#include "ir/code_walk.h"

namespace vsim::frontend::synthesis {
namespace {

using ir::StatementKind;
using SignalSet = std::set<ir::SignalId>;

void add_signals(const ir::Code& code, ir::ExpressionId root, SignalSet& signals) {
  if (root == ir::kNoExpression) return;
  ir::for_each_expression(code, root, [&](ir::ExpressionId id) {
    if (ir::names_signal(code[id].kind)) signals.insert(code[id].signal());
  });
}

SignalSet signals_in(const ir::Code& code, ir::StatementId root) {
  SignalSet signals;
  if (root == ir::kNoStatement) return signals;
  ir::for_each_statement(code, root, [&](ir::StatementId id) {
    for (const ir::ExpressionId operand : code.operands(id)) add_signals(code, operand, signals);
  });
  return signals;
}

SignalSet signals_in_structure(const ir::Module& module) {
  SignalSet signals;
  const auto add_list = [&](ir::ListRange list) {
    for (const ir::ExpressionId root : module.code.list(list)) add_signals(module.code, root, signals);
  };
  for (const ir::Port& port : module.ports) add_signals(module.code, port.expression, signals);
  for (const ir::ContinuousAssignment& assignment : module.assignments)
    add_signals(module.code, assignment.value, signals);
  for (const ir::Instance& instance : module.instances) add_list(instance.connections);
  for (const ir::Gate& gate : module.gates) add_list(gate.terminals);
  return signals;
}

bool is_in_subroutine(const ir::Module& module, ir::ScopeId scope) {
  for (; scope != ir::kNoScope; scope = module[scope].parent) {
    if (module[scope].kind == ir::ScopeKind::Task || module[scope].kind == ir::ScopeKind::Function)
      return true;
  }
  return false;
}

/// Whether other processes may run between the start of the statement and what comes next in it.
bool may_suspend(const ir::Statement& statement) {
  using enum StatementKind;
  const StatementKind kind = statement.kind;
  return kind == Delay || kind == EventWait || kind == Wait || kind == WaitFork || kind == Fork;
}

/// Strikes from a set of variables those that a process may read without having assigned them since it last
/// waited.
class EarlyReadFinder {
 public:
  EarlyReadFinder(const ir::Module& module, SignalSet& candidates)
      : module_(module), candidates_(candidates) {}

  void visit(ir::StatementId id, SignalSet& assigned) {
    const ir::Code& code = module_.code;
    const ir::Statement& statement = code[id];
    std::span<const ir::ExpressionId> operands = code.operands(statement);
    const bool assigns_whole =
        statement.kind == StatementKind::Assign && code[operands[0]].kind == ir::ExpressionKind::Signal;
    // The list of `@*` names all that the body reads, and the body is looked at anyway.
    const bool is_implied_list = has_implied_list(statement);
    const bool suspends = statement.kind != StatementKind::Block && !assigned.empty() && holds_wait(id);
    const bool tests_first = statement.kind == StatementKind::If || statement.kind == StatementKind::Case;
    if ((suspends && !tests_first) || defers_reads(statement)) assigned.clear();
    const SignalSet at_start = assigned;
    if (!is_implied_list) check_reads(assigns_whole ? operands.subspan(1) : operands, assigned);
    if (assigns_whole && candidates_.contains(code[operands[0]].signal()))
      assigned.insert(code[operands[0]].signal());
    for (const ir::StatementId child : code.children(statement)) {
      SignalSet in_child = assigned;
      visit(child, statement.kind == StatementKind::Block ? assigned : in_child);
    }
    // A named block may be left before its assignments.
    if (suspends || (statement.kind == StatementKind::Block && statement.attribute != ir::kNone)) {
      std::erase_if(assigned, [&](ir::SignalId signal) { return suspends || !at_start.contains(signal); });
    }
  }

 private:
  bool holds_wait(ir::StatementId root) {
    bool found = false;
    ir::for_each_statement(module_.code, root, [&](ir::StatementId id) {
      const ir::Statement& statement = module_.code[id];
      found = found || may_suspend(statement) ||
              (statement.kind == StatementKind::Call && task_waits(statement.subroutine()));
    });
    return found;
  }

  bool task_waits(ir::SubroutineId task) {
    // A recursive call finds the answer that is safe.
    const auto [entry, is_new] = task_waits_.emplace(task, true);
    if (is_new && module_[task].reference == ir::kNone) entry->second = holds_wait(module_[task].body);
    return entry->second;
  }

  bool defers_reads(const ir::Statement& statement) const {
    if (statement.kind == StatementKind::Force || statement.kind == StatementKind::ProceduralAssign)
      return true;
    if (statement.kind != StatementKind::SystemCall) return false;
    const ir::SystemCall call = module_.code.call_sites[statement.attribute].call;
    return is_strobe(call) || is_monitor(call);
  }

  void check_reads(std::span<const ir::ExpressionId> operands, const SignalSet& assigned) {
    SignalSet reads;
    for (const ir::ExpressionId operand : operands) add_signals(module_.code, operand, reads);
    for (const ir::SignalId signal : reads) {
      if (!assigned.contains(signal)) candidates_.erase(signal);
    }
  }

  const ir::Module& module_;
  SignalSet& candidates_;
  std::map<ir::SubroutineId, bool> task_waits_;
};

/// The variables that the loop conditions of several processes read.
SignalSet shared_loop_variables(const ir::Module& module) {
  SignalSet seen;
  SignalSet shared;
  for (const ir::Process& process : module.processes) {
    SignalSet own;
    ir::for_each_statement(module.code, process.body, [&](ir::StatementId id) {
      if (module.code[id].kind == StatementKind::While)
        add_signals(module.code, module.code.operands(id)[0], own);
    });
    for (const ir::SignalId signal : own) {
      if (!seen.insert(signal).second && module[signal].reference == ir::kNone) shared.insert(signal);
    }
  }
  return shared;
}

}  // namespace

std::vector<ir::SignalId> find_scratch_variables(const ir::Module& module) {
  SignalSet counters = shared_loop_variables(module);
  if (counters.empty() && module.subroutines.empty()) return {};
  SignalSet named_outside = signals_in_structure(module);
  std::erase_if(counters, [&](ir::SignalId signal) { return named_outside.contains(signal); });
  for (const ir::Subroutine& subroutine : module.subroutines) {
    for (const ir::SignalId signal : signals_in(module.code, subroutine.body)) counters.erase(signal);
  }
  EarlyReadFinder finder(module, counters);
  for (const ir::Process& process : module.processes) {
    SignalSet assigned;
    if (!counters.empty()) finder.visit(process.body, assigned);
    named_outside.merge(signals_in(module.code, process.body));
  }

  std::vector<ir::SignalId> scratch(counters.begin(), counters.end());
  for (std::uint32_t i = 0; i < module.signals.size(); ++i) {
    const ir::Signal& signal = module.signals[i];
    if (signal.reference == ir::kNone && is_in_subroutine(module, signal.scope) &&
        !named_outside.contains(ir::SignalId{i})) {
      scratch.push_back(ir::SignalId{i});
    }
  }
  return scratch;
}

}  // namespace vsim::frontend::synthesis
