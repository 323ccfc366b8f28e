#include "frontend/elaborate/calls.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/dynamic_arrays.h"
#include "frontend/elaborate/dynamic_copies.h"
#include "frontend/elaborate/references.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/string_methods.h"
#include "frontend/elaborate/strings.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

/// The expression given for each formal; null where there is none.
std::vector<const ast::Expression*> match_arguments(Scope& scope, const Found& callee,
                                                    const std::vector<Symbol*>& formals,
                                                    ast::List<ast::Argument> arguments) {
  std::vector<const ast::Expression*> actuals(formals.size());
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const ast::Argument& argument = arguments[i];
    std::size_t slot = i;
    if (argument.name) {
      slot = std::find_if(formals.begin(), formals.end(),
                          [&](const Symbol* formal) { return formal->name == argument.name; }) -
             formals.begin();
      if (slot == formals.size()) scope.fail(argument.location, "there is no argument '{}'", argument.name);
    }
    if (slot >= formals.size())
      scope.fail(callee.base->location, "too many arguments for '{}'", callee.symbol->name);
    actuals[slot] = argument.value;
  }
  return actuals;
}

ir::ExpressionId lower_default_argument(Scope& scope, const Found& callee, Symbol& formal) {
  const ast::Expression* fallback = formal.declarator->initial;
  if (fallback == nullptr || formal.port->direction != ast::Direction::Input) {
    scope.fail(callee.base->location, "no value is given for argument '{}'", formal.name);
  }
  Scope& home = *callee.symbol->owner;
  if (formal.type->is_dynamic()) {
    if (callee.is_local()) return pass_dynamic_array(home, {&formal, callee.base}, *fallback);
    scope.fail(callee.base->location,
               "the default of queue or dynamic array '{}' is not supported outside its module or package",
               formal.name);
  }
  if (callee.is_local()) return lower_assigned(home, *fallback, *formal.type);
  return constant_node(scope, assigned_constant(home, *fallback, *formal.type));
}

bool is_dynamic_method(const Found& callee) {
  return callee.selectors.size() == 1 && is_dynamic_variable(callee);
}

struct Arguments {
  std::vector<ir::ExpressionId> operands;
  /// Assignments from stand-ins to the targets that differ in type from their formals.
  std::vector<ir::StatementId> conversions;
};

Arguments lower_arguments(Scope& scope, const Found& callee, ast::List<ast::Argument> arguments) {
  const std::vector<Symbol*> formals = formals_of(*callee.symbol);
  const std::vector<const ast::Expression*> actuals = match_arguments(scope, callee, formals, arguments);
  if (!scope.is_for_checkpoint_1()) list_formals(*callee.symbol);
  Arguments lowered;
  std::vector<ir::ExpressionId> targets;
  for (std::size_t i = 0; i < formals.size(); ++i) {
    const DataType& type = *formals[i]->type;
    if (actuals[i] == nullptr) {
      lowered.operands.push_back(lower_default_argument(scope, callee, *formals[i]));
      continue;
    }
    const ast::Direction direction = formals[i]->port->direction;
    const Found formal{formals[i], callee.base, callee.route};
    if (direction != ast::Direction::Output)
      lowered.operands.push_back(type.is_dynamic() ? pass_dynamic_array(scope, formal, *actuals[i])
                                                   : lower_assigned(scope, *actuals[i], type));
    if (direction == ast::Direction::Input) continue;
    if (type.is_dynamic()) {
      if (result_of(*callee.symbol) != nullptr)
        scope.fail(actuals[i]->location,
                   "a queue or dynamic array as the output of a function with a result is not supported");
      targets.push_back(scope.add_hidden(ir::SignalKind::Reg, type.value_type(), actuals[i]->location));
      lowered.conversions.push_back(receive_dynamic_array(scope, formal, targets.back(), *actuals[i]));
      continue;
    }
    const Operand target = lower_target(scope, *actuals[i], Writer::Procedural);
    if (target.type->width == type.width && target.type->is_real() == type.is_real() &&
        (type.is_two_state || !target.type->is_two_state)) {
      targets.push_back(target.id);
      continue;
    }
    targets.push_back(scope.add_hidden(ir::SignalKind::Reg, type.value_type(), actuals[i]->location));
    lowered.conversions.push_back(scope.build().assignment(
        target.id, convert_to(scope, targets.back(), *target.type), actuals[i]->location));
  }
  lowered.operands.insert(lowered.operands.end(), targets.begin(), targets.end());
  return lowered;
}

}  // namespace

Found look_up_callee(Scope& scope, const ast::Expression& callee) {
  Found found = look_up(scope, callee);
  if (found.symbol != nullptr && found.symbol->is_result() && found.selectors.empty())
    found.symbol = found.symbol->owner->routine;
  return found;
}

std::vector<Symbol*> formals_of(const Symbol& routine) {
  std::vector<Symbol*> formals;
  for (const ast::Item* item : routine.item->as<ast::Subroutine>().declarations) {
    const auto* declaration = item->try_as<ast::Declaration>();
    if (declaration == nullptr || declaration->direction == ast::Direction::None) continue;
    if (declaration->direction == ast::Direction::Ref)
      routine.owner->fail(item->location, "'ref' arguments are not supported");
    for (const ast::Declarator& declarator : declaration->names) {
      Symbol& formal = *formals.emplace_back(routine.inner->find(declarator.name));
      resolve(formal);
      if (formal.type->kind == DataType::Kind::Event ||
          (formal.type->is_unpacked() && formal.type->word().is_real())) {
        routine.owner->fail(formal.location, "events and arrays of reals as arguments are not supported");
      }
    }
  }
  return formals;
}

void list_formals(const Symbol& routine) {
  const std::vector<Symbol*> formals = formals_of(routine);
  ir::Subroutine& lowered = routine.owner->module().subroutines[routine.id];
  if (!lowered.inputs.empty() || !lowered.outputs.empty()) return;
  for (const Symbol* formal : formals) {
    if (formal->port->direction != ast::Direction::Output) lowered.inputs.push_back(ir::SignalId{formal->id});
    if (formal->port->direction != ast::Direction::Input) lowered.outputs.push_back(ir::SignalId{formal->id});
  }
}

Symbol* result_of(const Symbol& routine) {
  Symbol* result = routine.inner->find(routine.name);
  if (result == nullptr || !result->is_result()) return nullptr;
  resolve(*result);
  return result;
}

bool is_method_call(const Scope& scope, const ast::Member& method, ast::List<ast::Argument> arguments,
                    std::string_view name, std::size_t count) {
  if (method.name.text() != name) return false;
  const auto is_plain = [](const ast::Argument& argument) {
    return argument.value != nullptr && !argument.name;
  };
  if (arguments.size() != count || !std::ranges::all_of(arguments, is_plain))
    scope.fail(method.location,
               fmt::format("the method '{}' takes {} argument(s), by position", name, count));
  return true;
}

Term bind_call(Scope& scope, const ast::Call& call) {
  const Found callee = look_up_callee(scope, *call.callee);
  if (callee.selectors.empty()) return bind_function_call(scope, callee, call.arguments);
  if (is_dynamic_method(callee)) {
    const Operand result = lower_dynamic_function(scope, callee, call.arguments);
    return value_term(scope, result.id, result.type);
  }
  const auto* method = &call.callee->as<ast::Member>();
  Term object = bind(scope, *method->base);
  if (callee.selectors.size() == 1 && is_string_parameter(callee.symbol))
    object = value_term(scope, assigned_string(scope, object, call.location), scope.types().string());
  if (object.declared == nullptr || !object.declared->has_methods()) {
    scope.fail(call.location, "only enumerations, strings, queues and dynamic arrays have methods");
  }
  const Operand result =
      lower_method(scope, {emit(scope, object, object.type), object.declared}, *method, call.arguments);
  return value_term(scope, result.id, result.type);
}

Term bind_function_call(Scope& scope, const Found& callee, ast::List<ast::Argument> arguments) {
  const ir::Location location = callee.base->location;
  if (callee.symbol == nullptr) scope.fail(location, "this expression cannot be called");
  const Symbol* result = callee.symbol->kind == SymbolKind::Subroutine ? result_of(*callee.symbol) : nullptr;
  if (result == nullptr) scope.fail(location, "'{}' is not a function with a result", callee.symbol->name);
  if (result->type->is_dynamic()) {
    scope.fail(location, "'{}' gives a queue or dynamic array, which must be assigned or passed to another",
               callee.symbol->name);
  }
  return value_term(scope, lower_function_call(scope, callee, arguments), result->type);
}

ir::ExpressionId lower_function_call(Scope& scope, const Found& callee, ast::List<ast::Argument> arguments) {
  const Arguments lowered = lower_arguments(scope, callee, arguments);
  if (!lowered.conversions.empty())
    scope.fail(callee.base->location, "a function's output must go to a variable of its own type");
  const std::uint32_t id = index(subroutine_id(scope, callee));
  return scope.build().node(ir::ExpressionKind::Call, result_of(*callee.symbol)->type->value_type(),
                            lowered.operands, id);
}

ir::StatementId lower_call_statement(Scope& scope, const ast::Call& call) {
  const Found callee = look_up_callee(scope, *call.callee);
  if (is_dynamic_method(callee)) return lower_dynamic_task(scope, callee, call.arguments);
  if (const auto* method = call.callee->try_as<ast::Member>();
      !callee.selectors.empty() && type_of(scope, *method->base)->is_string())
    return lower_string_task(scope, *method, call.arguments);
  if (callee.symbol == nullptr || callee.symbol->kind != SymbolKind::Subroutine)
    scope.fail(call.location, "this is not a task or function, nor a method that is supported");
  if (result_of(*callee.symbol) != nullptr) {
    return scope.build().statement({.kind = ir::StatementKind::Evaluate, .location = call.location},
                                   {bind_function_call(scope, callee, call.arguments).id});
  }
  Arguments lowered = lower_arguments(scope, callee, call.arguments);
  const ir::Statement node{.kind = ir::StatementKind::Call,
                           .attribute = index(subroutine_id(scope, callee)),
                           .location = call.location};
  lowered.conversions.insert(lowered.conversions.begin(), scope.code().add(node, lowered.operands));
  return scope.build().sequence(lowered.conversions, call.location);
}

}  // namespace vsim::frontend::elaboration
