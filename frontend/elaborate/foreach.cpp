#include "frontend/elaborate/foreach.h"

#include "frontend/elaborate/dynamic_arrays.h"
#include "frontend/elaborate/references.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

ir::StatementId count_through(Scope& scope, const ast::Foreach& loop, ir::ExpressionId counter,
                              const DataType& level, ir::StatementId body) {
  using enum ir::ExpressionKind;
  TreeBuilder& build = scope.build();
  const ir::Bounds bounds = level.bounds;
  const bool is_rising = level.is_dynamic() || bounds.left < bounds.right;
  const ir::ExpressionId goes_on =
      level.is_dynamic()
          ? build.compare(Less, counter, dynamic_size(*scope.parent, *loop.array))
          : build.compare(is_rising ? LessEqual : GreaterEqual, counter, build.integer(bounds.right));
  const ir::ExpressionId next = build.binary(Add, counter, build.integer(is_rising ? 1 : -1));
  return build.statement(
      {.location = loop.location}, {},
      {build.assignment(counter, build.integer(bounds.left), loop.location),
       build.statement({.kind = ir::StatementKind::While, .location = loop.location}, {goes_on},
                       {body, build.assignment(counter, next, loop.location)})});
}

}  // namespace

ir::StatementId lower_foreach(Scope& scope, const ast::Foreach& loop, const LowerBody& lower) {
  std::vector<std::pair<ir::ExpressionId, const DataType*>> counters;
  const DataType* level = type_of(*scope.parent, *loop.array);
  for (const Name name : loop.indices) {
    if (level->element == nullptr)
      scope.fail(loop.location, "'foreach' has more indices than the array has dimensions");
    if (name) counters.emplace_back(scope.find(name)->node, level);
    level = level->element;
  }
  if (counters.empty()) return lower(nullptr);
  ir::StatementId body = lower(loop.body);
  bool breaks = false;
  ir::for_each_statement(scope.code(), body, [&](ir::StatementId id) {
    breaks = breaks || scope.code()[id].kind == ir::StatementKind::Break;
  });
  if (breaks && counters.size() > 1)
    scope.fail(loop.location, "'break' in a 'foreach' over several dimensions is not supported");
  for (auto counter = counters.rbegin(); counter != counters.rend(); ++counter)
    body = count_through(scope, loop, counter->first, *counter->second, body);
  return body;
}

}  // namespace vsim::frontend::elaboration
