#include "frontend/elaborate/choices.h"

#include <algorithm>

#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/qualifiers.h"
#include "frontend/elaborate/tree_builder.h"

namespace vsim::frontend::elaboration {
namespace {

/// The arms in order, but the default last.
std::vector<const ast::CaseArm*> ordered_arms(const ast::Case& statement) {
  std::vector<const ast::CaseArm*> arms;
  for (const ast::CaseArm& arm : statement.arms) arms.push_back(&arm);
  std::ranges::stable_partition(arms, [](const ast::CaseArm* arm) { return !arm->labels.empty(); });
  return arms;
}

/// `case inside`, or a case on reals, as an else-if chain.
ir::StatementId lower_case_as_tests(Scope& scope, const ast::Case& statement, Term subject,
                                    const LowerBody& lower) {
  TreeBuilder& build = scope.build();
  const ir::Location location = statement.location;
  std::vector<ir::StatementId> steps;
  if (const ir::ExpressionId value = emit(scope, subject, subject.type); has_calls(scope.code(), value)) {
    subject = value_term(scope, scope.add_hidden(ir::SignalKind::Reg, subject.type, location));
    steps.push_back(build.assignment(subject.id, value, location));
  }
  std::vector<ir::ExpressionId> conditions;
  std::vector<ir::StatementId> branches;
  for (const ast::CaseArm* arm : ordered_arms(statement)) {
    if (!arm->labels.empty()) conditions.push_back(lower_membership(scope, subject, arm->labels));
    branches.push_back(lower(arm->body));
  }
  if (conditions.empty()) {
    steps.push_back(branches[0]);
  } else {
    const ir::StatementId chain = scope.code().add(
        ir::Statement{.kind = ir::StatementKind::If, .location = location}, conditions, branches);
    steps.push_back(with_checks(scope, chain, statement.qualifier, Choice::Case));
  }
  return build.sequence(steps, location);
}

ir::CaseMatch case_match(ast::CaseKind kind) {
  if (kind == ast::CaseKind::Z) return ir::CaseMatch::IgnoreZ;
  return kind == ast::CaseKind::X ? ir::CaseMatch::IgnoreXZ : ir::CaseMatch::Exact;
}

/// The `if` that follows an `else`, unless its own qualifier starts another chain.
const ast::If* next_link(const ast::Statement* statement) {
  const auto* link = statement != nullptr ? statement->try_as<ast::If>() : nullptr;
  return link != nullptr && link->qualifier == ast::Qualifier::None ? link : nullptr;
}

}  // namespace

ir::StatementId lower_if(Scope& scope, const ast::If& first, const LowerBody& lower) {
  std::vector<ir::ExpressionId> conditions;
  std::vector<ir::StatementId> branches;
  const ast::Statement* rest = nullptr;
  bool is_decided = false;
  for (const ast::If* link = &first; link != nullptr && !is_decided; link = next_link(rest)) {
    const ir::ExpressionId condition = lower_condition(scope, *link->condition);
    const ir::Logic* known = scope.code().constant(condition);
    is_decided = known != nullptr && known->truth() == ir::Bit::One;
    rest = is_decided ? link->if_true : link->if_false;
    if (known != nullptr) continue;
    conditions.push_back(condition);
    branches.push_back(lower(link->if_true));
  }
  if (conditions.empty()) return lower(rest);
  if (rest != nullptr || is_decided) branches.push_back(lower(rest));
  const ir::StatementId chain = scope.code().add(
      ir::Statement{.kind = ir::StatementKind::If, .location = first.location}, conditions, branches);
  return with_checks(scope, chain, first.qualifier, Choice::If);
}

ir::StatementId lower_case(Scope& scope, const ast::Case& statement, const LowerBody& lower) {
  const Term subject = bind(scope, *statement.subject);
  if (statement.match == ast::CaseKind::Inside) return lower_case_as_tests(scope, statement, subject, lower);
  const std::vector<const ast::CaseArm*> arms = ordered_arms(statement);
  std::vector<Term> labels;
  ir::Type type = subject.type;
  for (const ast::CaseArm* arm : arms) {
    for (const ast::Range& label : arm->labels)
      type = common_type(type, labels.emplace_back(bind(scope, *label.left)).type);
  }
  if (type.is_real)
    return lower_case_as_tests(scope, statement, value_term(scope, emit(scope, subject, type)), lower);

  std::vector<ir::ExpressionId> values{emit(scope, subject, type)};
  for (const Term& label : labels) values.push_back(emit(scope, label, type));
  scope.build().drop_common_padding(values);
  std::vector<ir::StatementId> items;
  std::span<const ir::ExpressionId> rest = std::span(values).subspan(1);
  for (const ast::CaseArm* arm : arms) {
    const ir::StatementId body = lower(arm->body);
    items.push_back(
        scope.code().add(ir::Statement{.kind = ir::StatementKind::CaseItem, .location = statement.location},
                         rest.first(arm->labels.size()), {&body, 1}));
    rest = rest.subspan(arm->labels.size());
  }
  const ir::Statement node{.kind = ir::StatementKind::Case,
                           .variant = static_cast<std::uint8_t>(case_match(statement.match)),
                           .location = statement.location};
  return with_checks(scope, scope.code().add(node, {values.data(), 1}, items), statement.qualifier,
                     Choice::Case);
}

}  // namespace vsim::frontend::elaboration
