// The nets that a module uses without declaring them.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/elaborate/declarations.h"
#include "frontend/elaborate/lookup.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

void declare_if_implicit(Scope& scope, const ast::Expression* expression) {
  if (expression == nullptr) return;
  if (const auto* concatenation = expression->try_as<ast::Concatenation>()) {
    for (const ast::Expression* part : concatenation->parts) declare_if_implicit(scope, part);
  }
  const auto* identifier = expression->try_as<ast::Identifier>();
  if (identifier == nullptr || find_visible(scope, identifier->name) != nullptr) return;
  if (scope.unit.definition->default_net == ast::NetType::None) {
    scope.fail(identifier->location, "'{}' is not declared, and `default_nettype is none", identifier->name);
  }
  scope.add(SymbolKind::Signal, identifier->name, identifier->location);
}

/// The operands of an operator, a concatenation or a call.
std::vector<const ast::Expression*> operands_in(const ast::Expression& expression) {
  if (const auto* unary = expression.try_as<ast::Unary>()) return {unary->operand};
  if (const auto* binary = expression.try_as<ast::Binary>()) return {binary->left, binary->right};
  if (const auto* choice = expression.try_as<ast::Conditional>())
    return {choice->condition, choice->if_true, choice->if_false};
  if (const auto* list = expression.try_as<ast::Concatenation>())
    return {list->parts.begin(), list->parts.end()};
  if (const auto* copies = expression.try_as<ast::Replication>())
    return {copies->parts.begin(), copies->parts.end()};
  if (const auto* call = expression.try_as<ast::SystemCall>())
    return {call->arguments.begin(), call->arguments.end()};
  std::vector<const ast::Expression*> operands;
  if (const auto* call = expression.try_as<ast::Call>()) {
    for (const ast::Argument& argument : call->arguments) operands.push_back(argument.value);
  }
  return operands;
}

void declare_implicit_operands(Scope& scope, const ast::Expression* expression) {
  if (expression == nullptr) return;
  for (const ast::Expression* operand : operands_in(*expression)) {
    const auto* identifier = operand != nullptr ? operand->try_as<ast::Identifier>() : nullptr;
    if (identifier != nullptr && find_visible(scope, identifier->name) == nullptr) {
      declare_if_implicit(scope, identifier);
      scope.warn(identifier->location, fmt::format("'{}' is not declared, and is taken as a net of one bit",
                                                   identifier->name.text()));
    }
    declare_implicit_operands(scope, operand);
  }
}

/// Such a block declares its names in the scope around it, but only once it is expanded.
bool is_lone_unnamed_block(const ast::Item* item) {
  return item->kind == ast::ItemKind::GenerateBlock && !item->as<ast::GenerateBlock>().name;
}

}  // namespace

void declare_implicit_nets(Scope& scope, ast::Items items) {
  for (const ast::Item* item : items) {
    if (const auto* gate = item->try_as<ast::Gate>()) {
      for (const ast::Expression* terminal : gate->terminals) declare_if_implicit(scope, terminal);
    } else if (const auto* instance = item->try_as<ast::Instance>()) {
      for (const ast::Argument& connection : instance->connections) {
        if (connection.is_shorthand && find_visible(scope, connection.name) == nullptr)
          scope.forbid(connection.location, fmt::format("'{}' is not declared", connection.name.text()));
        declare_if_implicit(scope, connection.value);
      }
    } else if (const auto* assignment = item->try_as<ast::ContinuousAssign>()) {
      declare_if_implicit(scope, assignment->target);
    } else if (const auto* check = item->try_as<ast::TimingCheck>()) {
      for (const ast::CheckArgument& argument : check->arguments) declare_if_implicit(scope, argument.value);
    }
  }
  // What is still missing inside the expressions on ports and terminals is most likely a slip.
  if (std::ranges::any_of(items, is_lone_unnamed_block)) return;
  for (const ast::Item* item : items) {
    if (const auto* gate = item->try_as<ast::Gate>()) {
      for (const ast::Expression* terminal : gate->terminals) declare_implicit_operands(scope, terminal);
    } else if (const auto* instance = item->try_as<ast::Instance>()) {
      for (const ast::Argument& connection : instance->connections)
        declare_implicit_operands(scope, connection.value);
    }
  }
}

}  // namespace vsim::frontend::elaboration
