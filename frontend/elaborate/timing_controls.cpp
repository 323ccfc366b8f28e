#include "frontend/elaborate/timing_controls.h"

#include <algorithm>

#include "frontend/elaborate/dynamic_arrays.h"
#include "frontend/elaborate/dynamic_copies.h"
#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/patterns.h"
#include "frontend/elaborate/references.h"
#include "frontend/elaborate/rules.h"
#include "frontend/elaborate/sensitivity.h"
#include "frontend/elaborate/unit.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

ir::ExpressionId lower_event_term(Scope& scope, const ast::EventTerm& term) {
  TreeBuilder& build = scope.build();
  const ir::ExpressionId whole = lower_whole_object(scope, look_up(scope, *term.value));
  const ir::ExpressionId value = whole != ir::kNoExpression ? whole : lower_value(scope, *term.value);
  if (term.edge == ast::Edge::Any) return build.node(ir::ExpressionKind::Change, ir::kBitType, {value});
  if (whole != ir::kNoExpression || build.type(value).is_real)
    scope.fail(term.value->location, "an event, an array or a real has no edges");
  return build.node(ir::ExpressionKind::Edge, ir::kBitType, {build.slice(value, 0, 1)}, edge_set(term.edge));
}

ir::StatementId nothing(Scope& scope, ir::Location location) { return scope.build().sequence({}, location); }

/// `@(event iff guard) body` waits again for as long as the guard fails.
ir::StatementId lower_guarded_wait(Scope& scope, const ast::TimingControl& control, ir::StatementId body) {
  TreeBuilder& build = scope.build();
  const ir::Location location = control.location;
  if (control.events.size() > 1)
    scope.fail(location, "'iff' is supported only on an event control with one event");
  const ir::StatementId wait =
      build.statement({.kind = ir::StatementKind::EventWait, .location = location},
                      {lower_event_term(scope, control.events[0])}, {nothing(scope, location)});
  const ir::ExpressionId holds =
      build.compare(ir::ExpressionKind::CaseEqual, lower_condition(scope, *control.events[0].guard),
                    build.integer(1, ir::kBitType));
  const ir::StatementId loop = build.statement({.kind = ir::StatementKind::DoWhile, .location = location},
                                               {build.invert(holds)}, {wait});
  return build.statement({.location = location}, {}, {loop, body});
}

ir::StatementId lower_event_wait(Scope& scope, const ast::TimingControl& control, ir::StatementId body) {
  std::vector<ir::ExpressionId> events;
  for (const ast::EventTerm& term : control.events) {
    if (term.guard != nullptr) return lower_guarded_wait(scope, control, body);
    events.push_back(lower_event_term(scope, term));
  }
  return scope.code().add(ir::Statement{.kind = ir::StatementKind::EventWait, .location = control.location},
                          events, {&body, 1});
}

/// The wait of `a = @(event) b` or `a = repeat (n) @(event) b`. `@*` there waits on what `reader` reads.
ir::StatementId lower_inner_control(Scope& scope, const ast::TimingControl& control, ir::StatementId reader) {
  ir::StatementId wait = nothing(scope, control.location);
  if (control.kind == ast::TimingControl::Kind::AnyInput) {
    const ir::StatementId empty = wait;
    wait = wait_for_inputs(scope, reader, false, control.location);
    scope.code().child_lists[scope.code()[wait].children.first] = empty;
  } else {
    wait = lower_control(scope, control, wait);
  }
  if (control.repeat == nullptr) return wait;
  return scope.build().statement({.kind = ir::StatementKind::Repeat, .location = control.location},
                                 {lower_integral(scope, *control.repeat)}, {wait});
}

/// The target with each index that has side effects read from a variable, which `prelude` assigns.
ir::ExpressionId with_stable_indices(Scope& scope, ir::ExpressionId target,
                                     std::vector<ir::StatementId>& prelude, ir::Location location) {
  if (!has_calls(scope.code(), target)) return target;
  const ir::Expression node = scope.code()[target];
  std::vector<ir::ExpressionId> operands(scope.code().operands(node).begin(),
                                         scope.code().operands(node).end());
  const bool has_index =
      node.kind == ir::ExpressionKind::ArrayWord || node.kind == ir::ExpressionKind::Select;
  for (ir::ExpressionId& operand : operands) {
    if (!has_index || &operand != &operands.back()) {
      operand = with_stable_indices(scope, operand, prelude, location);
      continue;
    }
    const ir::ExpressionId saved =
        scope.add_hidden(ir::SignalKind::Reg, scope.build().type(operand), location);
    prelude.push_back(scope.build().assignment(saved, operand, location));
    operand = saved;
  }
  return scope.code().add(node, operands);
}

ir::StatementId lower_compound_assignment(Scope& scope, const ast::Assignment& assignment, Operand target) {
  std::vector<ir::StatementId> steps;
  const ir::ExpressionId place = with_stable_indices(scope, target.id, steps, assignment.location);
  Term operand = bind(scope, *assignment.value);
  if (operand.type.is_real && !target.type->is_real() && !scope.is_for_checkpoint_1()) {
    scope.warn(assignment.value->location,
               "as in Icarus, this real is rounded before the operator is applied");
    operand = value_term(scope, emit_assigned(scope, operand, *target.type));
  }
  const Term result = combine(scope, *assignment.op, value_term(scope, place, target.type),
                              std::move(operand), assignment.location);
  const ir::ExpressionId value = fit_to_parts(scope, place, emit_assigned(scope, result, *target.type));
  refuse_moving_elements(scope, place, value, assignment.location);
  steps.push_back(scope.build().assignment(place, value, assignment.location));
  return scope.build().sequence(steps, assignment.location);
}

ir::ExpressionId lower_right_side(Scope& scope, const ast::Assignment& assignment, Operand target) {
  const ast::Expression& source = *assignment.value;
  if (is_pattern_for(source, *target.type)) return lower_pattern(scope, source, *target.type);
  const Term value = bind(scope, source);
  check_implicit_cast(scope, assignment, target, value);
  return lower_assigned(scope, value, *target.type, source.location);
}

/// A zero, or a position outside the string, changes nothing.
ir::StatementId lower_character_assignment(Scope& scope, const ast::Assignment& assignment, Operand target) {
  TreeBuilder& build = scope.build();
  const ir::Location location = assignment.location;
  if (assignment.control != nullptr || assignment.is_nonblocking)
    scope.fail(location, "a character of a string takes only a blocking assignment without timing");
  std::vector<ir::StatementId> steps;
  const ir::ExpressionId place = with_stable_indices(scope, target.id, steps, location);
  Term value = bind(scope, *assignment.value);
  if (assignment.op)
    value = combine(scope, *assignment.op, value_term(scope, place), std::move(value), location);
  const ir::ExpressionId saved = scope.add_hidden(ir::SignalKind::Reg, build.type(place), location);
  steps.push_back(build.assignment(saved, emit_assigned(scope, value, *target.type), location));
  steps.push_back(
      build.statement({.kind = ir::StatementKind::If, .location = location},
                      {build.binary(ir::ExpressionKind::And, build.truth(saved), build.truth(place))},
                      {build.assignment(place, saved, location)}));
  return build.sequence(steps, location);
}

}  // namespace

bool holds_wait(const ir::Code& code, ir::StatementId id) {
  if (code[id].kind == ir::StatementKind::NonblockingAfter) return false;
  return is_wait(code[id].kind) || std::ranges::any_of(code.children(id), [&](ir::StatementId child) {
           return holds_wait(code, child);
         });
}

ir::StatementId lower_control(Scope& scope, const ast::TimingControl& control, ir::StatementId body) {
  switch (control.kind) {
    case ast::TimingControl::Kind::Delay:
      return scope.build().statement({.kind = ir::StatementKind::Delay, .location = control.location},
                                     {lower_delay(scope, *control.delay)}, {body});
    case ast::TimingControl::Kind::Event: return lower_event_wait(scope, control, body);
    default: return wait_for_inputs(scope, body, false, control.location);
  }
}

ir::StatementId lower_assignment(Scope& scope, const ast::Assignment& assignment) {
  TreeBuilder& build = scope.build();
  const ir::Location location = assignment.location;
  if (const Found found = look_up(scope, *assignment.target); is_whole_dynamic_variable(found)) {
    if (assignment.is_nonblocking || assignment.op || assignment.control != nullptr)
      scope.fail(location,
                 "a whole queue or dynamic array takes only '=' without timing; other assignments are not "
                 "supported");
    return assign_dynamic_array(scope, found_dynamic_array(scope, found), assignment.value, location);
  }
  const Operand target = lower_target(scope, *assignment.target, Writer::Procedural);
  if (assignment.is_nonblocking && writes_dynamic_element(scope, target.id))
    scope.fail(location, "an element of a queue or dynamic array cannot take a nonblocking assignment");
  if (target.type == scope.types().character()) return lower_character_assignment(scope, assignment, target);
  if (assignment.op) return lower_compound_assignment(scope, assignment, target);
  const ir::ExpressionId value = fit_to_parts(scope, target.id, lower_right_side(scope, assignment, target));
  const ast::TimingControl* control = assignment.control;
  if (!assignment.is_nonblocking) {
    if (control == nullptr) return build.assignment(target.id, value, location);
    const ir::ExpressionId saved = scope.add_hidden(ir::SignalKind::Reg, build.type(value), location);
    const ir::StatementId save = build.assignment(saved, value, location);
    return build.statement(
        {.location = location}, {},
        {save, lower_inner_control(scope, *control, save), build.assignment(target.id, saved, location)});
  }
  refuse_automatics(scope, {.targets = {&target.id, 1}}, location);
  const ir::Statement update{.kind = ir::StatementKind::Nonblocking, .location = location};
  if (control == nullptr) return build.statement(update, {target.id, value});
  if (control->kind == ast::TimingControl::Kind::Delay)
    return build.statement(update, {target.id, value, lower_delay(scope, *control->delay)});
  const ir::StatementId wait =
      lower_inner_control(scope, *control, build.assignment(target.id, value, location));
  const ir::StatementId event = control->repeat != nullptr ? scope.code().children(wait)[0] : wait;
  refuse_automatics(scope, {.statements = {&event, 1}}, location);
  return build.statement({.kind = ir::StatementKind::NonblockingAfter, .location = location},
                         {target.id, value}, {wait});
}

}  // namespace vsim::frontend::elaboration
