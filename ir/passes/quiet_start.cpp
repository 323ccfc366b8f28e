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

  void run() {
    const auto is_clocked = [](const Cell& cell) {
      return cell.kind == Register || cell.kind == MemoryWrite;
    };
    if (early_.everywhere && std::ranges::any_of(netlist_.cells, is_clocked)) settle();
    for (std::uint32_t net = 0, count = netlist_.size(); net < count; ++net) {
      const Cell& cell = netlist_.cells[net];
      scope_ = cell.scope;
      if (is_clocked(cell)) quiet_triggers(NetId{net}, cell.kind == Register ? 1 : 3);
    }
  }

 private:
  Word source_value(NetId net, const std::unordered_map<NetId, Word>& externals) const {
    const Cell& cell = netlist_[net];
    if (cell.kind == Constant) return netlist_.constants[cell.attribute];
    if (cell.kind == Register) return netlist_.clockings[cell.attribute].initial;
    const auto external = cell.kind == External ? externals.find(net) : externals.end();
    return external == externals.end() ? Word::all_x(cell.width) : external->second;
  }

  void settle() {
    for (std::uint32_t net = 0; net < netlist_.size(); ++net)
      settled_.push_back(source_value(NetId{net}, *early_.everywhere));
    std::vector<Word> operands;
    const auto leave = [&](NetId net) {
      if (!is_pure(netlist_[net].kind)) return;
      operands.clear();
      for (const NetId input : netlist_.inputs(net)) operands.push_back(settled_[index(input)]);
      settled_[index(net)] = evaluate(netlist_, netlist_[net], operands);
    };
    walk_depth_first(netlist_, [](NetId) {}, leave, [](NetId, std::uint32_t) {});
  }

  Bit early_level(NetId trigger) const {
    if (early_.everywhere && settled_[index(trigger)].unknown == 0) return settled_[index(trigger)].bit(0);
    const bool is_early = netlist_[trigger].kind == Constant || netlist_[trigger].scope == scope_;
    return is_early ? source_value(trigger, early_.within_instance).bit(0) : Bit::X;
  }

  NetId add(CellKind kind, std::initializer_list<NetId> inputs, std::uint32_t attribute = 0) {
    const NetId net = netlist_.add(kind, 1, std::span(inputs.begin(), inputs.size()), attribute);
    netlist_[net].scope = scope_;
    return net;
  }

  /// The edge from x to the early level moves to a second trigger, which shows it from its second time on.
  void quiet_triggers(NetId net, std::size_t first_trigger) {
    Cell cell = netlist_[net];
    std::vector<NetId> more;
    Clocking clocking;
    for (std::size_t pin = first_trigger; pin < cell.input_count; ++pin) {
      const NetId trigger = netlist_.inputs(cell)[pin];
      const Bit level = early_level(trigger);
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
    cell.attribute = pools_.clocking(clocking);
    cell.first_input = static_cast<std::uint32_t>(netlist_.pins.size());
    cell.input_count = static_cast<std::uint16_t>(more.size());
    netlist_.pins.insert(netlist_.pins.end(), more.begin(), more.end());
    netlist_[net] = cell;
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

void quiet_start(Netlist& netlist, const EarlyValues& early) { StartQuieter(netlist, early).run(); }

}  // namespace vsim::ir
