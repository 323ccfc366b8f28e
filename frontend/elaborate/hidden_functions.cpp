#include "frontend/elaborate/hidden_functions.h"

#include <fmt/core.h>

#include "frontend/elaborate/references.h"
#include "frontend/elaborate/unit.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {

HiddenFunction::HiddenFunction(Scope& caller, ir::Location location)
    : scope_(caller.unit.top().add_scope(ir::ScopeKind::Function,
                                         fmt::format("$function{}", caller.unit.routines.size()))),
      location_(location) {}

ir::ExpressionId HiddenFunction::add_variable(ir::Type type) {
  return scope_.add_hidden(ir::SignalKind::Reg, type, location_);
}

ir::ExpressionId HiddenFunction::add_input(ir::ExpressionId actual) {
  const ir::ExpressionId formal = add_variable(scope_.build().type(actual));
  function_.inputs.push_back(scope_.code()[formal].signal());
  actuals_.push_back(actual);
  return formal;
}

ir::ExpressionId HiddenFunction::add_inout(ir::ExpressionId target) {
  const ir::ExpressionId formal = add_input(target);
  function_.outputs.push_back(function_.inputs.back());
  actuals_.push_back(target);
  return formal;
}

ir::ExpressionId HiddenFunction::call(std::vector<ir::StatementId> before, ir::ExpressionId value,
                                      const std::vector<ir::StatementId>& after) {
  TreeBuilder& build = scope_.build();
  const ir::ExpressionId result = add_variable(build.type(value));
  before.push_back(build.assignment(result, value, location_));
  before.insert(before.end(), after.begin(), after.end());
  function_.scope = scope_.id;
  function_.result = scope_.code()[result].signal();
  function_.body = build.sequence(before, location_);
  scope_.module().subroutines.push_back(function_);
  scope_.unit.routines.push_back(nullptr);
  return build.node(ir::ExpressionKind::Call, build.type(value), actuals_,
                    static_cast<std::uint32_t>(scope_.unit.routines.size() - 1));
}

ir::ExpressionId lower_update(Scope& scope, const ast::Update& update) {
  TreeBuilder& build = scope.build();
  const Operand target = lower_target(scope, *update.target, Writer::Procedural);
  if (has_calls(scope.code(), target.id))
    scope.fail(update.location, "'++' and '--' inside an expression need an index without calls");
  HiddenFunction function(scope, update.location);
  const ir::ExpressionId formal = function.add_inout(target.id);
  const Term next = combine(scope, update.op, value_term(scope, formal), value_term(scope, build.integer(1)),
                            update.location);
  std::vector<ir::StatementId> before;
  std::vector<ir::StatementId> after;
  (update.is_prefix ? before : after)
      .push_back(build.assignment(formal, emit_assigned(scope, next, *target.type), update.location));
  return function.call(before, formal, after);
}

ir::ExpressionId evaluate_once(Scope& scope, ir::ExpressionId value, ir::Location location,
                               const std::function<ir::ExpressionId(ir::ExpressionId)>& use) {
  if (!has_calls(scope.code(), value)) return use(value);
  HiddenFunction function(scope, location);
  const ir::ExpressionId result = use(function.add_input(value));
  const ir::Accesses accesses =
      ir::find_accesses(scope.code(), scope.module().subroutines, {.values = {&result, 1}});
  if (accesses.reads.size() > 1)
    scope.fail(location, "a call cannot be compared with a set that holds variables");
  return function.call({}, result);
}

}  // namespace vsim::frontend::elaboration
