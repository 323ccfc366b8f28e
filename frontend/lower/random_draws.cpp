#include "frontend/lower/random_draws.h"

#include <algorithm>
#include <array>

#include "ir/code_walk.h"

namespace vsim::frontend::lowering {
namespace {

/// By expression: whether evaluating it may draw a number, itself or in a function. A recursive function does
/// not count, since it may need `&&` to end.
std::vector<bool> find_draws(const ir::Behaviour& behaviour) {
  const ir::Code& code = behaviour.code;
  std::vector<bool> is_drawing_scope(behaviour.scopes.size());
  for (const ir::CallSite& site : code.call_sites) {
    for (ir::ScopeId scope = site.scope; is_random(site.call) && scope != ir::kNoScope;
         scope = behaviour[scope].parent)
      is_drawing_scope[index(scope)] = true;
  }
  const auto draws_itself = [&](ir::SubroutineId id) -> bool {
    return is_drawing_scope[index(behaviour[id].scope)];
  };
  std::vector<bool> is_drawing_function;
  for (const ir::Subroutine& function : behaviour.subroutines) {
    const ir::SubroutineId id{static_cast<std::uint32_t>(is_drawing_function.size())};
    const std::vector<ir::SubroutineId> calls =
        find_accesses(code, behaviour.subroutines, {.statements = {&function.body, 1}, .follow_calls = true})
            .calls;
    is_drawing_function.push_back((draws_itself(id) || std::ranges::any_of(calls, draws_itself)) &&
                                  std::ranges::count(calls, id) == 0);
  }
  std::vector<bool> draws;
  for (const ir::Expression& node : code.expressions) {
    draws.push_back(
        (node.kind == ir::ExpressionKind::SystemCall && is_random(code.call_sites[node.attribute].call)) ||
        (node.kind == ir::ExpressionKind::Call && is_drawing_function[node.attribute]) ||
        std::ranges::any_of(code.operands(node),
                            [&](ir::ExpressionId id) -> bool { return draws[index(id)]; }));
  }
  return draws;
}

}  // namespace

void order_random_draws(ir::Behaviour& behaviour) {
  ir::Code& code = behaviour.code;
  if (std::ranges::none_of(code.call_sites, ir::is_random, &ir::CallSite::call)) return;
  const std::vector<bool> draws = find_draws(behaviour);
  for (ir::Expression& node : code.expressions) {
    using enum ir::ExpressionKind;
    if (node.operands.count != 2 || !draws[index(code.operands(node)[1])]) continue;
    const std::array swapped{code.operands(node)[1], code.operands(node)[0]};
    if (node.kind == LogicalAnd || node.kind == LogicalOr) {
      node.kind = node.kind == LogicalAnd ? And : Or;
    } else if ((node.kind == Greater || node.kind == GreaterEqual) && draws[index(swapped[1])]) {
      node.kind = node.kind == Greater ? Less : LessEqual;
      node.operands = code.add_list(swapped);
    }
  }
  for (ir::Statement& statement : code.statements) {
    const auto operands = code.operands(statement);
    if (statement.kind == ir::StatementKind::Nonblocking && operands.size() == 3 && draws[index(operands[2])])
      statement.variant = 1;
  }
}

}  // namespace vsim::frontend::lowering
