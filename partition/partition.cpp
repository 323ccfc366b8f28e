#include "partition/partition.h"

#include <algorithm>

#include "partition/coupling.h"
#include "partition/depth_first.h"
#include "partition/lp_builder.h"
#include "partition/min_cut.h"

namespace vsim::partition {
namespace {

using ir::NetId;

/// Keeps an LP's gates and slots within the bits that kernels have for them.
constexpr std::uint32_t kLargestLp = 1 << 22;
constexpr std::uint32_t kMovableLpsPerWorker = 4;
/// A thread with less work than this for each clock cycle, in the units of `load_of`, mostly waits.
constexpr std::uint64_t kLeastLoadPerWorker = 200'000;

/// Fills LPs with the cells of each part, in the order of the walk.
Ownership form_lps(const ir::Netlist& netlist, const Walk& walk, const std::vector<std::uint32_t>& part_of,
                   std::uint32_t parts, const Options& options) {
  struct OpenLp {
    std::uint32_t lp = kNoLp;
    std::uint32_t room = 0;
  };
  Ownership ownership{std::vector(netlist.size(), kNoLp), std::vector<std::uint32_t>(ir::kFirstCellLp)};
  std::vector<OpenLp> open(parts);
  // One LP holds all the write ports of a memory, which settles the order of their writes.
  std::vector<std::uint32_t> writer(netlist.memories.size(), kNoLp);
  for (std::size_t at = 0; at < walk.cells.size(); ++at) {
    const ir::Cell& cell = netlist[walk.cells[at]];
    std::uint32_t& own = ownership.lp_of_net[index(walk.cells[at])];
    std::uint32_t& lp = cell.kind == ir::CellKind::MemoryWrite
                            ? writer[index(netlist.clockings[cell.attribute].memory)]
                            : own;
    if (lp == kNoLp) {
      OpenLp& filling = open[part_of[at]];
      if (filling.room == 0) {
        filling.lp = static_cast<std::uint32_t>(ownership.worker_of_lp.size());
        filling.room = options.lp_size == 0 ? kLargestLp : std::min(options.lp_size, kLargestLp);
        ownership.worker_of_lp.push_back(part_of[at] / (parts / options.workers));
      }
      lp = filling.lp;
      --filling.room;
    }
    own = lp;
  }
  for (std::uint32_t net = 0; net < netlist.size(); ++net) {
    const ir::Cell& cell = netlist.cells[net];
    if (cell.kind != ir::CellKind::External) continue;
    const bool by_behaviour = static_cast<ir::Driver>(cell.attribute) == ir::Driver::Behaviour;
    ownership.lp_of_net[net] = by_behaviour ? ir::kBehaviourLp : ir::kStimulusLp;
  }
  return ownership;
}

/// What passing values between LPs is expected to add to a clock cycle, in the units of `load_of`.
std::uint64_t exchange_cost(const ir::Netlist& netlist, const ir::LpGraph& graph) {
  constexpr std::uint64_t kBitCost = 20;
  constexpr std::uint64_t kWordCost = 200;
  constexpr std::uint64_t kMeetingCost = 10'000;
  // Workers that exchange a delayed net meet in every tick until it has settled.
  constexpr std::uint64_t kMeetingsForDelays = 50;
  std::uint64_t cost = 0;
  std::uint64_t last_stage = 0;
  bool exchanges_delays = false;
  for (std::size_t lp = ir::kFirstCellLp; lp < graph.lps.size(); ++lp) {
    const ir::LpNode& node = graph.lps[lp];
    for (const NetId net : node.inputs) {
      cost += netlist[net].width == 1 ? kBitCost : kWordCost;
      exchanges_delays |= netlist[net].delay != 0;
    }
    for (const NetId net : node.copies) cost += load_of(netlist[net]);
    for (const std::uint32_t stage : node.stages) last_stage = std::max<std::uint64_t>(last_stage, stage);
  }
  return cost + kMeetingCost * (last_stage + (exchanges_delays ? kMeetingsForDelays : 0));
}

}  // namespace

ir::LpGraph partition(const ir::Netlist& netlist, const ir::Observed& observed, const Options& options) {
  const Walk walk = walk_depth_first(netlist, observed);
  const bool several_each = options.movable && options.workers > 1 && options.lp_size == 0;
  const std::uint32_t parts = options.workers * (several_each ? kMovableLpsPerWorker : 1);
  const bool by_walk = options.method == Method::Dfs || parts == 1;
  const auto part_of = by_walk ? cut_into_runs(netlist, walk.cells, parts) : cut_least(netlist, walk, parts);
  const Ownership ownership = form_lps(netlist, walk, part_of, parts, options);
  ir::LpGraph graph = build_lps(netlist, observed, walk, ownership, false);
  if (parts > 1 && options.lp_size == 0) {
    ir::LpGraph copied = build_lps(netlist, observed, walk, ownership, true);
    if (exchange_cost(netlist, copied) < exchange_cost(netlist, graph)) graph = std::move(copied);
  }
  graph.workers = options.workers;
  // Promises go to every LP, which pays only while there are few.
  if (options.lp_size == 0) graph.coupled_ticks = find_coupled_ticks(netlist, observed, graph);
  return graph;
}

std::uint32_t default_workers(const ir::Netlist& netlist, std::uint32_t cores) {
  std::uint64_t load = 0;
  for (const ir::Cell& cell : netlist.cells) load += load_of(cell);
  // Module paths spread a cycle's events over many ticks, and workers meet in each.
  const std::uint64_t least = kLeastLoadPerWorker * (netlist.path_sets.empty() ? 1 : 10);
  return static_cast<std::uint32_t>(std::clamp<std::uint64_t>(load / least, 1, std::max(cores, 1U)));
}

}  // namespace vsim::partition
