#pragma once

#include <cstdint>
#include <vector>

#include "codegen/kernel/node_graph.h"
#include "codegen/kernel/program.h"
#include "codegen/kernel/schedule.h"

namespace vsim::codegen {

/// Hands out the slots of a program's arena to nodes, and remembers how their changes will be noticed.
class Layout {
 public:
  /// Nodes whose changes are found by comparing, in the order of their slots.
  struct Compared {
    Region region;
    std::vector<NodeId> nodes;
  };

  /// Places the constants and sets the scratch area aside.
  Layout(const NodeGraph& graph, const Schedule& schedule, Program& program);

  /// Zeroed bytes, aligned for a word if there are enough of them to hold one.
  Slot reserve(std::uint64_t size);
  template <class T>
  Slot reserve_for(const T& initial) {
    const Slot slot = reserve(sizeof initial);
    store(program_.arena.data(), slot, initial);
    return slot;
  }

  void place(NodeId node, Slot slot);
  /// Words first, then codes, with no gaps. Returns the first slot; `nodes` is left in the order of slots.
  Slot place_together(std::vector<NodeId>& nodes);
  /// Places `nodes` together as a region whose chunks `connect` fills in.
  Region place_region(std::vector<NodeId> nodes);
  /// A slot, unless it has one, and a signal, whose index is returned.
  std::uint32_t place_signal(NodeId node);

  bool is_placed(NodeId node) const { return slots_[node] != kUnplaced; }
  Place place_of(NodeId node) const { return {slots_[node], graph_.nodes[node].holds_word()}; }
  const std::vector<Compared>& regions() const { return regions_; }
  /// For each signal so far.
  const std::vector<NodeId>& signal_nodes() const { return signal_nodes_; }

  /// Gives the block's nodes that do not outlive it slots in the scratch area.
  void place_scratch(const Schedule::Block& block);

 private:
  static constexpr Slot kUnplaced = ~Slot{0};

  void place_constants();

  const NodeGraph& graph_;
  Program& program_;
  std::vector<Slot> slots_;
  std::vector<Compared> regions_;
  std::vector<NodeId> signal_nodes_;
  std::uint32_t chunk_count_ = 0;
  Slot scratch_ = 0;
};

template <class T>
struct ReaderOf {
  NodeId node = 0;
  T reader{};
};

/// Who reads which node, gathered while a program is put together.
struct Readers {
  std::vector<ReaderOf<Listener>> listeners;
  std::vector<ReaderOf<GatePin>> pins;
  std::vector<NodeId> gate_outputs;
};

/// Fills in the signals, chunks and gate fan-outs of a program.
void connect(const Layout& layout, Readers readers, std::size_t node_count, Program& program);

}  // namespace vsim::codegen
