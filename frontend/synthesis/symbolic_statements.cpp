// Control flow. A test that is not constant runs each arm in a layer of its own and merges the layers.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "frontend/synthesis/refusal.h"
#include "frontend/synthesis/symbolic_run.h"

namespace vsim::frontend::synthesis {
namespace {

using ir::StatementKind;

// Cells compute every path in every cycle. Past these sizes, behaviour that takes one path is the better way.
constexpr std::uint64_t kMostSteps = 1'000'000;
constexpr std::uint32_t kMostCells = 200'000;
constexpr std::size_t kMostOpenArms = 600;
/// The widest selector for which a `case` may become a table.
constexpr std::uint32_t kWidestTableIndex = 12;

ir::CellKind comparison_for(ir::CaseMatch match) {
  if (match == ir::CaseMatch::Exact) return ir::CellKind::CaseEqual;
  return match == ir::CaseMatch::IgnoreZ ? ir::CellKind::CasezEqual : ir::CellKind::CasexEqual;
}

/// Gives the choice a table if all labels are known numbers. There is a list of labels for each condition.
void index_arms(Choice& choice, const Bits& selector, std::span<const std::vector<Bits>> labels) {
  const std::uint32_t width = selector.significant_width();
  if (width == 0 || width > kWidestTableIndex) return;
  std::vector<std::uint32_t> table(std::size_t{1} << width, labels.size());
  for (std::size_t arm = labels.size(); arm-- > 0;) {
    for (const Bits& label : labels[arm]) {
      const std::optional<std::int64_t> number = label.to_integer(false);
      if (!number) return;
      if (static_cast<std::size_t>(*number) < table.size()) table[*number] = arm;
    }
  }
  choice.arm_by_index = std::move(table);
  choice.index = selector.resized(width);
}

const char* why_not_cells(StatementKind kind) {
  using enum StatementKind;
  switch (kind) {
    case Delay: return "has a delay";
    case EventWait:
    case Wait:
    case NonblockingAfter: return "waits at more than one place";
    case ProceduralAssign:
    case Deassign:
    case Force:
    case Release: return "uses force, release, assign or deassign";
    case Trigger: return "uses a named event";
    default: return "uses fork";
  }
}

}  // namespace

void SymbolicRun::count_work() {
  // Pulse flags come only after the survey, whose answer they must not change.
  const bool counts_cells = context_.pulsing_signals.empty();
  if (++steps_ > kMostSteps ||
      (counts_cells && context_.cells().netlist().size() - first_cell_ > kMostCells)) {
    throw Refusal{"is too large once its loops are unrolled"};
  }
}

void SymbolicRun::run(ir::StatementId id) {
  if (id == ir::kNoStatement) return;
  count_work();
  const ir::Statement& statement = code_[id];
  using enum StatementKind;
  switch (statement.kind) {
    case Block: return run_block(statement);
    case Assign:
    case Nonblocking: return run_assignment(statement);
    case If: return run_if(statement);
    case Case: return run_case(statement);
    case While:
    case DoWhile:
    case Repeat:
    case Forever: return run_loop(statement);
    case Break:
    case Continue:
    case Return:
    case Disable: return leave(statement);
    case Call: call(statement.subroutine(), code_.operands(statement)); return;
    case Evaluate: evaluate(code_.operands(statement)[0]); return;
    case SystemCall:
      throw Refusal{fmt::format("calls {}", ir::describe(code_.call_sites[statement.attribute].call).name)};
    default: throw Refusal{why_not_cells(statement.kind)};
  }
}

void SymbolicRun::run_block(const ir::Statement& block) {
  exits_.push_back({StatementKind::Disable, block.scope()});
  Guards guards;
  for (const ir::StatementId& child : code_.children(block)) {
    run(child);
    if (&child != &code_.children(block).back() && !guard_against_exits(guards)) break;
  }
  close_guards(guards);
  close_exit();
}

void SymbolicRun::run_if(const ir::Statement& statement) {
  const std::span<const ir::ExpressionId> tests = code_.operands(statement);
  const std::span<const ir::StatementId> bodies = code_.children(statement);
  Choice choice;
  std::vector<ir::StatementId> arms;
  std::size_t next = 0;
  for (; next < tests.size(); ++next) {
    Bits condition = evaluate(tests[next]);
    if (condition.is_ones()) break;
    if (condition.is_constant()) continue;
    choice.conditions.push_back(std::move(condition));
    arms.push_back(bodies[next]);
  }
  arms.push_back(next < bodies.size() ? bodies[next] : ir::kNoStatement);
  run_arms(choice, arms);
}

void SymbolicRun::run_case(const ir::Statement& statement) {
  const Bits selector = evaluate(code_.operands(statement)[0]);
  Choice choice{.is_exclusive = statement.match() == ir::CaseMatch::Exact};
  std::vector<ir::StatementId> arms;
  std::vector<std::vector<Bits>> labels_by_arm;
  std::set<std::string> constants_seen;
  ir::StatementId otherwise = ir::kNoStatement;
  for (const ir::StatementId item : code_.children(statement)) {
    std::vector<Bits> labels;
    Bits matches;
    for (const ir::ExpressionId expression : code_.operands(item)) {
      Bits label = evaluate(expression);
      if (label.is_constant() && !constants_seen.insert(label.to_logic().to_binary()).second) continue;
      choice.is_exclusive = choice.is_exclusive && label.is_constant();
      matches.append(operators_.equal(comparison_for(statement.match()), selector, label));
      labels.push_back(std::move(label));
    }
    Bits condition = operators_.reduce(ir::CellKind::ReduceOr, matches);
    if (code_.operands(item).empty() || condition.is_ones()) {
      otherwise = code_.children(item)[0];
      break;
    }
    if (condition.is_constant()) continue;
    choice.conditions.push_back(std::move(condition));
    labels_by_arm.push_back(std::move(labels));
    arms.push_back(code_.children(item)[0]);
  }
  if (choice.is_exclusive) index_arms(choice, selector, labels_by_arm);
  arms.push_back(otherwise);
  run_arms(choice, arms);
}

void SymbolicRun::run_arms(const Choice& choice, std::span<const ir::StatementId> arms) {
  if (choice.conditions.empty()) return run(arms[0]);
  PathState& paths = variables_.paths();
  std::vector<PathState::Layer> layers;
  for (const ir::StatementId arm : arms) {
    paths.enter_arm();
    run(arm);
    layers.push_back(paths.leave_arm());
  }
  paths.merge(choice, layers);
}

Bits SymbolicRun::loop_condition(const ir::Statement& loop, std::int64_t iteration, const Bits& count) {
  if (loop.kind == StatementKind::Repeat) {
    const bool is_signed = code_[code_.operands(loop)[0]].type.is_signed;
    if (!count.is_constant()) throw Refusal{"has a loop with no constant bound"};
    const std::uint32_t width = std::max(count.width(), ir::kWordBits) + 1;
    return operators_.less(Bits::number(iteration, width), count.resized(width, is_signed), true);
  }
  const bool is_tested =
      loop.kind == StatementKind::While || (loop.kind == StatementKind::DoWhile && iteration != 0);
  return is_tested ? evaluate(code_.operands(loop)[0]) : Bits::ones(1);
}

void SymbolicRun::run_loop(const ir::Statement& loop) {
  const std::span<const ir::StatementId> children = code_.children(loop);
  const Bits count = loop.kind == StatementKind::Repeat ? evaluate(code_.operands(loop)[0]) : Bits();
  exits_.push_back({StatementKind::Break});
  Guards guards;
  for (std::int64_t iteration = 0; guard(guards, loop_condition(loop, iteration, count)); ++iteration) {
    count_work();
    run_leavable({StatementKind::Continue}, children[0]);
    if (!guard_against_exits(guards)) break;
    if (children.size() > 1) run(children[1]);
  }
  close_guards(guards);
  close_exit();
}

void SymbolicRun::run_leavable(Exit exit, ir::StatementId body) {
  exits_.push_back(exit);
  run(body);
  close_exit();
}

void SymbolicRun::leave(const ir::Statement& statement) {
  const auto exit = std::find_if(exits_.rbegin(), exits_.rend(), [&](const Exit& open) {
    return statement.kind == StatementKind::Disable ? open.scope == statement.scope()
                                                    : open.kind == statement.kind;
  });
  if (exit == exits_.rend()) throw Refusal{"disables a block that it is not in"};
  if (!exit->flag) exit->flag = variables_.paths().add_slot(Bits::zeros(1));
  variables_.paths().write(*exit->flag, 0, Bits::ones(1));
}

void SymbolicRun::close_exit() {
  if (exits_.back().flag) variables_.paths().forget(*exits_.back().flag);
  exits_.pop_back();
}

/// False if the condition never holds.
bool SymbolicRun::guard(Guards& guards, const Bits& condition) {
  if (condition.is_constant()) return condition.is_ones();
  if (variables_.paths().depth() >= kMostOpenArms) throw Refusal{"has a loop with no constant bound"};
  guards.push_back(condition);
  variables_.paths().enter_arm();
  return true;
}

/// False if every path is leaving.
bool SymbolicRun::guard_against_exits(Guards& guards) {
  PathState& paths = variables_.paths();
  Bits flags;
  for (const Exit& exit : exits_) {
    if (exit.flag) flags.append(paths.read(*exit.flag, 0, 1)[0].value);
  }
  if (flags.empty() || flags.is_zero()) return true;
  if (!guard(guards, operators_.bit_not(operators_.reduce(ir::CellKind::ReduceOr, flags)))) return false;
  for (const Exit& exit : exits_) {
    if (exit.flag) paths.write(*exit.flag, 0, Bits::zeros(1));
  }
  return true;
}

void SymbolicRun::close_guards(Guards& guards) {
  for (; !guards.empty(); guards.pop_back()) {
    const std::array<PathState::Layer, 2> arms{variables_.paths().leave_arm(), {}};
    variables_.paths().merge({.conditions = {guards.back()}}, arms);
  }
}

}  // namespace vsim::frontend::synthesis
