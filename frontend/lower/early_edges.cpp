#include "frontend/lower/early_edges.h"

#include <algorithm>
#include <map>
#include <set>

#include "ir/code_walk.h"

namespace vsim::frontend::lowering {
namespace {

/// The constants that a process is sure to leave in one-bit variables by the time that it first waits.
class Opening {
 public:
  Opening(const ir::Behaviour& behaviour, const ir::Process& process)
      : behaviour_(behaviour), code_(behaviour.code) {
    pass(process.body);
  }

  const std::map<ir::SignalId, ir::Bit>& levels() const { return levels_; }

 private:
  /// Returns whether the process is sure to go on behind the statement at once.
  bool pass(ir::StatementId id) {
    using enum ir::StatementKind;
    const ir::Statement& statement = code_[id];
    const auto children = code_.children(statement);
    const auto operands = code_.operands(statement);
    if (statement.kind == Block)
      return std::ranges::all_of(children, [&](auto child) { return pass(child); });
    if (statement.kind == Assign && code_.constant(operands[1]) != nullptr) {
      assign(operands[0], *code_.constant(operands[1]));
      return true;
    }
    if (statement.kind == Call && calls_.insert(statement.subroutine()).second) {
      forget({.targets = operands.last(behaviour_[statement.subroutine()].outputs.size())});
      const bool returns = pass(behaviour_[statement.subroutine()].body);
      calls_.erase(statement.subroutine());
      return returns;
    }
    const bool is_straight = runs_straight(id);
    if (is_straight && statement.kind != Nonblocking) forget({.statements = {&id, 1}, .follow_calls = true});
    if (statement.kind == Fork || runs_at_least_once(code_, statement)) {
      for (const ir::StatementId child : children) pass(child);
    }
    return is_straight;
  }

  bool runs_straight(ir::StatementId root) const {
    bool is_straight = true;
    for_each_statement(code_, root, [&](ir::StatementId id) {
      using enum ir::StatementKind;
      const ir::StatementKind kind = code_[id].kind;
      if (kind == Fork || (kind >= Forever && kind <= Call && kind != Trigger)) is_straight = false;
    });
    return is_straight;
  }

  void assign(ir::ExpressionId target, const ir::Logic& value) {
    const ir::Expression& node = code_[target];
    if (node.kind == ir::ExpressionKind::Concat) {
      std::uint32_t offset = value.width;
      for (const ir::ExpressionId part : code_.operands(node)) {
        offset -= code_[part].type.width;
        assign(part, value.slice(offset, code_[part].type.width));
      }
    } else if (node.kind == ir::ExpressionKind::Signal && value.width == 1) {
      levels_[node.signal()] = value.bit(0);
    }
  }

  void forget(const ir::AccessRoots& roots) {
    if (levels_.empty()) return;
    for (const ir::SignalId written : find_accesses(code_, behaviour_.subroutines, roots).writes)
      levels_.erase(written);
  }

  const ir::Behaviour& behaviour_;
  const ir::Code& code_;
  std::set<ir::SubroutineId> calls_;  ///< Under way.
  std::map<ir::SignalId, ir::Bit> levels_;
};

struct FirstLevel {
  ir::Bit level;
  StartPosition position;
};

/// By the net of a variable.
std::map<ir::NetId, FirstLevel> first_levels(const ir::Behaviour& behaviour, const StartOrder& order) {
  std::map<ir::SignalId, ir::NetId> nets;
  for (const ir::OutputBinding& output : behaviour.outputs) nets.emplace(output.variable, output.net);
  std::map<ir::NetId, FirstLevel> levels;
  for (const ir::Process& process : behaviour.processes) {
    if (process.kind == ir::ProcessKind::Final) continue;
    const Opening opening(behaviour, process);
    for (const auto& [variable, level] : opening.levels()) {
      if (const auto net = nets.find(variable); net != nets.end())
        levels.try_emplace(net->second, FirstLevel{level, order.position(behaviour, process)});
    }
  }
  return levels;
}

}  // namespace

void find_early_edges(const ir::Design& design, const CellOrigins& origins, const StartOrder& order,
                      ir::EarlyValues& early) {
  const ir::Netlist& netlist = design.netlist;
  std::map<ir::NetId, FirstLevel> levels = first_levels(design.behaviour, order);
  const auto first_level = [&](ir::NetId net) -> const FirstLevel* {
    const ir::Cell& cell = netlist[net];
    if (cell.kind == ir::CellKind::Register && cell.width == 1 && !levels.contains(net)) {
      levels[net] = {netlist.clockings[cell.attribute].initial.bit(0),
                     order.position(cell.scope, {.kind = ir::ProcessKind::Initial})};
    }
    const auto found = levels.find(net);
    return found == levels.end() ? nullptr : &found->second;
  };
  origins.for_each_clocked_block([&](const ClockedBlock& block) {
    for (const auto& [bit, edges] : events_of(netlist, block)) {
      const ir::NetId source = bit.first;
      const FirstLevel* first = first_level(source);
      if (first == nullptr || (edges & ir::edge(ir::Bit::X, first->level)) == 0 ||
          first->position > order.position(block.instance, *block.process))
        continue;
      for (const ir::NetId cell : block.cells) early.before_start[{cell, source}] = first->level;
    }
  });
}

}  // namespace vsim::frontend::lowering
