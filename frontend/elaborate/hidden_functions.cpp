// Expressions that need statements, as calls of functions that the source does not declare.
#include <fmt/core.h>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/references.h"
#include "frontend/elaborate/unit.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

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

}  // namespace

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
