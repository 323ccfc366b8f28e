#include "frontend/elaborate/patterns.h"

#include <fmt/core.h>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/tree_builder.h"

namespace vsim::frontend::elaboration {
namespace {

bool is_struct(const DataType& type) { return type.kind == DataType::Kind::Struct; }
std::size_t slot_count(const DataType& type) {
  return is_struct(type) ? type.fields.size() : type.bounds.size();
}
const DataType& slot_type(const DataType& type, std::size_t slot) {
  return is_struct(type) ? *type.fields[slot].type : *type.element;
}

/// Counted from the left.
std::size_t keyed_slot(Scope& scope, const ast::Expression& key, const DataType& type) {
  if (named_type(scope, key) != nullptr)
    scope.fail(key.location, "types as keys of a pattern are not supported");
  if (is_struct(type)) {
    const auto* name = key.try_as<ast::Identifier>();
    for (std::size_t slot = 0; name != nullptr && slot < type.fields.size(); ++slot) {
      if (type.fields[slot].name == name->name) return slot;
    }
    scope.fail(key.location, "this key is not a member of the structure");
  }
  const std::int64_t number = constant_integer(scope, key);
  if (number < type.bounds.low() || number > type.bounds.high())
    scope.fail(key.location, "this key is outside the array");
  return static_cast<std::size_t>(std::abs(number - type.bounds.left));
}

/// `default:` reaches through arrays and structures to their elements.
ir::ExpressionId lower_default(Scope& scope, const ast::Expression& value, const DataType& type) {
  if (value.kind == ast::ExpressionKind::Pattern || !(type.is_unpacked() || is_struct(type)) ||
      bind(scope, value).declared == &type) {
    return lower_assigned(scope, value, type);
  }
  std::vector<ir::ExpressionId> parts;
  for (std::size_t slot = 0; slot < slot_count(type); ++slot)
    parts.push_back(lower_default(scope, value, slot_type(type, slot)));
  return scope.build().concat(parts);
}

std::vector<const ast::Expression*> listed_values(Scope& scope, const ast::Pattern& pattern,
                                                  std::size_t slots) {
  const std::int64_t rounds = pattern.count != nullptr ? constant_integer(scope, *pattern.count) : 1;
  if (slots % pattern.elements.size() != 0 ||
      rounds != static_cast<std::int64_t>(slots / pattern.elements.size())) {
    scope.fail(pattern.location, fmt::format("this pattern needs {} elements", slots));
  }
  std::vector<const ast::Expression*> values(slots);
  for (std::size_t slot = 0; slot < slots; ++slot)
    values[slot] = pattern.elements[slot % pattern.elements.size()].value;
  return values;
}

ir::ExpressionId lower_elements(Scope& scope, const ast::Pattern& pattern, const DataType& type) {
  if (type.element == nullptr || pattern.elements.empty())
    scope.fail(pattern.location, "a pattern needs elements, and an array or structure to fill");
  std::vector<const ast::Expression*> values(slot_count(type));
  const ast::Expression* fallback = nullptr;
  if (pattern.elements[0].key == nullptr && !pattern.elements[0].is_default)
    values = listed_values(scope, pattern, values.size());
  for (const ast::PatternElement& element : pattern.elements) {
    if (element.is_default) fallback = element.value;
    if (element.key != nullptr) values[keyed_slot(scope, *element.key, type)] = element.value;
  }
  std::vector<ir::ExpressionId> parts;
  for (std::size_t slot = 0; slot < values.size(); ++slot) {
    if (values[slot] == nullptr && fallback == nullptr)
      scope.fail(pattern.location, "this pattern leaves an element without a value");
    parts.push_back(values[slot] != nullptr ? lower_assigned(scope, *values[slot], slot_type(type, slot))
                                            : lower_default(scope, *fallback, slot_type(type, slot)));
  }
  return scope.build().concat(parts);
}

ir::ExpressionId lower_array_concatenation(Scope& scope, const ast::Concatenation& list,
                                           const DataType& type) {
  if (list.parts.size() != slot_count(type))
    scope.fail(list.location, fmt::format("this list needs {} elements", slot_count(type)));
  std::vector<ir::ExpressionId> parts;
  for (const ast::Expression* part : list.parts) parts.push_back(lower_assigned(scope, *part, *type.element));
  return scope.build().concat(parts);
}

}  // namespace

bool is_pattern_for(const ast::Expression& expression, const DataType& target) {
  if (const auto* choice = expression.try_as<ast::Conditional>()) {
    return is_pattern_for(*choice->if_true, target) || is_pattern_for(*choice->if_false, target);
  }
  return expression.kind == ast::ExpressionKind::Pattern ||
         (expression.kind == ast::ExpressionKind::Concatenation && target.is_unpacked());
}

ir::ExpressionId lower_pattern(Scope& scope, const ast::Expression& expression, const DataType& target) {
  checked_width(scope, target.width, expression.location);
  if (target.word().is_real()) scope.fail(expression.location, "patterns of real values are not supported");
  if (const auto* choice = expression.try_as<ast::Conditional>()) {
    const ir::ExpressionId condition = lower_condition(scope, *choice->condition);
    const ir::ExpressionId when_true = lower_assigned(scope, *choice->if_true, target);
    return scope.build().conditional(condition, when_true, lower_assigned(scope, *choice->if_false, target));
  }
  const auto* list = expression.try_as<ast::Concatenation>();
  const ir::ExpressionId bits = list != nullptr
                                    ? lower_array_concatenation(scope, *list, target)
                                    : lower_elements(scope, expression.as<ast::Pattern>(), target);
  return scope.build().with_sign(bits, target.is_signed);
}

}  // namespace vsim::frontend::elaboration
