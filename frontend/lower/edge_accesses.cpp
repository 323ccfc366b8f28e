#include "frontend/lower/edge_accesses.h"

#include <utility>

#include "frontend/synthesis/process_cells.h"
#include "ir/code_walk.h"

namespace vsim::frontend::lowering {
namespace {

/// Follows the edges that may just have woken the process through its statements.
class EdgeFollower {
 public:
  EdgeFollower(const ir::Code& code, std::span<const ir::Subroutine> subroutines)
      : code_(code), subroutines_(subroutines) {}

  std::map<ClockEdge, EdgeAccesses> run(const ir::Process& process) && {
    const Edges last = follow(process.body, {});
    if (process.kind == ir::ProcessKind::Always && !last.empty()) follow(process.body, last);
    return std::move(found_);
  }

 private:
  using Edges = std::set<ClockEdge>;
  struct Exits {
    Edges at_end;
    Edges by_jump;
  };

  static Edges either(Edges first, Edges second) {
    first.merge(second);
    return first;
  }

  /// From the edges before a statement to those after it. Loops and calls come back with the same ones.
  Edges follow(ir::StatementId id, const Edges& before) {
    if (code_.children(id).empty() && code_[id].kind != ir::StatementKind::Call) return visit(id, before);
    const auto [entry, is_new] = followed_.try_emplace({id, before});
    Exits& exits = entry->second;
    if (is_new) {
      Edges outer = std::exchange(jumps_, {});
      exits.at_end = visit(id, before);
      exits.by_jump = std::exchange(jumps_, std::move(outer));
    }
    jumps_.insert(exits.by_jump.begin(), exits.by_jump.end());
    return exits.at_end;
  }

  Edges visit(ir::StatementId id, const Edges& before) {
    using enum ir::StatementKind;
    const ir::Statement& statement = code_[id];
    switch (statement.kind) {
      case EventWait: return sequence(statement, edges_of(statement));
      case Wait: return sequence(statement, either(edges_of_condition(statement), before));
      case Delay: return sequence(statement, {});
      case Call: return call(statement, before);
      case Break:
      case Continue:
      case Return:
      case Disable: jumps_ = either(std::move(jumps_), before); return before;
      default: break;
    }
    note(statement, before);
    switch (statement.kind) {
      case If:
      case Case:
      case Fork: return branches(statement, before);
      case While:
      case DoWhile:
      case Repeat:
      case Forever: return loop(statement, before);
      case NonblockingAfter: return before;
      default:
        if (statement.kind == Block && statement.scope() != ir::kNoScope)
          return with_jumps([&] { return sequence(statement, before); });
        return sequence(statement, before);
    }
  }

  /// For what a jump may leave.
  template <class Body>
  Edges with_jumps(const Body& body) {
    Edges outer = std::exchange(jumps_, {});
    Edges after = body();
    after = either(std::move(after), jumps_);
    jumps_.merge(outer);
    return after;
  }

  Edges sequence(const ir::Statement& parent, Edges edges) {
    for (const ir::StatementId child : code_.children(parent)) edges = follow(child, edges);
    return edges;
  }

  Edges branches(const ir::Statement& parent, const Edges& before) {
    const bool has_else =
        parent.kind == ir::StatementKind::If && parent.children.count > parent.operands.count;
    Edges after = has_else ? Edges{} : before;
    for (const ir::StatementId child : code_.children(parent))
      after = either(std::move(after), follow(child, before));
    return after;
  }

  Edges loop(const ir::Statement& statement, const Edges& before) {
    Edges after = with_jumps([&] { return sequence(statement, before); });
    after = either(after, with_jumps([&] { return sequence(statement, after); }));
    note(statement, after);
    return runs_at_least_once(code_, statement) ? after : either(after, before);
  }

  Edges call(const ir::Statement& statement, const Edges& before) {
    const ir::Subroutine& task = subroutines_[statement.attribute];
    if (task.body == ir::kNoStatement) return {};
    const auto arguments = code_.operands(statement);
    note({.values = arguments.first(task.inputs.size()), .follow_calls = true}, before);
    for (const ClockEdge& edge : before)
      found_[edge].blocking_writes.insert(task.inputs.begin(), task.inputs.end());
    Edges outer = std::exchange(jumps_, {});
    Edges after = with_jumps([&] { return follow(task.body, before); });
    jumps_ = std::move(outer);
    note({.targets = arguments.last(task.outputs.size())}, after);
    return after;
  }

  /// Notes the statement's own operands.
  void note(const ir::Statement& statement, const Edges& edges) {
    const auto operands = code_.operands(statement);
    const std::size_t targets = has_target(statement.kind) ? 1 : 0;
    note({.values = operands.subspan(targets), .follow_calls = true}, edges);
    note({.targets = operands.first(targets)}, edges, statement.kind == ir::StatementKind::Assign);
    if (statement.kind != ir::StatementKind::SystemCall) return;
    for (std::size_t next = 0; next < operands.size(); ++next) {
      if (describe(code_.call_sites[statement.attribute].call).writes(next) &&
          is_target(code_, operands[next]))
        note({.targets = operands.subspan(next, 1)}, edges);
    }
  }

  void note(const ir::AccessRoots& roots, const Edges& edges, bool is_blocking = true) {
    if (edges.empty()) return;
    const ir::Accesses accesses = find_accesses(code_, subroutines_, roots);
    for (const ClockEdge& edge : edges) {
      found_[edge].reads.insert(accesses.reads.begin(), accesses.reads.end());
      if (is_blocking) found_[edge].blocking_writes.insert(accesses.writes.begin(), accesses.writes.end());
    }
  }

  Edges edges_of(const ir::Statement& control) const {
    Edges edges;
    const bool is_logic = control.operands.count > 1 || synthesis::has_implied_list(control);
    if (is_logic && !ir::has_edge(code_, control)) return edges;
    for (const ir::ExpressionId term : code_.operands(control)) {
      const ir::Expression& watched = code_[code_.operands(term)[0]];
      const bool is_slice = watched.kind == ir::ExpressionKind::Slice;
      const ir::Expression& whole = is_slice ? code_[code_.operands(watched)[0]] : watched;
      if (whole.kind != ir::ExpressionKind::Signal || watched.type.width != 1) continue;
      for (const bool is_rising : {false, true}) {
        if (has_clock_edge(synthesis::edges_of(code_[term]), is_rising))
          edges.insert({whole.signal(), is_slice ? watched.attribute : 0, is_rising});
      }
    }
    return edges;
  }

  /// `wait (clk)` and `wait (!clk)` end on an edge too.
  Edges edges_of_condition(const ir::Statement& wait) const {
    const std::vector<ir::SignalId> reads = find_accesses(code_, {}, {.values = code_.operands(wait)}).reads;
    return reads.size() == 1 ? Edges{{reads[0], 0, false}, {reads[0], 0, true}} : Edges{};
  }

  const ir::Code& code_;
  std::span<const ir::Subroutine> subroutines_;
  std::map<std::pair<ir::StatementId, Edges>, Exits> followed_;
  Edges jumps_;  ///< With which the process may have left a statement early.
  std::map<ClockEdge, EdgeAccesses> found_;
};

}  // namespace

std::map<ClockEdge, EdgeAccesses> find_edge_accesses(const ir::Code& code,
                                                     std::span<const ir::Subroutine> subroutines,
                                                     const ir::Process& process) {
  return EdgeFollower(code, subroutines).run(process);
}

}  // namespace vsim::frontend::lowering
