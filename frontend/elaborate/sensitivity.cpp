#include "frontend/elaborate/sensitivity.h"

#include <algorithm>
#include <set>
#include <tuple>

#include "frontend/elaborate/lookup.h"
#include "frontend/elaborate/statements.h"
#include "frontend/elaborate/unit.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

/// The variables that `for` loops start by assigning. As in Icarus, `@*` does not wait on them, or two blocks
/// that share one would wake each other for ever.
std::vector<ir::SignalId> loop_counters(const ir::Code& code, ir::StatementId body) {
  std::vector<ir::SignalId> counters;
  ir::for_each_statement(code, body, [&](ir::StatementId id) {
    const auto steps = code.children(id);
    const bool is_for = code[id].kind == ir::StatementKind::Block && steps.size() == 2 &&
                        code[steps[0]].kind == ir::StatementKind::Assign &&
                        code[steps[1]].kind == ir::StatementKind::While &&
                        code.children(steps[1]).size() == 2;
    if (!is_for) return;
    const ir::Expression& counter = code[code.operands(steps[0])[0]];
    if (counter.kind == ir::ExpressionKind::Signal) counters.push_back(counter.signal());
  });
  return counters;
}

bool is_procedural_scope(ir::ScopeKind kind) {
  return kind != ir::ScopeKind::Module && kind != ir::ScopeKind::Generate;
}

/// The route to what `module`, itself at the end of `route`, knows by `reference`.
ir::Reference extended(ir::Reference route, const ir::Module& module, std::uint32_t reference) {
  if (reference == ir::kNone) return route;
  const ir::Reference& further = module.references[reference];
  if (further.root != ir::kNone) return {further.root, further.path};
  route.path.insert(route.path.end(), further.path.begin(), further.path.end());
  return route;
}

/// Finds what the functions of packages and other instances read, beside their own variables.
class RemoteReads {
 public:
  RemoteReads(Scope& scope, ir::Location location, std::vector<ir::SignalId>& reads)
      : scope_(scope), place_{.kind = ast::ExpressionKind::Identifier, .location = location}, reads_(reads) {}

  /// The calls are those of `caller`, which lies at the end of `route`.
  void follow(const Unit& caller, const ir::Reference& route, const std::vector<ir::SubroutineId>& calls) {
    for (const ir::SubroutineId call : calls) {
      const std::uint32_t reference = caller.module[call].reference;
      Symbol* callee = caller.routines[index(call)];
      if (reference == ir::kNone || callee->item->as<ast::Subroutine>().result == nullptr) continue;
      const ir::Reference home = extended(route, caller.module, reference);
      if (entered_.emplace(callee, home.root, home.path).second) enter(*callee, home);
    }
  }

 private:
  void enter(Symbol& function, const ir::Reference& route) {
    const DependencyLevel level(scope_, place_.location);
    Unit& unit = function.owner->unit;
    lower_subroutines(unit);
    const ir::Module& module = unit.module;
    const ir::StatementId body = module.subroutines[function.id].body;
    const ir::Accesses accesses =
        ir::find_accesses(module.code, module.subroutines, {.statements = {&body, 1}, .follow_calls = true});
    for (const ir::SignalId id : accesses.reads) {
      Symbol* signal = unit.signals[index(id)];
      if (signal == nullptr || is_procedural_scope(module[module[id].scope].kind)) continue;
      const ir::SignalId own =
          signal_id(scope_, {signal, &place_, extended(route, module, module[id].reference)});
      if (std::ranges::count(reads_, own) == 0) reads_.push_back(own);
    }
    follow(unit, route, accesses.calls);
  }

  Scope& scope_;
  ast::Expression place_;
  std::vector<ir::SignalId>& reads_;
  std::set<std::tuple<const Symbol*, std::uint32_t, std::vector<std::uint32_t>>> entered_;
};

}  // namespace

ir::StatementId wait_for_inputs(Scope& scope, ir::StatementId body, bool is_always_comb,
                                ir::Location location, std::span<const ir::SignalId> folded_reads) {
  const ir::Module& module = scope.module();
  ir::Accesses accesses = ir::find_accesses(module.code, module.subroutines,
                                            {.statements = {&body, 1}, .follow_calls = is_always_comb});
  if (is_always_comb && !scope.is_for_checkpoint_1())
    RemoteReads(scope, location, accesses.reads).follow(scope.unit, {}, accesses.calls);
  for (const ir::SignalId id : folded_reads) {
    if (!is_procedural_scope(module[module[id].scope].kind) && std::ranges::count(accesses.reads, id) == 0)
      accesses.reads.push_back(id);
  }
  const std::vector<ir::SignalId> counters =
      scope.design().options.shared_loop_index || scope.is_for_checkpoint_1()
          ? loop_counters(module.code, body)
          : std::vector<ir::SignalId>{};
  std::vector<ir::ExpressionId> events;
  for (const ir::SignalId id : accesses.reads) {
    const ir::Signal& signal = module[id];
    if (scope.unit.signals[index(id)] == nullptr || signal.kind == ir::SignalKind::Event) continue;
    if (std::find(counters.begin(), counters.end(), id) != counters.end()) continue;
    if (is_always_comb && is_procedural_scope(module[signal.scope].kind)) continue;
    // A caller fills the arguments of another module's function, and would wake its other callers.
    if (is_always_comb && signal.is_dynamic && scope.unit.signals[index(id)]->owner->routine != nullptr)
      continue;
    events.push_back(scope.build().node(ir::ExpressionKind::Change, ir::kBitType,
                                        {scope.build().signal(id, signal.type)}));
  }
  if (events.empty() && !is_always_comb)
    scope.warn(location, "'@*' finds nothing to wait for, so this statement never runs");
  return scope.code().add(
      ir::Statement{.kind = ir::StatementKind::EventWait, .variant = 1, .location = location}, events,
      {&body, 1});
}

}  // namespace vsim::frontend::elaboration
