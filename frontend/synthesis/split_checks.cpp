#include "frontend/synthesis/split_checks.h"

#include <algorithm>
#include <set>

#include "frontend/synthesis/process_cells.h"
#include "frontend/synthesis/survey.h"
#include "ir/code_walk.h"

namespace vsim::frontend {
namespace {

using namespace synthesis;

using ir::StatementId;
using ir::StatementKind;

/// A smaller block gains nothing: its process still wakes as often.
constexpr int kFewestAssignments = 4;

using VariableSet = std::set<ir::SignalId>;

bool is_check(const ir::Code& code, StatementId id, const VariableSet& behavioural) {
  if (code[id].kind != StatementKind::Nonblocking) return code[id].kind == StatementKind::SystemCall;
  const ir::Expression* target = &code[code.operands(id)[0]];
  while (target->kind == ir::ExpressionKind::Slice || target->kind == ir::ExpressionKind::Select)
    target = &code[code.operands(*target)[0]];
  return target->kind == ir::ExpressionKind::Signal && behavioural.contains(target->signal());
}

/// What a statement holds, at any depth.
struct Contents {
  int assignments = 0;  ///< Calls of tasks too.
  bool has_check = false;
  bool has_jump_or_wait = false;
};

Contents contents_of(const ir::Code& code, StatementId root, const VariableSet& behavioural) {
  Contents contents;
  ir::for_each_statement(code, root, [&](StatementId id) {
    using enum StatementKind;
    const StatementKind kind = code[id].kind;
    if (is_check(code, id, behavioural)) {
      contents.has_check = true;
    } else if (kind == Assign || kind == Nonblocking || kind == Call) {
      ++contents.assignments;
    } else if (kind != Block && kind != If && kind != Case && kind != CaseItem && kind != While &&
               kind != Repeat) {
      contents.has_jump_or_wait = true;
    }
  });
  return contents;
}

/// Either half is `kNoStatement` if it would be empty.
struct Halves {
  StatementId checks = ir::kNoStatement;
  StatementId logic = ir::kNoStatement;
};

/// A statement like `model` around other children.
StatementId remade(ir::Code& code, StatementId model, std::vector<StatementId> children) {
  const ir::Statement statement = code[model];
  if (statement.kind == StatementKind::Block) std::erase(children, ir::kNoStatement);
  for (StatementId& child : children) {
    if (child == ir::kNoStatement) child = code.add(ir::Statement{.location = statement.location});
  }
  const std::vector<ir::ExpressionId> operands(code.operands(model).begin(), code.operands(model).end());
  return code.add(statement, operands, children);
}

Halves split(ir::Code& code, StatementId id, const VariableSet& behavioural) {
  const Contents contents = contents_of(code, id, behavioural);
  // A case needs all its labels in both halves.
  if (code[id].kind != StatementKind::CaseItem) {
    if (!contents.has_check) return {.logic = id};
    if (contents.assignments == 0) return {.checks = id};
  }
  std::vector<StatementId> checks;
  std::vector<StatementId> logic;
  for (const StatementId child : std::vector(code.children(id).begin(), code.children(id).end())) {
    const Halves halves = split(code, child, behavioural);
    checks.push_back(halves.checks);
    logic.push_back(halves.logic);
  }
  const Halves halves{remade(code, id, checks), remade(code, id, logic)};
  if (code[id].kind == StatementKind::Block) code.statements[ir::index(halves.logic)].attribute = ir::kNone;
  return halves;
}

ir::Accesses accesses_of(const ir::Module& module, std::span<const StatementId> statements) {
  return ir::find_accesses(module.code, module.subroutines, {.statements = statements, .follow_calls = true});
}

/// The order of the halves must not matter: they assign different variables, and the checks see nothing that
/// the logic changes at once.
bool are_independent(const ir::Module& module, const Halves& halves, const VariableSet& behavioural) {
  std::vector<StatementId> immediate;
  ir::for_each_statement(module.code, halves.logic, [&](StatementId id) {
    const StatementKind kind = module.code[id].kind;
    if (kind == StatementKind::Assign || kind == StatementKind::Call) immediate.push_back(id);
  });
  const std::vector<ir::SignalId> written = accesses_of(module, immediate).writes;
  const std::set<ir::SignalId> changed(written.begin(), written.end());
  const ir::Accesses checks = accesses_of(module, {&halves.checks, 1});
  const auto is_behavioural = [&](ir::SignalId id) { return behavioural.contains(id); };
  return std::ranges::all_of(checks.writes, is_behavioural) &&
         std::ranges::none_of(accesses_of(module, {&halves.logic, 1}).writes, is_behavioural) &&
         std::ranges::none_of(checks.reads, [&](ir::SignalId id) { return changed.contains(id); });
}

std::optional<Halves> split_process(ir::Module& module, const ir::Process& process,
                                    const VariableSet& behavioural) {
  ir::Code& code = module.code;
  const StatementId control = event_control_of(code, process);
  if (control == ir::kNoStatement) return std::nullopt;
  const StatementId body = code.children(control)[0];
  const Contents contents = contents_of(code, body, behavioural);
  if (!contents.has_check || contents.has_jump_or_wait || contents.assignments < kFewestAssignments)
    return std::nullopt;
  const Halves bodies = split(code, body, behavioural);
  const Halves halves{remade(code, control, {bodies.checks}), remade(code, control, {bodies.logic})};
  return are_independent(module, halves, behavioural) ? std::optional(halves) : std::nullopt;
}

}  // namespace

void split_checks(ir::Module& module, const VariableSet& behavioural) {
  // A testbench stays as it is written.
  if (module.ports.empty()) return;
  const std::vector<ir::Process> original = module.processes;
  std::vector<std::size_t> origins;
  for (std::size_t i = 0; i < original.size(); ++i) {
    const std::optional<Halves> halves = split_process(module, original[i], behavioural);
    if (!halves) continue;
    module.processes[i].body = halves->checks;
    module.processes.push_back(original[i]);
    module.processes.back().body = halves->logic;
    origins.push_back(i);
  }
  if (origins.empty()) return;

  const ModuleSurvey survey = survey_module(module);
  for (std::size_t i = origins.size(); i-- > 0;) {
    if (survey.processes[original.size() + i].refusal.empty()) continue;
    module.processes[origins[i]] = original[origins[i]];
    module.processes.erase(module.processes.begin() + original.size() + i);
  }
}

}  // namespace vsim::frontend
