// A library's gate is logic and a `PathDelay` behind it. If plain paths start at all of its few inputs, it
// can be one event-driven gate: whenever its value moves, the paths that count are those whose source just
// changed.
#include <algorithm>
#include <optional>

#include "codegen/kernel/node_graph.h"

namespace vsim::codegen {
namespace {

/// A larger cone is no library cell's.
constexpr unsigned kMostConeSteps = 32;
constexpr std::size_t kMostGateTables = 0xf000;

bool is_plain(const ir::ModulePath& path) {
  if (path.condition != ir::ModulePath::kAlways || path.edges != ir::kAnyEdge) return false;
  for (unsigned transition = 0; transition < path.delays.size(); ++transition) {
    const ir::Tick delay = path.delays[transition];
    if (transition / 4 != transition % 4 && (delay == 0 || delay > kLongestGateDelay)) return false;
  }
  return true;
}

class PathFuser {
 public:
  PathFuser(NodeGraph& graph, Sink& sink) : graph_(graph), sink_(sink) {
    for (auto& by_pin : delays_) by_pin.fill(kNoPath);
  }

  void fuse(const ir::PathSet& set) {
    if (set.paths.empty() ||
        !std::ranges::all_of(set.paths, [&](const ir::ModulePath& path) { return add_path(path); }))
      return;
    const std::optional<Table> table = table_of(graph_.inputs(sink_)[0]);
    if (!table) return;
    function_.attribute = graph_.tables.intern(*table);
    std::ranges::fill(graph_.inputs(sink_), graph_.add(function_));
    sink_.kind = Sink::Kind::Gate;
    sink_.input_count = 1;
    graph_.pin_delays.emplace(sink_.net, delays_);
  }

 private:
  unsigned pin_of(NodeId node) const {
    return std::ranges::find(function_.used_inputs(), node) - function_.used_inputs().begin();
  }

  bool add_path(const ir::ModulePath& path) {
    const NodeId source = graph_.inputs(sink_)[path.source];
    const unsigned pin = pin_of(source);
    if (!is_plain(path) || pin == kLutInputs || graph_.nodes[source].role == Node::Role::Constant)
      return false;
    if (pin == function_.input_count) {
      function_.inputs[function_.input_count++] = source;
      function_.stage = std::max(function_.stage, graph_.nodes[source].stage);
    }
    for (std::size_t transition = 0; transition < path.delays.size(); ++transition) {
      delays_[transition][pin] = std::min<ir::Tick>(delays_[transition][pin], path.delays[transition]);
    }
    return true;
  }

  /// The node's value for each combination of the sources, unless it depends on something else.
  std::optional<Table> table_of(NodeId id) {
    Table table{};
    if (const unsigned pin = pin_of(id); pin < function_.input_count) {
      for (unsigned entry = 0; entry < table.size(); ++entry) table[entry] = entry >> pin & kCodeX;
      return table;
    }
    const Node& node = graph_.nodes[id];
    if (!node.is(OpKind::Lut) || ++steps_ > kMostConeSteps) return std::nullopt;
    for (unsigned pin = 0; pin < node.input_count; ++pin) {
      const std::optional<Table> input = table_of(node.inputs[pin]);
      if (!input) return std::nullopt;
      for (unsigned entry = 0; entry < table.size(); ++entry) table[entry] |= (*input)[entry] << pin;
    }
    for (Code& entry : table) entry = graph_.tables[node.attribute][entry];
    return table;
  }

  NodeGraph& graph_;
  Sink& sink_;
  Node function_;
  PinDelays delays_{};
  unsigned steps_ = 0;
};

}  // namespace

void fuse_paths(const ir::Netlist& netlist, NodeGraph& graph) {
  for (Sink& sink : graph.sinks) {
    const ir::Cell& cell = netlist[sink.net];
    if (cell.kind == ir::CellKind::PathDelay && graph.tables.size() < kMostGateTables)
      PathFuser(graph, sink).fuse(netlist.path_sets[cell.attribute]);
  }
}

}  // namespace vsim::codegen
