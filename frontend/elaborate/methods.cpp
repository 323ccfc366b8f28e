// The methods of enumerations. Those of strings are in string_methods.cpp.
#include <algorithm>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/hidden_functions.h"
#include "frontend/elaborate/string_methods.h"
#include "frontend/elaborate/strings.h"
#include "frontend/elaborate/tree_builder.h"

namespace vsim::frontend::elaboration {
namespace {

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
  if (name == "num") return {build.integer(count), scope.types().count()};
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

}  // namespace vsim::frontend::elaboration
