#include "frontend/elaborate/qualifiers.h"

#include <algorithm>
#include <array>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/tree_builder.h"

namespace vsim::frontend::elaboration {
namespace {

/// Pairs of constant labels beyond this many are not compared ahead of the run.
constexpr std::size_t kMostComparedLabels = 4096;

template <typename Id>
std::vector<Id> copied(std::span<const Id> ids) {
  return {ids.begin(), ids.end()};
}

ir::StatementId add_violation(Scope& scope, std::string_view text, ir::Location location) {
  const std::array arguments{scope.build().integer(1, ir::kBitType), scope.build().text(text)};
  return add_system_task(scope, ir::SystemCall::Violation, arguments, location);
}

bool has_default(const ir::Code& code, const ir::Statement& choice) {
  if (choice.kind == ir::StatementKind::If) return choice.children.count > choice.operands.count;
  return code.operands(code.children(choice).back()).empty();
}

/// Icarus checks just this, and only for `case`, so only that report goes to standard output.
ir::StatementId with_reporting_default(Scope& scope, const ir::Statement& choice, Choice written) {
  ir::StatementId report = ir::kNoStatement;
  if (written == Choice::Case) {
    const ir::ExpressionId text =
        scope.build().text("value is unhandled for priority or unique case statement");
    report = add_system_task(scope, ir::SystemCall::Unhandled, {&text, 1}, choice.location);
  } else {
    report = add_violation(scope, "no condition of a 'unique if' or 'priority if' holds", choice.location);
  }
  if (choice.kind == ir::StatementKind::Case)
    report = scope.build().statement({.kind = ir::StatementKind::CaseItem, .location = choice.location}, {},
                                     {report});
  std::vector<ir::StatementId> arms = copied(scope.code().children(choice));
  arms.push_back(report);
  return scope.code().add(choice, copied(scope.code().operands(choice)), arms);
}

/// Whether all labels are constants, and no known value matches those of two items.
bool has_disjoint_labels(const ir::Code& code, const ir::Statement& choice) {
  std::vector<const ir::Logic*> earlier;
  for (const ir::StatementId item : code.children(choice)) {
    const std::size_t of_other_items = earlier.size();
    for (const ir::ExpressionId label : code.operands(item)) {
      const ir::Logic* value = code.constant(label);
      if (value == nullptr || earlier.size() == kMostComparedLabels) return false;
      const auto overlaps = [&](const ir::Logic* other) {
        return choice.match() == ir::CaseMatch::Exact ? *value == *other
                                                      : ir::logic::casex_equal(*value, *other);
      };
      if (std::ranges::any_of(std::span(earlier).first(of_other_items), overlaps)) return false;
      earlier.push_back(value);
    }
  }
  return true;
}

/// For each arm but the default, one bit that is 1 if it applies.
std::vector<ir::ExpressionId> arm_tests(Scope& scope, const ir::Statement& choice) {
  TreeBuilder& build = scope.build();
  std::vector<ir::ExpressionId> operands = copied(scope.code().operands(choice));
  if (choice.kind == ir::StatementKind::If) return operands;
  std::vector<ir::ExpressionId> tests;
  for (const ir::StatementId item : copied(scope.code().children(choice))) {
    std::vector<ir::ExpressionId> matches;
    for (const ir::ExpressionId label : copied(scope.code().operands(item))) {
      const bool has_wildcards =
          choice.match() != ir::CaseMatch::Exact && scope.code().constant(label) != nullptr;
      matches.push_back(
          build.compare(has_wildcards ? ir::ExpressionKind::WildcardEqual : ir::ExpressionKind::CaseEqual,
                        operands[0], label));
    }
    if (!matches.empty()) tests.push_back(build.truth(build.concat(matches)));
  }
  return tests;
}

/// Nothing if the arms cannot overlap, or if testing them all would repeat calls.
ir::StatementId overlap_check(Scope& scope, const ir::Statement& choice, Choice written) {
  TreeBuilder& build = scope.build();
  if (choice.kind == ir::StatementKind::Case && has_disjoint_labels(scope.code(), choice))
    return ir::kNoStatement;
  const std::vector<ir::ExpressionId> tests = arm_tests(scope, choice);
  if (tests.size() < 2 ||
      std::ranges::any_of(tests, [&](ir::ExpressionId test) { return has_calls(scope.code(), test); }))
    return ir::kNoStatement;
  // Taking 1 away clears the lowest bit that is set.
  const ir::ExpressionId hits = build.two_state(build.concat(tests));
  const ir::ExpressionId below =
      build.binary(ir::ExpressionKind::Subtract, hits, build.integer(1, build.type(hits)));
  const ir::ExpressionId several = build.truth(build.binary(ir::ExpressionKind::And, hits, below));
  const ir::StatementId report =
      add_violation(scope,
                    written == Choice::Case ? "several items of a 'unique case' match"
                                            : "several conditions of a 'unique if' hold",
                    choice.location);
  return build.statement({.kind = ir::StatementKind::If, .location = choice.location}, {several}, {report});
}

}  // namespace

ir::StatementId with_checks(Scope& scope, ir::StatementId choice, ast::Qualifier qualifier, Choice written) {
  if (qualifier == ast::Qualifier::None) return choice;
  const ir::Statement node = scope.code()[choice];
  if (qualifier != ast::Qualifier::Unique0 && !has_default(scope.code(), node))
    choice = with_reporting_default(scope, node, written);
  const ir::StatementId check =
      qualifier == ast::Qualifier::Priority ? ir::kNoStatement : overlap_check(scope, node, written);
  return check == ir::kNoStatement
             ? choice
             : scope.build().statement({.location = node.location}, {}, {check, choice});
}

}  // namespace vsim::frontend::elaboration
