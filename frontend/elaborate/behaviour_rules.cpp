// The rules for processes, calls and continuous assignments.
#include <fmt/core.h>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/rules.h"
#include "frontend/elaborate/timing_controls.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

bool starts_with_event_control(const ast::Statement* statement) {
  if (statement == nullptr) return false;
  if (const auto* block = statement->try_as<ast::Block>())
    return !block->body.empty() && starts_with_event_control(block->body.front());
  const auto* timed = statement->try_as<ast::Timed>();
  return timed != nullptr && timed->control->kind != ast::TimingControl::Kind::Delay;
}

void collect_waits(const ir::Code& code, ir::StatementId id, std::vector<ir::Location>& waits) {
  if (code[id].kind == ir::StatementKind::NonblockingAfter) return;
  if (is_wait(code[id].kind)) waits.push_back(code[id].location);
  for (const ir::StatementId child : code.children(id)) collect_waits(code, child, waits);
}

bool takes_one_driver(const Scope& scope, ir::SignalId id) {
  const Symbol* symbol = scope.unit.signals[index(id)];
  const auto* declaration =
      symbol != nullptr && symbol->item != nullptr ? symbol->item->try_as<ast::Declaration>() : nullptr;
  if (declaration == nullptr) return false;
  // To Icarus, a port whose type has a name is a net.
  const bool has_named_type = symbol->port != nullptr && declaration->type->kind >= ast::TypeKind::Named;
  return declaration->net == ast::NetType::Uwire || (!ir::is_net(scope.module()[id].kind) && !has_named_type);
}

}  // namespace

void check_always_ff(const Scope& scope, const ast::Process& process, ir::StatementId body) {
  if (!starts_with_event_control(process.body))
    scope.forbid(process.location, "'always_ff' must start with an event control");
  std::vector<ir::Location> waits;
  collect_waits(scope.code(), body, waits);
  if (waits.size() > 1) scope.forbid(waits[1], "'always_ff' cannot wait again after its event control");
}

void check_void_cast(Scope& scope, const ast::CallStatement& statement) {
  const auto* call = statement.is_cast_to_void ? statement.call->try_as<ast::Call>() : nullptr;
  const Symbol* callee = call != nullptr ? look_up(scope, *call->callee).symbol : nullptr;
  if (callee != nullptr && callee->kind == SymbolKind::Subroutine && result_of(*callee) == nullptr)
    scope.forbid(statement.location, fmt::format("'{}' has no result to cast to void", callee->name.text()));
}

void check_sole_driver(const Scope& scope, ir::ExpressionId target, ir::Location location) {
  const ir::Code& code = scope.code();
  const ir::Expression& part = code[target];
  if (part.kind == ir::ExpressionKind::Concat) {
    for (const ir::ExpressionId inner : code.operands(part)) check_sole_driver(scope, inner, location);
    return;
  }
  const bool is_slice = part.kind == ir::ExpressionKind::Slice;
  const ir::Expression& whole = is_slice ? code[code.operands(part)[0]] : part;
  if (!ir::names_signal(whole.kind) || !takes_one_driver(scope, whole.signal())) return;
  const std::uint64_t word =
      whole.kind == ir::ExpressionKind::ArrayWord ? code.constant(code.operands(whole)[0])->low_bits() : 0;
  const std::uint32_t first = is_slice ? part.attribute : 0;
  const std::uint32_t end = first + part.type.width;
  // The runs do not overlap, so only the last one that starts before `end` can reach this one.
  auto& runs = scope.unit.driven_runs;
  const auto after = runs.lower_bound({whole.signal(), word, end});
  if (after != runs.lower_bound({whole.signal(), word, 0}) && std::prev(after)->second > first) {
    scope.forbid(location,
                 fmt::format("'{}' has a driver already, and a variable or a 'uwire' takes only one",
                             scope.module()[whole.signal()].name));
  }
  runs[{whole.signal(), word, first}] = end;
}

}  // namespace vsim::frontend::elaboration
