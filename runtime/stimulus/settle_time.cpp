#include "runtime/stimulus/settle_time.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "ir/cell_timing.h"

namespace vsim::runtime::stimulus {
namespace {

using ir::CellKind;
using ir::Tick;

/// Sums stop here, which leaves room for many cycles in 64 bits.
constexpr Tick kLongest = Tick{1} << 44;

Tick capped_sum(Tick a, Tick b) { return std::min(std::min(a, kLongest) + std::min(b, kLongest), kLongest); }

/// A walk cuts a loop where it closes, so a path may be missed in part: the result is then doubled.
Tick longest_path(const ir::Netlist& netlist) {
  enum class Mark : std::uint8_t { New, Open, Done };
  std::vector<Mark> marks(netlist.size());
  std::vector<Tick> arrival(netlist.size());
  std::vector<std::uint32_t> pending;
  Tick longest = 0;
  Tick slowest_write = 0;
  bool has_loop = false;
  for (std::uint32_t root = 0; root < netlist.size(); ++root) {
    pending.push_back(root);
    while (!pending.empty()) {
      const std::uint32_t net = pending.back();
      const ir::Cell& cell = netlist.cells[net];
      if (marks[net] == Mark::New) {
        marks[net] = Mark::Open;
        for (const ir::NetId cause : causes(netlist, cell)) {
          has_loop |= marks[index(cause)] == Mark::Open;
          if (marks[index(cause)] == Mark::New) pending.push_back(index(cause));
        }
        continue;
      }
      pending.pop_back();
      if (std::exchange(marks[net], Mark::Done) == Mark::Done) continue;
      for (const ir::NetId cause : causes(netlist, cell))
        arrival[net] = std::max(arrival[net], arrival[index(cause)]);
      arrival[net] = capped_sum(arrival[net], longest_delay(netlist, cell));
      Tick& record = cell.kind == CellKind::MemoryWrite ? slowest_write : longest;
      record = std::max(record, arrival[net]);
    }
  }
  return capped_sum(capped_sum(longest, has_loop ? longest : 0), slowest_write);
}

/// What processes depend on is not known, so they are all taken to lie on one path.
Tick behaviour_delays(const ir::Behaviour& behaviour) {
  const ir::Code& code = behaviour.code;
  const auto ticks = [&](ir::ExpressionId id) {
    return code.constant(id) != nullptr ? code.constant(id)->low_bits() : 0;
  };
  Tick sum = 0;
  for (const ir::Statement& statement : code.statements) {
    const std::span<const ir::ExpressionId> operands = code.operands(statement);
    const bool delayed_update = statement.kind == ir::StatementKind::Nonblocking && operands.size() == 3;
    if (statement.kind == ir::StatementKind::Delay || delayed_update)
      sum = capped_sum(sum, ticks(operands.back()));
  }
  for (const ir::BehaviourAssignment& assignment : behaviour.assignments) {
    if (!assignment.has_delay) continue;
    const ir::DriverDelay& delay = assignment.delay;
    sum = capped_sum(sum, std::max({ticks(delay.rise), ticks(delay.fall), ticks(delay.turn_off)}));
  }
  return sum;
}

}  // namespace

Tick settle_time(const ir::Design& design) {
  Tick limit = 0;
  for (const ir::TimingCheck& check : design.netlist.timing_checks)
    limit = std::max({limit, check.before, check.after});
  // A process may stand between two paths of cells.
  const Tick cells = longest_path(design.netlist);
  const Tick needed = capped_sum(capped_sum(cells, design.behaviour.outputs.empty() ? 0 : cells),
                                 capped_sum(behaviour_delays(design.behaviour), limit));
  for (Tick decade = 1;; decade *= 10) {
    for (const Tick round : {5 * decade, 10 * decade, 25 * decade}) {
      if (round > needed) return round;
    }
  }
}

}  // namespace vsim::runtime::stimulus
