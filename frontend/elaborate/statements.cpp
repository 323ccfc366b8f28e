#include "frontend/elaborate/statements.h"

#include <algorithm>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/choices.h"
#include "frontend/elaborate/dynamic_copies.h"
#include "frontend/elaborate/dynamic_locals.h"
#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/foreach.h"
#include "frontend/elaborate/references.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/rules.h"
#include "frontend/elaborate/sensitivity.h"
#include "frontend/elaborate/timing_controls.h"
#include "frontend/elaborate/unit.h"
#include "frontend/elaborate/violation_reports.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

using Step = ir::StatementKind;

ir::StatementId assign_initial_value(Scope& scope, Symbol& variable) {
  const ast::Expression* initial = variable.declarator->initial;
  if (variable.type->is_dynamic())
    return assign_dynamic_array(scope, own_dynamic_array(variable), initial, variable.location);
  const Operand target = lower_target(scope, variable, Writer::Procedural);
  const ir::Type type = target.type->value_type();
  const ir::ExpressionId value =
      initial != nullptr ? lower_assigned(scope, *initial, *target.type)
                         : scope.build().constant(default_value(type, target.type->is_two_state), type);
  return scope.build().assignment(target.id, value, variable.location);
}

bool has_automatic_lifetime(const Scope& scope, const ast::Declaration& declaration) {
  if (declaration.lifetime != ast::Lifetime::Default) return declaration.lifetime == ast::Lifetime::Automatic;
  return scope.is_automatic;
}

/// The statements that give automatic variables their values on entry to a block or subroutine.
std::vector<ir::StatementId> enter_scope(Scope& scope, ast::Items declarations) {
  const bool is_fresh = scope.routine != nullptr && scope.routine->inner == &scope;
  std::vector<ir::StatementId> steps;
  for (const ast::Item* item : declarations) {
    const auto* declaration = item->try_as<ast::Declaration>();
    if (declaration == nullptr || declaration->direction != ast::Direction::None) continue;
    if (!has_automatic_lifetime(scope, *declaration)) {
      lower_initializers(scope, *declaration);
      continue;
    }
    for (const ast::Declarator& declarator : declaration->names) {
      Symbol& variable = *scope.find(declarator.name);
      resolve(variable);
      const bool is_reset =
          !is_fresh && scope.unit.is_system_verilog() && variable.type->kind != DataType::Kind::Event;
      if (declarator.initial != nullptr || is_reset) steps.push_back(assign_initial_value(scope, variable));
    }
  }
  return steps;
}

/// Whether the statement starts by giving all of the variable a value that does not depend on it.
bool assigns_whole(const ir::Code& code, ir::StatementId id, ir::ExpressionId variable) {
  const ir::Statement& node = code[id];
  if (node.kind == Step::Block && node.children.count > 0)
    return assigns_whole(code, code.children(node)[0], variable);
  if (node.kind != Step::Assign || code.operands(node)[0] != variable) return false;
  bool is_read = false;
  ir::for_each_expression(code, code.operands(node)[1], [&](ir::ExpressionId part) {
    is_read = is_read || (code[part].kind == ir::ExpressionKind::Signal &&
                          code[part].signal() == code[variable].signal());
  });
  return !is_read;
}

bool may_pause_or_end(const ir::Code& code, ir::StatementId id) {
  const ir::Statement& node = code[id];
  if (is_wait(node.kind) || node.kind == Step::Call) return true;
  if (node.kind == Step::SystemCall) {
    const ir::SystemCall call = code.call_sites[node.attribute].call;
    return call == ir::SystemCall::Finish || call == ir::SystemCall::Stop || call == ir::SystemCall::Fatal;
  }
  const auto children = code.children(node);
  return node.kind != Step::NonblockingAfter &&
         std::any_of(children.begin(), children.end(),
                     [&](ir::StatementId child) { return may_pause_or_end(code, child); });
}

/// Lowers the statements of one scope, knowing what encloses them.
class StatementLowering {
 public:
  StatementLowering(Scope& scope, bool is_in_always)
      : scope_(&scope), build_(scope.build()), is_in_always_(is_in_always) {
    is_in_function_ =
        scope.routine != nullptr && scope.routine->item->as<ast::Subroutine>().result != nullptr;
  }

  ir::StatementId lower(const ast::Statement* statement) {
    if (statement == nullptr) return build_.sequence({}, {});
    const auto lower_body = [this](const ast::Statement* body) { return lower(body); };
    using enum ast::StatementKind;
    switch (statement->kind) {
      case Block: return lower_block(statement->as<ast::Block>());
      case Assignment: return lower_timed_assignment(statement->as<ast::Assignment>());
      case Override: return lower_override(statement->as<ast::Override>());
      case If: return lower_if(*scope_, statement->as<ast::If>(), lower_body);
      case Case: return lower_case(*scope_, statement->as<ast::Case>(), lower_body);
      case Loop: return lower_loop(statement->as<ast::Loop>());
      case For: return inside(*statement).lower_for(statement->as<ast::For>());
      case Foreach: return inside(*statement).lower_array_loop(statement->as<ast::Foreach>());
      case Timed: return lower_timed(statement->as<ast::Timed>());
      case Wait: return lower_wait(statement->as<ast::Wait>());
      case Trigger:
        return add(Step::Trigger, *statement,
                   {lower_event(*scope_, look_up(*scope_, *statement->as<ast::Trigger>().event))});
      case Disable: return lower_disable(statement->as<ast::Disable>());
      case CallStatement:
        check_void_cast(*scope_, statement->as<ast::CallStatement>());
        return lower_call(*statement->as<ast::CallStatement>().call);
      case Jump: return lower_jump(statement->as<ast::Jump>());
      default: return lower_assertion(statement->as<ast::Assertion>());
    }
  }

  void lower_all(ast::Statements statements, std::vector<ir::StatementId>& steps) {
    for (const ast::Statement* statement : statements) steps.push_back(lower(statement));
  }

 private:
  ir::StatementId add(Step kind, const ast::Statement& source,
                      std::initializer_list<ir::ExpressionId> operands = {},
                      std::initializer_list<ir::StatementId> children = {}) {
    return build_.statement({.kind = kind, .location = source.location}, operands, children);
  }

  /// The same, in the scope that the statement opens if it opens one.
  StatementLowering inside(const ast::Statement& statement) const {
    StatementLowering inner = *this;
    if (const auto block = scope_->blocks.find(&statement); block != scope_->blocks.end())
      inner.scope_ = block->second;
    return inner;
  }

  ir::StatementId lower_loop_body(const ast::Statement* body) const {
    StatementLowering inner = *this;
    inner.is_in_loop_ = true;
    return inner.lower(body);
  }

  void require_time_may_pass(ir::Location location) const {
    if (is_in_function_) scope_->fail(location, "a function cannot wait");
  }

  ir::StatementId lower_block(const ast::Block& block) {
    StatementLowering inner = inside(block);
    std::vector<ir::StatementId> steps = enter_scope(*inner.scope_, block.declarations);
    if (is_in_loop_ || is_in_always_)
      inner.renewing_.insert(inner.renewing_.end(), steps.begin(), steps.end());
    ir::Statement node{.attribute = block.name ? index(inner.scope_->id) : ir::kNone,
                       .location = block.location};
    if (block.block == ast::BlockKind::Sequential) {
      inner.lower_all(block.body, steps);
      return block.name ? scope_->code().add(node, {}, steps) : build_.sequence(steps, block.location);
    }
    const ir::Join join = block.block == ast::BlockKind::ForkJoin      ? ir::Join::All
                          : block.block == ast::BlockKind::ForkJoinAny ? ir::Join::Any
                                                                       : ir::Join::None;
    inner.is_in_loop_ = false;
    inner.is_in_fork_ = true;
    inner.is_in_function_ = is_in_function_ && join != ir::Join::None;
    std::vector<ir::StatementId> branches;
    inner.lower_all(block.body, branches);
    if (join != ir::Join::All) {
      inner.refuse_renewed_variables(branches, block.location);
      refuse_dynamic_locals(*scope_, branches, block.location);
    }
    node.kind = Step::Fork;
    node.variant = static_cast<std::uint8_t>(join);
    steps.push_back(scope_->code().add(node, {}, branches));
    return build_.sequence(steps, block.location);
  }

  /// A block's variables exist once, so a branch left running would see those of a later turn of the loop.
  void refuse_renewed_variables(std::span<const ir::StatementId> branches, ir::Location location) const {
    const ir::Module& module = scope_->module();
    const std::vector<ir::SignalId> read =
        ir::find_accesses(module.code, module.subroutines, {.statements = branches}).reads;
    const std::vector<ir::SignalId> renewed =
        ir::find_accesses(module.code, module.subroutines, {.statements = renewing_}).writes;
    if (std::find_first_of(read.begin(), read.end(), renewed.begin(), renewed.end()) != read.end()) {
      scope_->fail(location,
                   "a fork that outlives its turn of a loop and uses that turn's automatic variables is not "
                   "supported");
    }
  }

  ir::StatementId lower_timed_assignment(const ast::Assignment& assignment) {
    if (assignment.control != nullptr && !assignment.is_nonblocking)
      require_time_may_pass(assignment.location);
    return lower_assignment(*scope_, assignment);
  }

  ir::StatementId lower_override(const ast::Override& statement) {
    const bool is_force =
        statement.action == ast::OverrideKind::Force || statement.action == ast::OverrideKind::Release;
    const Operand target =
        lower_target(*scope_, *statement.target, is_force ? Writer::Any : Writer::Procedural);
    refuse_automatics(*scope_, {.targets = {&target.id, 1}}, statement.location);
    if (!ir::find_accesses(scope_->code(), scope_->module().subroutines, {.targets = {&target.id, 1}})
             .reads.empty()) {
      scope_->fail(statement.target->location, "the indices of this target must be constant");
    }
    if (statement.value == nullptr)
      return add(is_force ? Step::Release : Step::Deassign, statement, {target.id});
    const ir::ExpressionId value = lower_assigned(*scope_, *statement.value, *target.type);
    refuse_automatics(*scope_, {.values = {&value, 1}}, statement.location);
    return add(is_force ? Step::Force : Step::ProceduralAssign, statement, {target.id, value});
  }

  ir::StatementId lower_loop(const ast::Loop& loop) {
    if (loop.loop == ast::LoopKind::Forever)
      return add(Step::Forever, loop, {}, {lower_loop_body(loop.body)});
    const bool is_counted = loop.loop == ast::LoopKind::Repeat;
    const ir::ExpressionId control =
        is_counted ? lower_integral(*scope_, *loop.control) : lower_condition(*scope_, *loop.control);
    const Step kind = is_counted                          ? Step::Repeat
                      : loop.loop == ast::LoopKind::While ? Step::While
                                                          : Step::DoWhile;
    return add(kind, loop, {control}, {lower_loop_body(loop.body)});
  }

  ir::StatementId lower_for(const ast::For& loop) {
    std::vector<ir::StatementId> steps;
    {
      const Leniency leniency(*scope_);
      lower_all(loop.start, steps);
    }
    const ir::ExpressionId condition = loop.condition != nullptr ? lower_condition(*scope_, *loop.condition)
                                                                 : build_.integer(1, ir::kBitType);
    const ir::StatementId body = lower_loop_body(loop.body);
    std::vector<ir::StatementId> advance;
    lower_all(loop.step, advance);
    steps.push_back(add(Step::While, loop, {condition}, {body, build_.sequence(advance, loop.location)}));
    return build_.sequence(steps, loop.location);
  }

  ir::StatementId lower_array_loop(const ast::Foreach& loop) {
    return lower_foreach(*scope_, loop, [this](const ast::Statement* body) { return lower_loop_body(body); });
  }

  ir::StatementId lower_timed(const ast::Timed& timed) {
    require_time_may_pass(timed.location);
    const std::vector<ir::SignalId>& folded = scope_->unit.folded_reads;
    const std::size_t before = folded.size();
    const ir::StatementId body = lower(timed.body);
    if (timed.control->kind != ast::TimingControl::Kind::AnyInput)
      return lower_control(*scope_, *timed.control, body);
    return wait_for_inputs(*scope_, body, false, timed.control->location, std::span(folded).subspan(before));
  }

  ir::StatementId lower_wait(const ast::Wait& wait) {
    require_time_may_pass(wait.location);
    if (wait.condition == nullptr) return add(Step::WaitFork, wait);
    return add(Step::Wait, wait, {lower_condition(*scope_, *wait.condition)}, {lower(wait.body)});
  }

  ir::StatementId lower_disable(const ast::Disable& disable) {
    if (disable.target == nullptr) return add(Step::DisableFork, disable);
    Found found = look_up(*scope_, *disable.target);
    if (found.symbol != nullptr && found.symbol->is_result()) found.symbol = found.symbol->owner->routine;
    const Scope* target = found.symbol != nullptr ? found.symbol->inner : nullptr;
    if (target == nullptr || target->module()[target->id].kind < ir::ScopeKind::Block) {
      scope_->fail(disable.location, "only a named block or a task can be disabled");
    }
    const ir::StatementId step = build_.statement(
        {.kind = Step::Disable, .attribute = index(scope_id(*scope_, found)), .location = disable.location});
    return found.symbol == scope_->routine && found.is_local() ? leave_call(step, disable.location) : step;
  }

  ir::StatementId leave_call(ir::StatementId jump, ir::Location location) {
    std::vector<ir::StatementId> steps;
    free_rooms(*scope_->routine, steps);
    steps.push_back(jump);
    return build_.sequence(steps, location);
  }

  ir::StatementId lower_call(const ast::Expression& call) {
    if (const auto* system_call = call.try_as<ast::SystemCall>())
      return lower_system_task(*scope_, *system_call);
    const auto& user_call = call.as<ast::Call>();
    if (is_in_function_) {
      const Symbol* callee = look_up(*scope_, *user_call.callee).symbol;
      if (callee != nullptr && callee->kind == SymbolKind::Subroutine &&
          callee->item->as<ast::Subroutine>().result == nullptr) {
        scope_->fail(call.location, "a function cannot call task '{}'", callee->name);
      }
    }
    return lower_call_statement(*scope_, user_call);
  }

  ir::StatementId lower_jump(const ast::Jump& jump) {
    if (jump.jump != ast::JumpKind::Return) {
      if (!is_in_loop_) scope_->fail(jump.location, "'break' and 'continue' must be inside a loop");
      return add(jump.jump == ast::JumpKind::Break ? Step::Break : Step::Continue, jump);
    }
    if (scope_->routine == nullptr || is_in_fork_)
      scope_->fail(jump.location, "'return' must be inside a task or function, and outside any fork");
    if (jump.value == nullptr) return leave_call(add(Step::Return, jump), jump.location);
    const Symbol* result = result_of(*scope_->routine);
    if (result == nullptr) scope_->fail(jump.location, "'{}' has no result to return", scope_->routine->name);
    const ir::StatementId give =
        result->type->is_dynamic()
            ? assign_dynamic_array(*scope_, own_dynamic_array(*result), jump.value, jump.location)
            : build_.assignment(result->node, lower_assigned(*scope_, *jump.value, *result->type),
                                jump.location);
    return add(Step::Block, jump, {}, {give, leave_call(add(Step::Return, jump), jump.location)});
  }

  ir::StatementId lower_assertion(const ast::Assertion& assertion) {
    if (!scope_->design().options.assertions && !scope_->is_for_checkpoint_1()) return lower(nullptr);
    const ir::ExpressionId condition = lower_condition(*scope_, *assertion.condition);
    const ir::StatementId on_pass = lower(assertion.on_pass);
    const ir::StatementId on_fail =
        assertion.has_else ? lower(assertion.on_fail)
                           : add_system_task(*scope_, ir::SystemCall::Error, {}, assertion.location);
    return add(Step::If, assertion, {condition}, {on_pass, on_fail});
  }

  Scope* scope_;
  TreeBuilder& build_;
  /// What gives automatic variables their values in each turn of a loop.
  std::vector<ir::StatementId> renewing_;
  bool is_in_always_;
  bool is_in_function_ = false;
  bool is_in_loop_ = false;
  bool is_in_fork_ = false;
};

}  // namespace

void lower_process(Scope& scope, const ast::Process& process) {
  const std::size_t folded_before = scope.unit.folded_reads.size();
  ir::Process lowered{
      .kind = ir::ProcessKind::Always,
      .body = StatementLowering(scope, process.process == ast::ProcessKind::Always).lower(process.body),
      .scope = scope.id,
      .location = process.location};
  if (process.process == ast::ProcessKind::Initial) lowered.kind = ir::ProcessKind::Initial;
  if (process.process == ast::ProcessKind::Final) lowered.kind = ir::ProcessKind::Final;
  if (process.process == ast::ProcessKind::AlwaysComb || process.process == ast::ProcessKind::AlwaysLatch) {
    if (holds_wait(scope.code(), lowered.body))
      scope.fail(process.location,
                 "'always_comb' and 'always_latch' cannot hold a delay, an event control or 'wait'");
    lowered.kind = ir::ProcessKind::Combinational;
    lowered.body = wait_for_inputs(scope, lowered.body, true, process.location);
  }
  if (process.process == ast::ProcessKind::AlwaysFf) check_always_ff(scope, process, lowered.body);
  if (process.process == ast::ProcessKind::AlwaysLatch && scope.code().operands(lowered.body).empty() &&
      scope.unit.folded_reads.size() == folded_before)
    scope.forbid(process.location, "this 'always_latch' reads nothing that it could wait for");
  if (lowered.kind == ir::ProcessKind::Always && !may_pause_or_end(scope.code(), lowered.body)) {
    scope.fail(process.location,
               "this 'always' block has no delay or event control, so it would loop for ever at time 0");
  }
  add_with_separate_reports(scope, lowered);
}

void lower_subroutine(Symbol& routine) {
  if (routine.state != Symbol::State::Declared) return;
  routine.state = Symbol::State::Resolving;
  Scope& scope = *routine.inner;
  const auto& syntax = routine.item->as<ast::Subroutine>();
  list_formals(routine);
  const Symbol* result = result_of(routine);
  std::vector<ir::StatementId> steps = take_rooms(routine);
  std::ranges::copy(enter_scope(scope, syntax.declarations), std::back_inserter(steps));
  StatementLowering(scope, false).lower_all(syntax.body, steps);
  free_rooms(routine, steps);
  // As in Icarus, even a static function's result does not last from one call to the next, unless it is a
  // queue or dynamic array.
  if (result != nullptr && !result->type->is_dynamic() && !scope.is_automatic &&
      (steps.empty() || !assigns_whole(scope.code(), steps[0], result->node))) {
    const ir::Type type = result->type->value_type();
    const ir::ExpressionId start =
        scope.build().constant(default_value(type, result->type->is_two_state), type);
    steps.insert(steps.begin(), scope.build().assignment(result->node, start, syntax.location));
  }

  ir::Subroutine& lowered = scope.module().subroutines[routine.id];
  lowered.body = scope.build().sequence(steps, syntax.location);
  if (result != nullptr) lowered.result = ir::SignalId{result->id};
  routine.state = Symbol::State::Resolved;
}

void lower_subroutines(Unit& unit) {
  // Lowering one may add stand-ins.
  for (std::size_t i = 0; i < unit.routines.size(); ++i) {
    if (unit.routines[i] != nullptr) lower_subroutine(*unit.routines[i]);
  }
}

void lower_initializers(Scope& scope, const ast::Declaration& declaration) {
  for (const ast::Declarator& declarator : declaration.names) {
    if (declarator.initial == nullptr) continue;
    Symbol& variable = *scope.find(declarator.name);
    resolve(variable);
    if (ir::is_net(scope.module().signals[variable.id].kind)) continue;
    const ir::StatementId body = assign_initial_value(scope, variable);
    if (!variable.type->is_dynamic())
      check_initial_value(scope, scope.code().operands(body)[1], declarator.initial->location);
    scope.module().processes.push_back({.kind = ir::ProcessKind::Initializer,
                                        .body = body,
                                        .scope = scope.id,
                                        .location = declarator.location});
  }
}

}  // namespace vsim::frontend::elaboration
