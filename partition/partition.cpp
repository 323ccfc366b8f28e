#include "partition/partition.h"

#include <algorithm>
#include <numeric>

#include "partition/coupling.h"
#include "partition/depth_first.h"
#include "partition/lp_builder.h"
#include "partition/min_cut.h"

namespace vsim::partition {
namespace {

using ir::NetId;

/// Keeps an LP's gates and slots within the bits that kernels have for them.
constexpr std::uint32_t kLargestLp = 1 << 22;
/// The share of a worker's cells that one LP may add to itself in copies.
constexpr double kMostCopies = 0.3;
/// A thread with less work than this for each clock cycle, in the units of `load_of`, mostly waits.
constexpr std::uint64_t kLeastLoadPerWorker = 200'000;

/// The cells of the walk in parts, each of which becomes one LP unless `lp_size` calls for more.
struct Parts {
  std::vector<std::uint32_t> of_cell;
  std::vector<std::uint32_t> workers;
};

Parts cut_into_parts(const ir::Netlist& netlist, const Walk& walk, const Options& options) {
  const std::uint32_t each = options.workers > 1 && options.lp_size == 0 ? options.lps_per_worker : 1;
  const std::uint32_t count = options.workers * each;
  const bool by_walk = options.method == Method::Dfs;
  Parts parts{by_walk && each == 1 ? cut_into_runs(netlist, walk.cells, count)
                                   : cut_least(netlist, walk, count)};
  for (std::uint32_t part = 0; part < count; ++part) parts.workers.push_back(part / each);
  if (!by_walk || each == 1) return parts;

  // Short runs of the walk cut too many nets. Each part goes where the walk would put most of its cells.
  const std::vector<std::uint32_t> by_runs = cut_into_runs(netlist, walk.cells, options.workers);
  std::vector votes(count, std::vector<std::uint32_t>(options.workers));
  for (std::size_t at = 0; at < by_runs.size(); ++at) ++votes[parts.of_cell[at]][by_runs[at]];
  for (std::uint32_t part = 0; part < count; ++part)
    parts.workers[part] =
        static_cast<std::uint32_t>(std::ranges::max_element(votes[part]) - votes[part].begin());
  return parts;
}

/// Fills LPs with the cells of each part, in the order of the walk.
Ownership form_lps(const ir::Netlist& netlist, const Walk& walk, const Parts& parts, const Options& options) {
  struct OpenLp {
    std::uint32_t lp = kNoLp;
    std::uint32_t room = 0;
  };
  Ownership ownership{std::vector(netlist.size(), kNoLp), std::vector<std::uint32_t>(ir::kFirstCellLp)};
  std::vector<OpenLp> open(parts.workers.size());
  // One LP holds all the write ports of a memory, which settles the order of their writes.
  std::vector<std::uint32_t> writer(netlist.memories.size(), kNoLp);
  for (std::size_t at = 0; at < walk.cells.size(); ++at) {
    const ir::Cell& cell = netlist[walk.cells[at]];
    std::uint32_t& own = ownership.lp_of_net[index(walk.cells[at])];
    std::uint32_t& lp = cell.kind == ir::CellKind::MemoryWrite
                            ? writer[index(netlist.clockings[cell.attribute].memory)]
                            : own;
    if (lp == kNoLp) {
      OpenLp& filling = open[parts.of_cell[at]];
      if (filling.room == 0) {
        filling.lp = static_cast<std::uint32_t>(ownership.worker_of_lp.size());
        filling.room = options.lp_size == 0 ? kLargestLp : std::min(options.lp_size, kLargestLp);
        ownership.worker_of_lp.push_back(parts.workers[parts.of_cell[at]]);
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
  constexpr std::uint64_t kStepCost = 1'000;
  constexpr std::uint64_t kLeastSteps = 10;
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
    for (const std::uint32_t stage : node.stages) last_stage = std::max<std::uint64_t>(last_stage, stage);
  }
  const std::uint64_t meetings = last_stage + (exchanges_delays ? kMeetingsForDelays : 0);
  return cost + kMeetingCost * meetings + kStepCost * (kLeastSteps + meetings) * graph.lps.size();
}

std::uint64_t sum(const std::vector<std::uint64_t>& loads) { return std::reduce(loads.begin(), loads.end()); }

}  // namespace

ir::LpGraph partition(const ir::Netlist& netlist, const ir::Observed& observed, const Options& options) {
  const Walk walk = walk_depth_first(netlist, observed);
  Ownership ownership = form_lps(netlist, walk, cut_into_parts(netlist, walk, options), options);
  ir::LpGraph graph = build_lps(netlist, observed, walk, ownership, 0);
  graph.workers = options.workers;
  if (options.workers > 1 && options.lp_size == 0) {
    give_logic_to_its_readers(netlist, walk, ownership);
    ir::LpGraph copied = build_lps(netlist, observed, walk, ownership, kMostCopies * options.lps_per_worker);
    const auto cost = [&](const ir::LpGraph& choice) {
      const std::vector<std::uint64_t> loads = worker_loads(netlist, choice);
      // The balancer will level LPs that it can move.
      const std::uint64_t load =
          options.lps_per_worker > 1 ? sum(loads) : std::ranges::max(loads) * loads.size();
      return load + exchange_cost(netlist, choice);
    };
    copied.workers = options.workers;
    if (cost(copied) < cost(graph)) graph = std::move(copied);
  }
  // Promises go to every LP, which pays only while there are few.
  if (options.lp_size == 0) graph.coupled_ticks = find_coupled_ticks(netlist, observed, graph);
  graph.exchanges_only_updates = exchanges_only_updates(netlist, graph);
  return graph;
}

double expected_cost(const ir::Netlist& netlist, const ir::LpGraph& graph) {
  return static_cast<double>(sum(worker_loads(netlist, graph)) + exchange_cost(netlist, graph));
}

std::uint32_t default_workers(const ir::Netlist& netlist, std::uint32_t cores) {
  std::uint64_t load = 0;
  for (const ir::Cell& cell : netlist.cells) load += load_of(cell);
  // Module paths spread a cycle's events over many ticks, and workers meet in each.
  const std::uint64_t least = kLeastLoadPerWorker * (netlist.path_sets.empty() ? 1 : 10);
  return static_cast<std::uint32_t>(std::clamp<std::uint64_t>(load / least, 1, std::max(cores, 1U)));
}

}  // namespace vsim::partition
