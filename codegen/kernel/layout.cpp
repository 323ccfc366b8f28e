#include "codegen/kernel/layout.h"

#include <algorithm>
#include <limits>
#include <map>

#include "ir/error.h"

namespace vsim::codegen {

Layout::Layout(const NodeGraph& graph, const Schedule& schedule, Program& program)
    : graph_(graph), program_(program), slots_(graph.nodes.size(), kUnplaced) {
  place_constants();
  std::uint64_t largest = 0;
  for (const Schedule::Block& block : schedule.blocks) {
    std::uint64_t size = 0;
    for (const NodeId node : block.nodes) size += place_of(node).size();
    largest = std::max(largest, size);
  }
  scratch_ = reserve(largest);
  program_.data.scratch_end = static_cast<Slot>(program_.arena.size());
}

void Layout::place_constants() {
  std::map<std::pair<std::uint64_t, std::uint64_t>, Slot> words{{{0, 0}, reserve(sizeof(ir::Word))}};
  const Slot codes =
      reserve_for(std::array{code_of(ir::Bit::Zero), code_of(ir::Bit::One), code_of(ir::Bit::Z), kCodeX});
  for (NodeId id = 0; id < graph_.nodes.size(); ++id) {
    const Node& node = graph_.nodes[id];
    if (node.role != Node::Role::Constant) continue;
    const ir::Word value = graph_.values[node.attribute];
    if (node.holds_word()) {
      const auto [known, is_new] = words.try_emplace({value.value, value.unknown});
      if (is_new) known->second = reserve_for(value);
      slots_[id] = known->second;
    } else {
      slots_[id] = codes + static_cast<Slot>(value.bit(0));
    }
  }
  program_.data.constants = program_.arena;
}

Slot Layout::reserve(std::uint64_t size) {
  const std::uint64_t alignment = size >= sizeof(ir::Word) ? sizeof(ir::Word) : 1;
  const std::uint64_t slot = (program_.arena.size() + alignment - 1) / alignment * alignment;
  if (slot + size > std::numeric_limits<std::int32_t>::max()) {
    throw ir::RunError("error: one logical process needs over 2 GiB of state; lower --lp-size");
  }
  program_.arena.resize(slot + size);
  return static_cast<Slot>(slot);
}

void Layout::place(NodeId id, Slot slot) {
  const Node& node = graph_.nodes[id];
  slots_[id] = slot;
  const bool has_initial = !node.is_computed() || node.is(OpKind::Latch);
  write(program_.arena.data(), place_of(id),
        has_initial ? graph_.values[node.attribute] : ir::Word::all_x(node.width));
}

Slot Layout::place_together(std::vector<NodeId>& nodes) {
  std::ranges::stable_partition(nodes, [&](NodeId node) { return graph_.nodes[node].holds_word(); });
  std::uint64_t size = 0;
  for (const NodeId node : nodes) size += place_of(node).size();
  const Slot begin = reserve(size);
  Slot slot = begin;
  for (const NodeId node : nodes) {
    place(node, slot);
    slot += place_of(node).size();
  }
  return begin;
}

Region Layout::place_region(std::vector<NodeId> nodes) {
  Region region{.begin = place_together(nodes), .first_chunk = chunk_count_};
  region.size = static_cast<Slot>(program_.arena.size()) - region.begin;
  chunk_count_ += (region.size + kChunkBytes - 1) / kChunkBytes;
  regions_.push_back({region, std::move(nodes)});
  return region;
}

std::uint32_t Layout::place_signal(NodeId node) {
  if (!is_placed(node)) place(node, reserve(place_of(node).size()));
  signal_nodes_.push_back(node);
  return static_cast<std::uint32_t>(signal_nodes_.size() - 1);
}

void Layout::place_scratch(const Schedule::Block& block) {
  Slot slot = scratch_;
  for (const bool words : {true, false}) {
    for (const NodeId node : block.nodes) {
      if (is_placed(node) || graph_.nodes[node].holds_word() != words) continue;
      slots_[node] = slot;
      slot += place_of(node).size();
    }
  }
}

}  // namespace vsim::codegen
