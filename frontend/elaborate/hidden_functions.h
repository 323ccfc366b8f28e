// Expressions that need statements, as calls of functions that the source does not declare.
#pragma once

#include <functional>
#include <vector>

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// Builds one such function and its only call.
class HiddenFunction {
 public:
  HiddenFunction(Scope& caller, ir::Location location);

  /// Keeps its scope out of waveforms.
  void drop_name() { scope_.module().scopes[index(scope_.id)].name.clear(); }

  // Each returns the variable as the function knows it. An `inout` comes last.
  ir::ExpressionId add_variable(ir::Type type);
  ir::ExpressionId add_input(ir::ExpressionId actual);
  ir::ExpressionId add_inout(ir::ExpressionId target);

  /// The function runs `before`, takes `value` as its result and runs `after`.
  ir::ExpressionId call(std::vector<ir::StatementId> before, ir::ExpressionId value,
                        const std::vector<ir::StatementId>& after = {});

 private:
  Scope& scope_;
  ir::Location location_;
  ir::Subroutine function_;
  std::vector<ir::ExpressionId> actuals_;
};

/// `i++` and its like inside an expression, as the call of a hidden function.
ir::ExpressionId lower_update(Scope& scope, const ast::Update& update);

/// `use(value)`, for a `use` that repeats the value: by way of a hidden function if it has side effects.
ir::ExpressionId evaluate_once(Scope& scope, ir::ExpressionId value, ir::Location location,
                               const std::function<ir::ExpressionId(ir::ExpressionId)>& use);

}  // namespace vsim::frontend::elaboration
