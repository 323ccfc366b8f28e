#include "frontend/elaborate/calls.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/references.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/strings.h"
#include "frontend/elaborate/unit.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

/// A function's own name stands for its result, except where it is called.
Found look_up_callee(Scope& scope, const ast::Expression& callee) {
  Found found = look_up(scope, callee);
  if (found.symbol != nullptr && found.symbol->is_result() && found.selectors.empty())
    found.symbol = found.symbol->owner->routine;
  return found;
}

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

ir::ExpressionId lower_default_argument(Scope& scope, const Found& callee, const Symbol& formal) {
  const ast::Expression* fallback = formal.declarator->initial;
  if (fallback == nullptr || formal.port->direction != ast::Direction::Input) {
    scope.fail(callee.base->location, "no value is given for argument '{}'", formal.name);
  }
  Scope& home = *callee.symbol->owner;
  if (callee.is_local()) return lower_assigned(home, *fallback, *formal.type);
  return constant_node(scope, assigned_constant(home, *fallback, *formal.type));
}

struct Arguments {
  std::vector<ir::ExpressionId> operands;
  /// Assignments from stand-ins to the targets that differ in type from their formals.
  std::vector<ir::StatementId> conversions;
};

Arguments lower_arguments(Scope& scope, const Found& callee, ast::List<ast::Argument> arguments) {
  const std::vector<Symbol*> formals = formals_of(*callee.symbol);
  const std::vector<const ast::Expression*> actuals = match_arguments(scope, callee, formals, arguments);
  Arguments lowered;
  std::vector<ir::ExpressionId> targets;
  for (std::size_t i = 0; i < formals.size(); ++i) {
    const DataType& type = *formals[i]->type;
    if (actuals[i] == nullptr) {
      lowered.operands.push_back(lower_default_argument(scope, callee, *formals[i]));
      continue;
    }
    const ast::Direction direction = formals[i]->port->direction;
    if (direction != ast::Direction::Output)
      lowered.operands.push_back(lower_assigned(scope, *actuals[i], type));
    if (direction == ast::Direction::Input) continue;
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

/// A function of one argument that the source does not declare.
class HiddenFunction {
 public:
  HiddenFunction(Scope& caller, ir::Type argument, ir::Location location)
      : scope_(caller.unit.top().add_scope(ir::ScopeKind::Function,
                                           fmt::format("$function{}", caller.unit.routines.size()))),
        location_(location),
        formal_(scope_.add_hidden(ir::SignalKind::Reg, argument, location)) {}

  ir::ExpressionId formal() const { return formal_; }

  /// The function runs `before`, takes `value` as its result and runs `after`. With two arguments, its formal
  /// is an `inout`.
  ir::ExpressionId call(std::vector<ir::StatementId> before, ir::ExpressionId value,
                        const std::vector<ir::StatementId>& after,
                        std::initializer_list<ir::ExpressionId> arguments) {
    TreeBuilder& build = scope_.build();
    const ir::ExpressionId result = scope_.add_hidden(ir::SignalKind::Reg, build.type(value), location_);
    before.push_back(build.assignment(result, value, location_));
    before.insert(before.end(), after.begin(), after.end());
    ir::Subroutine function{.scope = scope_.id,
                            .inputs = {scope_.code()[formal_].signal()},
                            .result = scope_.code()[result].signal()};
    if (arguments.size() > 1) function.outputs = function.inputs;
    function.body = build.sequence(before, location_);
    scope_.module().subroutines.push_back(std::move(function));
    scope_.unit.routines.push_back(nullptr);
    return build.node(ir::ExpressionKind::Call, build.type(value), arguments,
                      static_cast<std::uint32_t>(scope_.unit.routines.size() - 1));
  }

 private:
  Scope& scope_;
  ir::Location location_;
  ir::ExpressionId formal_;
};

/// Chooses `results[i]` where `value` is enumerator `i`.
ir::ExpressionId choose_by_enumerator(Scope& scope, Operand value, std::span<const ir::ExpressionId> results,
                                      ir::ExpressionId otherwise, ir::Location location) {
  TreeBuilder& build = scope.build();
  if (results.size() > ir::kMaxNesting / 4)
    scope.fail(location, "this enumeration has too many names for its methods");
  const auto choose = [&](ir::ExpressionId subject) {
    ir::ExpressionId chosen = otherwise;
    for (std::size_t i = results.size(); i-- > 0;) {
      const ir::ExpressionId label = build.constant(value.type->enumerators[i].value, build.type(subject));
      chosen =
          build.conditional(build.compare(ir::ExpressionKind::CaseEqual, subject, label), results[i], chosen);
    }
    return chosen;
  };
  return evaluate_once(scope, value.id, location, choose);
}

Operand lower_enum_name(Scope& scope, Operand value, ir::Location location) {
  std::uint32_t width = 8;
  for (const auto& enumerator : value.type->enumerators)
    width = std::max(width, ir::Logic::of_text(enumerator.name).width);
  std::vector<ir::ExpressionId> names;
  for (const auto& enumerator : value.type->enumerators) {
    names.push_back(
        scope.build().constant(ir::Logic::of_text(enumerator.name).resized(width, false), {width}, true));
  }
  const ir::ExpressionId name =
      choose_by_enumerator(scope, value, names, scope.build().integer(0, {width}), location);
  return {to_string_value(scope, name, location), scope.types().string()};
}

}  // namespace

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

Symbol* result_of(const Symbol& routine) {
  Symbol* result = routine.inner->find(routine.name);
  if (result == nullptr || !result->is_result()) return nullptr;
  resolve(*result);

  return result;
}

Term bind_call(Scope& scope, const ast::Call& call) {
  const Found callee = look_up_callee(scope, *call.callee);
  if (callee.selectors.empty()) return bind_function_call(scope, callee, call.arguments);
  const auto* method = call.callee->try_as<ast::Member>();
  const Term object = method != nullptr ? bind(scope, *method->base) : Term{};
  if (object.declared == nullptr || !object.declared->has_methods()) {
    scope.fail(call.location, "only enumerations and strings have methods");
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
  const Arguments lowered = lower_arguments(scope, callee, arguments);
  if (!lowered.conversions.empty())
    scope.fail(location, "a function's output must go to a variable of its own type");
  const std::uint32_t id = index(subroutine_id(scope, callee));
  return value_term(
      scope, scope.build().node(ir::ExpressionKind::Call, result->type->value_type(), lowered.operands, id),
      result->type);
}

ir::StatementId lower_call_statement(Scope& scope, const ast::Call& call) {
  const Found callee = look_up_callee(scope, *call.callee);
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

Operand lower_method(Scope& scope, Operand value, const ast::Member& method,
                     ast::List<ast::Argument> arguments) {
  if (value.type->is_string()) return lower_string_method(scope, value, method, arguments);
  TreeBuilder& build = scope.build();
  const std::string_view name = method.name.text();
  const auto count = static_cast<std::int64_t>(value.type->enumerators.size());
  const ir::Type type = value.type->value_type();
  const auto enumerator = [&](std::int64_t i) {
    return build.constant(value.type->enumerators[(i % count + count) % count].value, type);
  };
  if (name == "first" || name == "last") return {enumerator(name == "first" ? 0 : -1), value.type};
  if (name == "num") return {build.integer(count), scope.types().vector(ir::kIntegerType)};
  if (name == "name") return lower_enum_name(scope, value, method.location);
  if (name != "next" && name != "prev")
    scope.fail(method.location, "an enumeration has no method '{}'", method.name);
  const bool has_step = !arguments.empty() && arguments[0].value != nullptr;
  const std::int64_t step = has_step ? constant_integer(scope, *arguments[0].value) % count : 1;
  std::vector<ir::ExpressionId> results;
  for (std::int64_t i = 0; i < count; ++i)
    results.push_back(enumerator(name == "next" ? i + step : i - step));
  const ir::ExpressionId otherwise = build.constant(default_value(type, value.type->is_two_state), type);
  return {choose_by_enumerator(scope, value, results, otherwise, method.location), value.type};
}

ir::ExpressionId lower_update(Scope& scope, const ast::Update& update) {
  TreeBuilder& build = scope.build();
  const Operand target = lower_target(scope, *update.target, Writer::Procedural);
  if (has_calls(scope.code(), target.id))
    scope.fail(update.location, "'++' and '--' inside an expression need an index without calls");
  HiddenFunction function(scope, target.type->value_type(), update.location);
  const Term next = combine(scope, update.op, value_term(scope, function.formal()),
                            value_term(scope, build.integer(1)), update.location);
  std::vector<ir::StatementId> before;
  std::vector<ir::StatementId> after;
  (update.is_prefix ? before : after)
      .push_back(
          build.assignment(function.formal(), emit_assigned(scope, next, *target.type), update.location));
  return function.call(before, function.formal(), after, {target.id, target.id});
}

ir::ExpressionId evaluate_once(Scope& scope, ir::ExpressionId value, ir::Location location,
                               const std::function<ir::ExpressionId(ir::ExpressionId)>& use) {
  if (!has_calls(scope.code(), value)) return use(value);
  HiddenFunction function(scope, scope.build().type(value), location);
  const ir::ExpressionId result = use(function.formal());
  const ir::Accesses accesses =
      ir::find_accesses(scope.code(), scope.module().subroutines, {.values = {&result, 1}});
  if (accesses.reads.size() > 1)
    scope.fail(location, "a call cannot be compared with a set that holds variables");
  return function.call({}, result, {}, {value});
}

}  // namespace vsim::frontend::elaboration
