#include "partition/lp_builder.h"

#include <algorithm>
#include <utility>

namespace vsim::partition {
namespace {

using ir::CellKind;
using ir::NetId;

/// Each LP that reads a memory keeps all of it.
constexpr std::uint64_t kLargestCopiedMemory = 1 << 16;

bool is_copyable(const ir::Netlist& netlist, NetId net) {
  const ir::Cell& cell = netlist[net];
  if (cell.kind == CellKind::MemoryRead) return netlist.memories[cell.attribute].size <= kLargestCopiedMemory;
  return ir::is_levelized(cell.kind);
}

template <class T>
void sort_unique(std::vector<T>& list) {
  std::ranges::sort(list);
  list.erase(std::ranges::unique(list).begin(), list.end());
}

class LpBuilder {
 public:
  LpBuilder(const ir::Netlist& netlist, const Walk& walk, const Ownership& ownership)
      : netlist_(netlist),
        walk_(walk),
        owner_(ownership.lp_of_net),
        holder_(netlist.size(), kNoLp),
        is_copied_(netlist.size()),
        has_whole_cones_(ownership.worker_of_lp.size()) {
    for (const std::uint32_t worker : ownership.worker_of_lp) graph_.lps.push_back({.worker = worker});
    graph_.memory_readers.resize(netlist.memories.size());
  }

  ir::LpGraph run(const ir::Observed& observed, double most_growth) {
    for (std::uint32_t net = 0; net < netlist_.size(); ++net) {
      if (owner_[net] < ir::kFirstCellLp) graph_.lps[owner_[net]].cells.push_back(NetId{net});
    }
    for (const NetId net : walk_.cells) graph_.lps[owner_[index(net)]].cells.push_back(net);
    if (most_growth > 0) add_copies(most_growth);
    assign_stages();
    observe(ir::kBehaviourLp, observed.behaviour_nets);
    observe(ir::kStimulusLp, observed.stimulus_nets);
    for (const ir::MemoryId memory : observed.behaviour_memories) {
      graph_.memory_readers[index(memory)].push_back(ir::kBehaviourLp);
    }
    for (std::uint32_t lp = ir::kFirstCellLp; lp < graph_.lps.size(); ++lp) find_inputs(lp);
    for (auto& readers : graph_.memory_readers) sort_unique(readers);
    find_exports();
    return std::move(graph_);
  }

 private:
  bool is_copyable(NetId net) const { return partition::is_copyable(netlist_, net); }

  void mark_held(std::uint32_t lp) {
    for (const NetId net : graph_.lps[lp].cells) holder_[index(net)] = lp;
  }

  /// The logic of other LPs behind this one's, or more than `most` of them.
  std::vector<NetId> foreign_cones(std::uint32_t lp, std::size_t most) {
    std::vector<NetId> found;
    const auto look_behind = [&](NetId net) {
      for (const NetId input : netlist_.inputs(net)) {
        if (is_copyable(input) && std::exchange(holder_[index(input)], lp) != lp) found.push_back(input);
      }
    };
    mark_held(lp);
    for (const NetId net : graph_.lps[lp].cells) look_behind(net);
    for (std::size_t done = 0; done < found.size() && found.size() <= most; ++done) look_behind(found[done]);
    return found;
  }

  void add_copies(double most_growth) {
    std::vector<std::uint32_t> position(netlist_.size());
    for (std::uint32_t at = 0; at < walk_.cells.size(); ++at) position[index(walk_.cells[at])] = at;
    const auto position_of = [&](NetId net) { return position[index(net)]; };
    for (std::uint32_t lp = ir::kFirstCellLp; lp < graph_.lps.size(); ++lp) {
      ir::LpNode& node = graph_.lps[lp];
      const auto most = static_cast<std::size_t>(most_growth * static_cast<double>(node.cells.size()));
      std::vector<NetId> copies = foreign_cones(lp, most);
      if (copies.size() > most) continue;
      has_whole_cones_[lp] = true;
      for (const NetId net : copies) is_copied_[index(net)] = true;
      std::ranges::sort(copies, {}, position_of);
      const auto middle = node.cells.insert(node.cells.end(), copies.begin(), copies.end());
      std::ranges::inplace_merge(node.cells, middle, {}, position_of);
      std::ranges::sort(copies);
      node.copies = std::move(copies);
    }
    std::ranges::fill(holder_, kNoLp);
  }

  /// Some LP that evaluates `reader` gets `input` in a message.
  bool crosses(NetId input, NetId reader) const {
    if (netlist_[input].kind == CellKind::Constant) return false;
    const bool apart = owner_[index(input)] != owner_[index(reader)];
    return is_copyable(input) ? apart && !has_whole_cones_[owner_[index(reader)]]
                              : apart || is_copied_[index(reader)];
  }

  void assign_stages() {
    std::vector<std::uint32_t> stage_of(netlist_.size());
    for (const NetId net : walk_.cells) {
      const ir::Cell& cell = netlist_[net];
      if (!ir::is_immediate(cell)) continue;
      // Writes reach the copies of a memory in step 1.
      std::uint32_t stage = cell.kind == CellKind::MemoryRead ? 1 : 0;
      for (const NetId input : netlist_.inputs(cell)) {
        stage = std::max(stage, stage_of[index(input)] + (crosses(input, net) ? 1 : 0));
      }
      stage_of[index(net)] = stage;
    }
    for (ir::LpNode& node : graph_.lps) {
      node.stages.reserve(node.cells.size());
      for (const NetId net : node.cells) node.stages.push_back(stage_of[index(net)]);
    }
  }

  void observe(std::uint32_t lp, const std::vector<NetId>& nets) {
    for (const NetId net : nets) {
      if (netlist_[net].kind != CellKind::Constant) graph_.lps[lp].inputs.push_back(net);
    }
    sort_unique(graph_.lps[lp].inputs);
  }

  void find_inputs(std::uint32_t lp) {
    ir::LpNode& node = graph_.lps[lp];
    mark_held(lp);
    for (const NetId net : node.cells) {
      const ir::Cell& cell = netlist_[net];
      if (cell.kind == CellKind::MemoryRead) graph_.memory_readers[cell.attribute].push_back(lp);
      for (const NetId input : netlist_.inputs(cell)) {
        if (std::exchange(holder_[index(input)], lp) != lp && netlist_[input].kind != CellKind::Constant) {
          node.inputs.push_back(input);
        }
      }
    }
    std::ranges::sort(node.inputs);
  }

  void find_exports() {
    for (std::uint32_t lp = 0; lp < graph_.lps.size(); ++lp) {
      const std::vector<NetId>& inputs = graph_.lps[lp].inputs;
      for (std::uint32_t port = 0; port < inputs.size(); ++port) {
        graph_.lps[owner_[index(inputs[port])]].exports.push_back({inputs[port], lp, port});
      }
    }
    for (ir::LpNode& node : graph_.lps) std::ranges::stable_sort(node.exports, {}, &ir::Export::net);
  }

  const ir::Netlist& netlist_;
  const Walk& walk_;
  const std::vector<std::uint32_t>& owner_;
  std::vector<std::uint32_t> holder_;  ///< The last LP found to have each net.
  std::vector<bool> is_copied_;
  std::vector<bool> has_whole_cones_;
  ir::LpGraph graph_;
};

}  // namespace

void give_logic_to_its_readers(const ir::Netlist& netlist, const Walk& walk, Ownership& ownership) {
  std::vector<std::uint32_t>& owner = ownership.lp_of_net;
  std::vector<std::uint32_t> unplaced_readers(netlist.size());
  for (const NetId net : walk.cells) {
    for (const NetId input : netlist.inputs(net)) ++unplaced_readers[index(input)];
  }
  std::vector<NetId> placed;
  for (const NetId net : walk.cells) {
    if (!is_copyable(netlist, net) || unplaced_readers[index(net)] == 0) placed.push_back(net);
  }
  std::vector<bool> is_read_at_home(netlist.size());
  while (!placed.empty()) {
    const NetId reader = placed.back();
    placed.pop_back();
    for (const NetId input : netlist.inputs(reader)) {
      if (!is_copyable(netlist, input)) continue;
      if (owner[index(input)] == owner[index(reader)]) is_read_at_home[index(input)] = true;
      if (--unplaced_readers[index(input)] != 0) continue;
      if (!is_read_at_home[index(input)]) owner[index(input)] = owner[index(reader)];
      placed.push_back(input);
    }
  }
}

ir::LpGraph build_lps(const ir::Netlist& netlist, const ir::Observed& observed, const Walk& walk,
                      const Ownership& ownership, double most_growth) {
  return LpBuilder(netlist, walk, ownership).run(observed, most_growth);
}

}  // namespace vsim::partition
