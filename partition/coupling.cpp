// When can LPs affect each other? At all other times they need not wait for each other.
#include "partition/coupling.h"

#include <algorithm>
#include <numeric>

#include "ir/cell_timing.h"

namespace vsim::partition {
namespace {

using ir::CellKind;
using ir::NetId;
using ir::Tick;

/// For each net, the most ticks from an action of the testbench to its last change. Empty if there is no
/// bound, as in or behind a loop that a delay feeds.
std::vector<Tick> settling_ticks(const ir::Netlist& netlist) {
  std::vector<std::uint32_t> starts(netlist.size() + 2);
  for (const ir::Cell& cell : netlist.cells) {
    for (const NetId cause : causes(netlist, cell)) ++starts[index(cause) + 2];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint32_t> effects(starts.back());
  std::vector<std::uint32_t> waiting(netlist.size());
  std::vector<std::uint32_t> ready;
  for (std::uint32_t net = 0; net < netlist.size(); ++net) {
    for (const NetId cause : causes(netlist, netlist.cells[net])) effects[starts[index(cause) + 1]++] = net;
    waiting[net] = static_cast<std::uint32_t>(causes(netlist, netlist.cells[net]).size());
    if (waiting[net] == 0) ready.push_back(net);
  }

  std::vector<Tick> ticks(netlist.size());
  while (!ready.empty()) {
    const std::uint32_t net = ready.back();
    ready.pop_back();
    if (__builtin_add_overflow(ticks[net], longest_delay(netlist, netlist.cells[net]), &ticks[net]))
      return {};
    for (std::uint32_t at = starts[net]; at < starts[net + 1]; ++at) {
      ticks[effects[at]] = std::max(ticks[effects[at]], ticks[net]);
      if (--waiting[effects[at]] == 0) ready.push_back(effects[at]);
    }
  }
  for (std::uint32_t net = 0; net < netlist.size(); ++net) {
    if (waiting[net] != 0 && (ticks[net] != 0 || longest_delay(netlist, netlist.cells[net]) != 0)) return {};
  }
  return ticks;
}

}  // namespace

std::optional<Tick> find_coupled_ticks(const ir::Netlist& netlist, const ir::Observed& observed,
                                       const ir::LpGraph& graph) {
  const bool has_delays = std::ranges::any_of(
      netlist.cells, [&](const ir::Cell& cell) { return longest_delay(netlist, cell) != 0; });
  // A violation is reported with the time at which its message arrives.
  if (!has_delays || !netlist.timing_checks.empty()) return std::nullopt;
  const std::vector<Tick> ticks = settling_ticks(netlist);
  if (ticks.empty()) return std::nullopt;

  Tick coupled = 0;
  Tick last_write = 0;
  for (std::uint32_t net = 0; net < netlist.size(); ++net) {
    if (netlist.cells[net].kind == CellKind::MemoryWrite) last_write = std::max(last_write, ticks[net]);
  }
  for (const NetId net : observed.waking_nets) coupled = std::max(coupled, ticks[index(net)]);
  for (const ir::LpNode& node : graph.lps) {
    for (const ir::Export& out : node.exports) {
      if (out.reader >= ir::kFirstCellLp) coupled = std::max(coupled, ticks[index(out.net)]);
    }
  }
  // The paths above leave out those that lead through a memory.
  if (last_write != 0 || coupled >= std::ranges::max(ticks)) return std::nullopt;
  return coupled;
}

bool exchanges_only_updates(const ir::Netlist& netlist, const ir::LpGraph& graph) {
  const auto is_nonblocking = [&](const ir::Cell& cell) {
    return !netlist.clockings[cell.attribute].blocking;
  };
  for (const ir::LpNode& node : std::span(graph.lps).subspan(ir::kFirstCellLp)) {
    for (const ir::Export& out : node.exports) {
      const ir::Cell& cell = netlist[out.net];
      if (out.reader >= ir::kFirstCellLp && !(cell.kind == CellKind::Register && is_nonblocking(cell)))
        return false;
    }
  }
  // Violations, as above.
  return netlist.timing_checks.empty() && std::ranges::all_of(netlist.cells, [&](const ir::Cell& cell) {
           return cell.kind != CellKind::MemoryWrite || is_nonblocking(cell);
         });
}

}  // namespace vsim::partition
