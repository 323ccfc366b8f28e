#include "codegen/kernel/schedule.h"

#include <algorithm>
#include <tuple>

namespace vsim::codegen {
namespace {

/// How soon a value is needed. Logic of different urgency changes at different times, so it is kept apart.
enum class Demand : std::uint8_t { Clock, Timed, Eager, Lazy, None };

// A block is full at this weight. Tables that are among their own kind run many at a time, so weigh little.
constexpr unsigned kBlockWeight = 4096;
constexpr unsigned kWordOpWeight = 24;
constexpr unsigned kMixedTableWeight = 12;
/// Logic with this many tables for each other op is a gate netlist, whose tables get blocks of their own.
constexpr std::size_t kTablesPerOpInNetlists = 6;
constexpr std::size_t kLeastTablesInNetlists = 128;

class Scheduler {
 public:
  explicit Scheduler(NodeGraph& graph)
      : graph_(graph), demand_(graph.nodes.size(), Demand::None), feeds_delay_(graph.nodes.size()) {
    result_.block_of.assign(graph.nodes.size(), Schedule::kNoBlock);
    result_.escapes.resize(graph.nodes.size());
  }

  Schedule run() {
    find_demand();
    form_blocks(live_nodes_in_order());
    for (NodeId id = 0; id < graph_.nodes.size(); ++id) {
      if (result_.block_of[id] != Schedule::kNoBlock) note_escapes(id);
    }
    give_registers_their_own_inputs();
    for (Schedule::Block& block : result_.blocks) sort_tables_by_level(block);
    return std::move(result_);
  }

 private:
  void need(NodeId node, Demand demand) { demand_[node] = std::min(demand_[node], demand); }
  void read_outside(NodeId node, Demand demand) {
    need(node, demand);
    result_.escapes[node] = true;
    if (demand == Demand::Timed) feeds_delay_[node] = true;
  }

  void find_demand(const Sink& sink) {
    const auto inputs = graph_.inputs(sink);
    if (sink.kind == Sink::Kind::Gate) {
      for (const NodeId pin : graph_.nodes[inputs[0]].used_inputs()) read_outside(pin, Demand::Timed);
      return;
    }
    for (unsigned pin = 0; pin < inputs.size(); ++pin) {
      if (sink.kind == Sink::Kind::Element) {
        read_outside(inputs[pin], Demand::Timed);
      } else if (sink.kind == Sink::Kind::Sampler || sink.kind == Sink::Kind::Copy) {
        read_outside(inputs[pin], Demand::Eager);
      } else if (pin >= sink.first_trigger()) {
        read_outside(inputs[pin], Demand::Clock);
      } else if (sink.kind == Sink::Kind::Register) {
        need(inputs[pin], Demand::Lazy);
      } else {
        read_outside(inputs[pin], Demand::Lazy);
      }
    }
  }

  void find_demand() {
    for (const Sink& sink : graph_.sinks) find_demand(sink);
    for (const NodeId node : graph_.exports) read_outside(node, Demand::Eager);
    for (const NamedNode& traced : graph_.traced) {
      read_outside(traced.node, graph_.nodes[traced.node].is(OpKind::Latch) ? Demand::Eager : Demand::Lazy);
    }
    for (NodeId id = graph_.nodes.size(); id-- > 0;) {
      for (const NodeId input : graph_.nodes[id].used_inputs()) need(input, demand_[id]);
    }
  }

  auto group_of(NodeId id) const {
    const bool lazy = demand_[id] == Demand::Lazy;
    return std::tuple(lazy, lazy ? 0 : graph_.nodes[id].stage, demand_[id]);
  }

  std::vector<NodeId> live_nodes_in_order() const {
    std::vector<NodeId> order;
    for (NodeId id = 0; id < graph_.nodes.size(); ++id) {
      if (graph_.nodes[id].is_computed() && demand_[id] != Demand::None) order.push_back(id);
    }
    std::ranges::stable_sort(order, {}, [&](NodeId id) { return group_of(id); });
    return order;
  }

  bool is_table(NodeId id) const { return graph_.nodes[id].is(OpKind::Lut); }

  void append(NodeId id, bool starts_block, unsigned table_weight) {
    if (starts_block || weight_ >= kBlockWeight) {
      result_.blocks.push_back({.stage = graph_.nodes[id].stage});
      weight_ = 0;
    }
    result_.blocks.back().nodes.push_back(id);
    result_.block_of[id] = static_cast<std::uint32_t>(result_.blocks.size() - 1);
    weight_ += is_table(id) ? table_weight : kWordOpWeight;
  }

  /// Orders a group as a run of other ops, a run of tables, a run of other ops and so on, in few runs.
  void separate_tables(std::span<NodeId> group) {
    for (const NodeId id : group) {
      std::uint32_t run = 0;
      for (const NodeId input : graph_.nodes[id].used_inputs()) {
        if (result_.block_of[input] == Schedule::kNoBlock) run = std::max(run, level_[input]);
      }
      level_[id] = run + ((run % 2 == 1) == is_table(id) ? 0 : 1);
    }
    std::ranges::stable_sort(group, {}, [&](NodeId id) { return level_[id]; });
  }

  void form_blocks_of_group(std::span<NodeId> group) {
    const auto tables =
        static_cast<std::size_t>(std::ranges::count_if(group, [&](NodeId id) { return is_table(id); }));
    // Between delays only a few cones change in any one tick, so each is a block of its own.
    const bool by_cone = demand_[group[0]] == Demand::Timed;
    const bool apart = !by_cone && tables >= kLeastTablesInNetlists &&
                       tables >= kTablesPerOpInNetlists * (group.size() - tables);
    if (apart) separate_tables(group);
    for (std::size_t at = 0; at < group.size(); ++at) {
      const bool starts_block = at == 0 || (by_cone && feeds_delay_[group[at - 1]]) ||
                                (apart && is_table(group[at]) != is_table(group[at - 1]));
      append(group[at], starts_block, apart ? 1 : kMixedTableWeight);
    }
  }

  void form_blocks(std::vector<NodeId> order) {
    level_.assign(graph_.nodes.size(), 0);
    for (auto first = order.begin(); first != order.end();) {
      const auto end =
          std::find_if(first, order.end(), [&](NodeId id) { return group_of(id) != group_of(*first); });
      form_blocks_of_group({first, end});
      if (demand_[*first] != Demand::Lazy)
        result_.first_lazy = static_cast<std::uint32_t>(result_.blocks.size());
      first = end;
    }
    level_.clear();
  }

  void note_escapes(NodeId reader) {
    for (const NodeId input : graph_.nodes[reader].used_inputs()) {
      if (result_.block_of[input] != result_.block_of[reader]) result_.escapes[input] = true;
    }
  }

  NodeId add_copy(NodeId of, bool starts_block) {
    const Node& original = graph_.nodes[of];
    const bool word = original.holds_word();
    const NodeId copy = graph_.add({.kind = word ? OpKind::Copy : OpKind::Lut,
                                    .width = original.width,
                                    .input_count = 1,
                                    .attribute = word ? 0 : graph_.tables.identity(),
                                    .inputs = {of}});
    result_.block_of.push_back(Schedule::kNoBlock);
    result_.escapes.push_back(false);
    append(copy, starts_block, 1);
    result_.escapes[of] = true;
    return copy;
  }

  void give_registers_their_own_inputs() {
    std::vector<std::uint8_t> takers(graph_.nodes.size());
    std::vector<NodeId*> shared;
    for (const Sink& sink : graph_.sinks) {
      if (sink.kind != Sink::Kind::Register) continue;
      std::uint8_t& count = takers[graph_.inputs(sink)[0]];
      count = std::min(count + 1, 2);
    }
    for (const Sink& sink : graph_.sinks) {
      if (sink.kind != Sink::Kind::Register) continue;
      NodeId& data = graph_.inputs(sink)[0];
      const bool is_lazy = graph_.nodes[data].is_computed() && demand_[data] == Demand::Lazy;
      if (!is_lazy || result_.escapes[data] || takers[data] > 1) shared.push_back(&data);
    }
    // Bits and words apart, so that the bits make a block of nothing but tables.
    const auto words = std::ranges::stable_partition(
        shared, [&](NodeId* data) { return !graph_.nodes[*data].holds_word(); });
    for (auto data = shared.begin(); data != shared.end(); ++data) {
      **data = add_copy(**data, data == shared.begin() || data == words.begin());
    }
  }

  /// Neighbours in depth-first order wait for each other; in level order the processor overlaps them.
  void sort_tables_by_level(Schedule::Block& block) {
    if (!std::ranges::all_of(block.nodes, [&](NodeId id) { return is_table(id); })) return;
    level_.resize(graph_.nodes.size());
    for (const NodeId id : block.nodes) {
      for (const NodeId input : graph_.nodes[id].used_inputs()) {
        if (result_.block_of[input] == result_.block_of[id])
          level_[id] = std::max(level_[id], level_[input] + 1);
      }
    }
    std::ranges::stable_sort(block.nodes, {}, [&](NodeId id) { return level_[id]; });
  }

  NodeGraph& graph_;
  std::vector<Demand> demand_;
  std::vector<bool> feeds_delay_;
  std::vector<std::uint32_t> level_;
  unsigned weight_ = 0;
  Schedule result_;
};

}  // namespace

Schedule schedule(NodeGraph& graph) { return Scheduler(graph).run(); }

void gather_polled_gates(NodeGraph& graph, const Schedule& schedule) {
  std::vector<std::uint32_t> rank(graph.nodes.size());
  std::uint32_t ranked = 0;
  for (const Schedule::Block& block : std::span(schedule.blocks).subspan(schedule.first_lazy)) {
    for (const NodeId node : block.nodes) {
      for (const NodeId input : graph.nodes[node].used_inputs()) {
        if (rank[input] == 0) rank[input] = ++ranked;
      }
    }
  }
  const auto polled = std::ranges::stable_partition(
      graph.sinks, [&](const Sink& sink) { return sink.kind != Sink::Kind::Gate || rank[sink.output] == 0; });
  std::ranges::sort(polled, {}, [&](const Sink& gate) { return rank[gate.output]; });
}

}  // namespace vsim::codegen
