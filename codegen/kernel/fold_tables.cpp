// Merges each table with the tables and constants that feed it, while four inputs are enough.
#include <algorithm>

#include "codegen/kernel/node_graph.h"

namespace vsim::codegen {
namespace {

/// Past this many tables, more of them would cost more in cache misses than they save.
constexpr std::size_t kMostTables = 16384;

class Folder {
 public:
  explicit Folder(NodeGraph& graph) : graph_(graph), uses_(graph.nodes.size()) {
    for (const Node& node : graph.nodes) {
      for (const NodeId input : node.used_inputs()) ++uses_[input];
    }
    for (const NodeId node : graph.sink_inputs) ++uses_[node];
    for (const NodeId node : graph.exports) ++uses_[node];
    for (const NamedNode& traced : graph.traced) ++uses_[traced.node];
    // Logic that nothing reads must not keep its inputs from being merged.
    for (NodeId node = graph.nodes.size(); node-- > 0;) {
      if (uses_[node] == 0) release_inputs(graph.nodes[node]);
    }
  }

  void run() {
    for (NodeId id = 0; id < graph_.nodes.size() && graph_.tables.size() < kMostTables; ++id) {
      Node& node = graph_.nodes[id];
      if (uses_[id] == 0 || !node.is(OpKind::Lut)) continue;
      for (unsigned pin = 0; pin < node.input_count;) pin = absorb(node, node.inputs[pin]) ? 0 : pin + 1;
    }
  }

 private:
  void release_inputs(const Node& node) {
    for (const NodeId input : node.used_inputs()) --uses_[input];
  }

  /// The pin of `merged` that `input` is on, added if need be. False if there is no room.
  static bool wire(Node& merged, NodeId input, std::uint8_t& pin) {
    const auto used = merged.used_inputs();
    pin = static_cast<std::uint8_t>(std::ranges::find(used, input) - used.begin());
    if (pin < merged.input_count) return true;
    if (pin == kLutInputs) return false;
    merged.inputs[merged.input_count++] = input;
    return true;
  }

  bool absorb(Node& outer, NodeId inner_id) {
    const Node& inner = graph_.nodes[inner_id];
    const bool is_constant = inner.role == Node::Role::Constant;
    if (!is_constant && !(inner.is(OpKind::Lut) && (uses_[inner_id] == 1 || inner.input_count <= 1)))
      return false;

    Node merged = outer;
    merged.input_count = 0;
    merged.inputs = {};
    TableSet::Wiring outer_wiring{};
    TableSet::Wiring inner_wiring{};
    for (unsigned pin = 0; pin < outer.input_count; ++pin) {
      if (outer.inputs[pin] != inner_id) {
        wire(merged, outer.inputs[pin], outer_wiring[pin]);
      } else {
        outer_wiring[pin] =
            is_constant ? TableSet::tied_to(graph_.values[inner.attribute].bit(0)) : TableSet::kFromInner;
      }
    }
    for (unsigned pin = 0; pin < inner.input_count; ++pin) {
      if (!wire(merged, inner.inputs[pin], inner_wiring[pin])) return false;
    }
    merged.attribute = graph_.tables.compose(outer.attribute, outer_wiring,
                                             is_constant ? outer.attribute : inner.attribute, inner_wiring);
    release_inputs(outer);
    for (const NodeId input : merged.used_inputs()) ++uses_[input];
    if (uses_[inner_id] == 0) release_inputs(inner);
    outer = merged;
    return true;
  }

  NodeGraph& graph_;
  std::vector<std::uint32_t> uses_;
};

}  // namespace

void fold_tables(NodeGraph& graph) { Folder(graph).run(); }

}  // namespace vsim::codegen
