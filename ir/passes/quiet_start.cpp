#include "ir/passes/quiet_start.h"

#include <algorithm>
#include <initializer_list>

#include "ir/depth_first.h"
#include "ir/evaluate.h"
#include "ir/passes/attribute_pools.h"

namespace vsim::ir {
namespace {

class StartQuieter {
  using enum CellKind;

 public:
  StartQuieter(Netlist& netlist, const EarlyValues& early)
      : netlist_(netlist), early_(early), pools_(netlist) {}

  void quiet_clocked_cells() {
    if (early_.everywhere && std::ranges::any_of(netlist_.cells, is_clocked, &Cell::kind)) settle(true);
    for (std::uint32_t net = 0, count = netlist_.size(); net < count; ++net) {
      const Cell& cell = netlist_.cells[net];
      scope_ = cell.scope;
      if (is_clocked(cell.kind)) quiet_triggers(NetId{net});
    }
  }

  void quiet_wakers() {
    if (!early_.everywhere || std::ranges::count(netlist_.cells, Awake, &Cell::kind) == 0) return;
    // As in Icarus, constants reach their nets only once `always @*` waits.
    settle(false);
    for (std::uint32_t net = 0, count = netlist_.size(); net < count; ++net) {
      const Cell cell = netlist_.cells[net];
      scope_ = cell.scope;
      for (std::uint32_t pin = 0; cell.kind == Awake && pin < cell.input_count; ++pin) {
        const NetId waker = once_changed(netlist_.inputs(cell)[pin]);
        netlist_.inputs(cell)[pin] = waker;
      }
    }
  }

 private:
  Word listed_value(NetId net, const std::unordered_map<NetId, Word>& values) const {
    const auto listed = values.find(net);
    return listed == values.end() ? Word::all_x(netlist_[net].width) : listed->second;
  }

  void settle(bool are_constants_early) {
    for (std::uint32_t net = 0; net < netlist_.size(); ++net) {
      const Cell& cell = netlist_.cells[net];
      settled_.push_back(cell.kind == Constant && are_constants_early
                             ? netlist_.constants[cell.attribute]
                             : listed_value(NetId{net}, *early_.everywhere));
    }
    std::vector<Word> operands;
    const auto leave = [&](NetId net) {
      if (!is_pure(netlist_[net].kind) || early_.everywhere->contains(net)) return;
      operands.clear();
      for (const NetId input : netlist_.inputs(net)) operands.push_back(settled_[index(input)]);
      settled_[index(net)] = evaluate(netlist_, netlist_[net], operands);
    };
    walk_depth_first(netlist_, [](NetId) {}, leave, [](NetId, std::uint32_t) {});
  }

  Bit early_level(NetId clocked, NetId trigger) const {
    if (const auto level = early_.before_start.find({clocked, trigger}); level != early_.before_start.end())
      return level->second;
    if (early_.everywhere && settled_[index(trigger)].unknown == 0) return settled_[index(trigger)].bit(0);
    const Cell& cell = netlist_[trigger];
    if (cell.kind == Constant) return netlist_.constants[cell.attribute].bit(0);
    if (cell.scope != scope_) return Bit::X;
    if (cell.kind == Register) return netlist_.clockings[cell.attribute].initial.bit(0);
    return listed_value(trigger, early_.within_instance).bit(0);
  }

  /// x while the net has its early value.
  NetId once_changed(NetId net) {
    const unsigned width = netlist_[net].width;
    if (settled_[index(net)] == Word::all_x(width)) return net;
    const auto [waker, is_new] = copies_.try_emplace(net);
    if (!is_new) return waker->second;
    const NetId is_early = add(CaseEqual, {net, netlist_.add_constant(settled_[index(net)], width)});
    return waker->second = add(And, {is_early, netlist_.add_constant(Word::all_x(1), 1)});
  }

  NetId add(CellKind kind, std::initializer_list<NetId> inputs, std::uint32_t attribute = 0) {
    const NetId net = netlist_.add(kind, 1, std::span(inputs.begin(), inputs.size()), attribute);
    netlist_[net].scope = scope_;
    return net;
  }

  /// The edge from x to the early level moves to a second trigger, which shows it from its second time on.
  void quiet_triggers(NetId net) {
    const Cell cell = netlist_[net];
    const std::size_t first_trigger = cell.input_count - netlist_.clockings[cell.attribute].edges.size();
    std::vector<NetId> more;
    Clocking clocking;
    for (std::size_t pin = first_trigger; pin < cell.input_count; ++pin) {
      const NetId trigger = netlist_.inputs(cell)[pin];
      const Bit level = early_level(net, trigger);
      const EdgeSet first_edge = edge(Bit::X, level);
      if (level > Bit::One ||
          (netlist_.clockings[cell.attribute].edges[pin - first_trigger] & first_edge) == 0)
        continue;
      if (clocking.edges.empty()) clocking = netlist_.clockings[cell.attribute];
      clocking.edges[pin - first_trigger] &= ~first_edge;
      if (netlist_[trigger].kind == Constant) continue;
      more.push_back(once_unknown_again(trigger, level));
      clocking.edges.push_back(first_edge);
    }
    if (clocking.edges.empty()) return;
    more.insert(more.begin(), netlist_.inputs(cell).begin(), netlist_.inputs(cell).end());
    netlist_[net].attribute = pools_.clocking(clocking);
    netlist_.set_inputs(net, more);
  }

  /// The opposite of `level` until the trigger has left x and come back to it, and then the trigger.
  NetId once_unknown_again(NetId trigger, Bit level) {
    const auto [copy, is_new] = copies_.try_emplace(trigger);
    if (!is_new) return copy->second;
    const NetId unknown = netlist_.add_constant(Word::all_x(1), 1);
    const NetId is_back = add(And, {add(Awake, {trigger}), add(CaseEqual, {trigger, unknown})});
    const NetId has_been_back = add(Awake, {add(Or, {is_back, unknown})});
    return copy->second = add(
               Select, {has_been_back, netlist_.add_constant({level == Bit::Zero ? 1U : 0U, 0}, 1), trigger});
  }

  Netlist& netlist_;
  const EarlyValues& early_;
  AttributePools pools_;

  std::uint32_t scope_ = 0;
  std::vector<Word> settled_;
  std::unordered_map<NetId, NetId> copies_;
};

}  // namespace

void quiet_start(Netlist& netlist, const EarlyValues& early) {
  StartQuieter(netlist, early).quiet_clocked_cells();
}

void quiet_wakers(Netlist& netlist, const EarlyValues& early) { StartQuieter(netlist, early).quiet_wakers(); }

}  // namespace vsim::ir
