#include "partition/min_cut.h"

#include <metis.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <numeric>
#include <utility>

namespace vsim::partition {
namespace {

using ir::NetId;

constexpr std::uint32_t kNoVertex = ~0U;
/// METIS sees pieces of cones, not cells, so that it takes a fraction of a second on any design.
constexpr std::size_t kWantedVertices = 30'000;
/// A net read this widely, such as a clock, is cut whatever is done.
constexpr std::uint32_t kGlobalFanout = 256;
/// A cut inside a cone costs a copy of the logic or another exchange in every cycle.
constexpr idx_t kConeEdgeWeight = 8;
/// Keeps the sum of all weights within METIS's 32 bits.
constexpr float kMostLogicBehind = 200;

struct Edge {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  idx_t weight = 0;
};

struct Vertices {
  std::vector<std::uint32_t> of_net;
  std::vector<idx_t> loads;
};

Vertices group_cells(const ir::Netlist& netlist, const Walk& walk) {
  const std::size_t least = std::max<std::size_t>(1, walk.cells.size() / kWantedVertices / 4);
  const std::size_t most = least * 16;
  Vertices vertices{std::vector(netlist.size(), kNoVertex), {}};
  auto cone_end = walk.cone_ends.begin();
  std::size_t size = most;
  for (std::size_t at = 0; at < walk.cells.size(); ++at) {
    const bool starts_cone = at == *cone_end;
    if (starts_cone) ++cone_end;
    if (size >= most || (starts_cone && size >= least)) {
      vertices.loads.push_back(0);
      size = 0;
    }
    vertices.of_net[index(walk.cells[at])] = static_cast<std::uint32_t>(vertices.loads.size() - 1);
    vertices.loads.back() += static_cast<idx_t>(load_of(netlist[walk.cells[at]]));
    ++size;
  }
  return vertices;
}

/// For each net, its share of the logic behind it, back to the flip-flops: what a cut there makes its reader
/// copy.
std::vector<float> logic_behind(const ir::Netlist& netlist, const Walk& walk,
                                const std::vector<std::uint32_t>& fanout) {
  std::vector<float> shares(netlist.size());
  std::vector<bool> is_opened(netlist.size());
  const auto is_new_logic = [&](NetId net) {
    return ir::is_levelized(netlist[net].kind) && !is_opened[index(net)];
  };
  std::vector<NetId> stack;
  for (const NetId root : walk.cells) {
    if (is_new_logic(root)) stack.push_back(root);
    while (!stack.empty()) {
      const NetId net = stack.back();
      if (!is_opened[index(net)]) {
        is_opened[index(net)] = true;
        std::ranges::copy_if(netlist.inputs(net), std::back_inserter(stack), is_new_logic);
        continue;
      }
      stack.pop_back();
      float cells = 1;
      for (const NetId input : netlist.inputs(net))
        cells += shares[index(input)] / static_cast<float>(fanout[index(input)]);
      shares[index(net)] = std::min(cells, kMostLogicBehind);
    }
  }
  return shares;
}

std::vector<Edge> find_edges(const ir::Netlist& netlist, const Walk& walk, const Vertices& vertices) {
  std::vector<std::uint32_t> fanout(netlist.size());
  for (const NetId net : walk.cells) {
    for (const NetId input : netlist.inputs(net)) ++fanout[index(input)];
  }
  std::vector<Edge> edges;
  const std::vector<float> behind = logic_behind(netlist, walk, fanout);
  const auto join = [&](std::uint32_t a, std::uint32_t b, idx_t weight) {
    if (a != b && a != kNoVertex) edges.insert(edges.end(), {{a, b, weight}, {b, a, weight}});
  };
  std::vector<std::uint32_t> last_reader(netlist.size(), kNoVertex);
  std::vector<std::uint32_t> last_port(netlist.memories.size(), kNoVertex);
  for (const NetId net : walk.cells) {
    const ir::Cell& cell = netlist[net];
    const std::uint32_t vertex = vertices.of_net[index(net)];
    for (const NetId input : netlist.inputs(cell)) {
      if (fanout[index(input)] > kGlobalFanout || std::exchange(last_reader[index(input)], vertex) == vertex)
        continue;
      join(vertices.of_net[index(input)], vertex,
           ends_cones(netlist[input]) ? 1 : kConeEdgeWeight + static_cast<idx_t>(behind[index(input)]));
    }
    if (cell.kind == ir::CellKind::MemoryRead || cell.kind == ir::CellKind::MemoryWrite) {
      const bool reads = cell.kind == ir::CellKind::MemoryRead;
      const std::uint32_t memory = reads ? cell.attribute : index(netlist.clockings[cell.attribute].memory);
      join(std::exchange(last_port[memory], vertex), vertex, kConeEdgeWeight);
    }
  }
  std::ranges::sort(edges, {}, [](const Edge& edge) { return std::uint64_t{edge.from} << 32 | edge.to; });
  return edges;
}

}  // namespace

std::vector<std::uint32_t> cut_least(const ir::Netlist& netlist, const Walk& walk, std::uint32_t parts) {
  if (parts == 1) return std::vector<std::uint32_t>(walk.cells.size());
  Vertices vertices = group_cells(netlist, walk);
  // With too few vertices for its parts, METIS complains on standard output.
  if (vertices.loads.size() < std::size_t{16} * parts) return cut_into_runs(netlist, walk.cells, parts);

  std::vector<idx_t> starts(vertices.loads.size() + 1);
  std::vector<idx_t> neighbours;
  std::vector<idx_t> weights;
  Edge last{kNoVertex, kNoVertex};
  for (const Edge& edge : find_edges(netlist, walk, vertices)) {
    if (edge.from != last.from || edge.to != last.to) {
      ++starts[edge.from + 1];
      neighbours.push_back(static_cast<idx_t>(edge.to));
      weights.push_back(0);
    }
    weights.back() += edge.weight;
    last = edge;
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  std::array<idx_t, METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  options[METIS_OPTION_SEED] = 1;
  options[METIS_OPTION_UFACTOR] = 15;
  options[METIS_OPTION_NCUTS] = 2;
  auto vertex_count = static_cast<idx_t>(vertices.loads.size());
  auto part_count = static_cast<idx_t>(parts);
  idx_t constraints = 1;
  idx_t cut = 0;
  std::vector<idx_t> part_of_vertex(vertices.loads.size());
  if (METIS_PartGraphRecursive(&vertex_count, &constraints, starts.data(), neighbours.data(),
                               vertices.loads.data(), nullptr, weights.data(), &part_count, nullptr, nullptr,
                               options.data(), &cut, part_of_vertex.data()) != METIS_OK) {
    return cut_into_runs(netlist, walk.cells, parts);
  }
  std::vector<std::uint32_t> part_of;
  part_of.reserve(walk.cells.size());
  for (const NetId net : walk.cells) part_of.push_back(part_of_vertex[vertices.of_net[index(net)]]);
  return part_of;
}

}  // namespace vsim::partition
