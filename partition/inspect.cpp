// Checks, measures and prints an LP graph.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <unordered_map>

#include "partition/depth_first.h"
#include "partition/partition.h"

namespace vsim::partition {
namespace {

using ir::NetId;

/// For each LP and input, the step of a pass in which the input arrives; 0 if nothing sends it.
using Arrivals = std::vector<std::vector<std::uint32_t>>;

void require(bool holds, std::size_t lp, NetId net, const char* fault) {
  if (!holds) throw std::logic_error(fmt::format("LP {}, net {}: {}", lp, index(net), fault));
}

Arrivals verify_exports(const ir::LpGraph& graph) {
  Arrivals arrivals;
  for (const ir::LpNode& node : graph.lps) arrivals.emplace_back(node.inputs.size());
  for (std::size_t lp = 0; lp < graph.lps.size(); ++lp) {
    const ir::LpNode& node = graph.lps[lp];
    std::unordered_map<NetId, std::uint32_t> stage_of;
    for (std::size_t at = 0; at < node.cells.size(); ++at) stage_of[node.cells[at]] = node.stages.at(at);
    for (const ir::Export& out : node.exports) {
      require(stage_of.contains(out.net), lp, out.net, "is exported but not evaluated");
      require(graph.lps.at(out.reader).inputs.at(out.port) == out.net, lp, out.net,
              "goes to another net's port");
      require(arrivals[out.reader][out.port] == 0, lp, out.net, "is sent to one port twice");
      arrivals[out.reader][out.port] = stage_of[out.net] + 1;
    }
  }
  return arrivals;
}

void verify_cells(const ir::Netlist& netlist, const ir::LpNode& node, std::size_t lp,
                  const std::vector<std::uint32_t>& arrivals) {
  std::unordered_map<NetId, std::uint32_t> final_at;
  for (std::size_t port = 0; port < node.inputs.size(); ++port) {
    require(arrivals[port] != 0, lp, node.inputs[port], "is an input that nothing sends");
    final_at[node.inputs[port]] = arrivals[port];
  }
  for (const NetId net : node.cells) {
    if (!ir::is_immediate(netlist[net])) final_at.emplace(net, 0);
  }
  for (const bool immediate : {true, false}) {
    for (std::size_t at = 0; at < node.cells.size(); ++at) {
      const NetId net = node.cells[at];
      if (ir::is_immediate(netlist[net]) != immediate) continue;
      for (const NetId input : netlist.inputs(net)) {
        if (netlist[input].kind == ir::CellKind::Constant) continue;
        require(final_at.contains(input), lp, net, "reads a net that is not there yet");
        require(!immediate || final_at[input] <= node.stages[at], lp, net,
                "is evaluated before its inputs are final");
      }
      if (immediate) final_at[net] = node.stages[at];
    }
  }
}

}  // namespace

void verify(const ir::Netlist& netlist, const ir::LpGraph& graph) {
  const Arrivals arrivals = verify_exports(graph);
  for (std::size_t lp = 0; lp < graph.lps.size(); ++lp)
    verify_cells(netlist, graph.lps[lp], lp, arrivals[lp]);
}

std::vector<std::uint64_t> worker_loads(const ir::Netlist& netlist, const ir::LpGraph& graph) {
  std::vector<std::uint64_t> loads(graph.workers);
  for (const ir::LpNode& node : std::span(graph.lps).subspan(ir::kFirstCellLp)) {
    for (const NetId net : node.cells) loads[node.worker] += load_of(netlist[net]);
  }
  return loads;
}

Quality measure(const ir::Netlist& netlist, const ir::LpGraph& graph) {
  Quality quality;
  double cells = 0;
  double copies = 0;
  for (std::size_t lp = ir::kFirstCellLp; lp < graph.lps.size(); ++lp) {
    const ir::LpNode& node = graph.lps[lp];
    cells += static_cast<double>(node.cells.size());
    copies += static_cast<double>(node.copies.size());
    quality.cut_nets += std::ranges::count_if(node.exports, [&](const ir::Export& out) {
      return out.reader >= ir::kFirstCellLp && graph.lps[out.reader].worker != node.worker;
    });
  }
  if (cells == 0) return quality;
  const std::vector<std::uint64_t> loads = worker_loads(netlist, graph);
  quality.imbalance = static_cast<double>(std::ranges::max(loads) * graph.workers) /
                      std::accumulate(loads.begin(), loads.end(), 0.0);
  quality.replication = cells / (cells - copies);
  return quality;
}

std::string dump(const ir::Netlist& netlist, const ir::LpGraph& graph) {
  const Quality quality = measure(netlist, graph);
  std::string text =
      fmt::format("{} LPs on {} workers: {} nets cut, imbalance {:.3f}, replication {:.3f}\n",
                  graph.lps.size(), graph.workers, quality.cut_nets, quality.imbalance, quality.replication);
  for (std::size_t lp = 0; lp < graph.lps.size(); ++lp) {
    const ir::LpNode& node = graph.lps[lp];
    const std::uint32_t last_stage = node.stages.empty() ? 0 : std::ranges::max(node.stages);
    text += fmt::format("lp {} on worker {}: {} cells, {} of them copies, last stage {}\n  cells", lp,
                        node.worker, node.cells.size(), node.copies.size(), last_stage);
    for (const NetId net : node.cells) text += fmt::format(" n{}", index(net));
    text += "\n  inputs";
    for (const NetId net : node.inputs) text += fmt::format(" n{}", index(net));
    text += "\n  exports";
    for (const ir::Export& out : node.exports) text += fmt::format(" n{}>{}", index(out.net), out.reader);
    text += '\n';
  }
  return text;
}

}  // namespace vsim::partition
