#include "frontend/lower/proxies.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <unordered_map>

#include "frontend/lower/behaviour_builder.h"
#include "frontend/lower/event_ranks.h"
#include "frontend/synthesis/process_cells.h"

namespace vsim::frontend::lowering {
namespace {

constexpr std::size_t kMostProxies = 1024;

/// Blocks that wait for the same and start between the same two writers always run on the same side of each.
struct ProxyKey {
  NetEvents events;
  std::ptrdiff_t earlier_writers = 0;
  bool steps_aside = false;

  friend auto operator<=>(const ProxyKey&, const ProxyKey&) = default;
};

/// Whether the block's whole body is a named block or a call.
bool body_steps_aside(const ir::Code& code, const ir::Process& process) {
  ir::StatementId body = code.children(synthesis::event_control_of(code, process))[0];
  const auto is_plain_block = [&] {
    return code[body].kind == ir::StatementKind::Block && code[body].scope() == ir::kNoScope;
  };
  while (is_plain_block() && !code.children(body).empty()) body = code.children(body)[0];
  return code[body].kind == ir::StatementKind::Call ||
         (code[body].kind == ir::StatementKind::Block && !is_plain_block());
}

/// Builds one proxy, and moves its blocks to it.
class ProxyBuilder {
 public:
  ProxyBuilder(ir::Design& design, const CellOrigins& origins, CellBuilder& cells)
      : design_(design), netlist_(design.netlist), origins_(origins), cells_(cells) {}

  ir::Process build(const std::vector<const RacedBlock*>& blocks, bool steps_aside) && {
    const ClockedBlock& first = blocks[0]->block;
    const EventSite site = site_of(first);
    cells_.set_scope(site.scope.instance);
    std::vector<ir::ExpressionId> events;
    for (const Trigger& trigger : triggers_of(netlist_, first.cells[0])) {
      const ir::SignalId image = build_.add_image(trigger.net, site.scope.instance);
      events.push_back(trigger.edges == ir::kAnyEdge ? build_.change(image)
                                                     : build_.edge(image, trigger.edges));
    }

    const auto [toggle, flip] = build_.add_toggle(site.scope.instance);
    turn_.push_back(flip);
    for (const RacedBlock* raced : blocks) move_block(*raced, toggle);

    ir::Code& code = design_.behaviour.code;
    const ir::StatementId body = code.add(ir::Statement{.variant = steps_aside}, {}, turn_);
    return {ir::ProcessKind::Proxy, build_.wait(events, body, site.location), build_.add_scope(site.scope),
            site.location};
  }

 private:
  void move_block(const RacedBlock& raced, ir::NetId toggle) {
    replaced_.clear();
    for (const ir::SignalId variable : raced.variables) replaced_.merge(NetMap(copy_of(variable)));
    for (const ir::NetId cell : raced.block.cells) {
      ir::Clocking clocking = netlist_.clockings[netlist_[cell].attribute];
      std::vector<ir::NetId> pins(netlist_.inputs(cell).begin(),
                                  netlist_.inputs(cell).end() - clocking.edges.size());
      if (!raced.variables.empty()) replace_inputs(raced.block.instance, cell, pins);
      pins.push_back(toggle);
      clocking.edges = {kFlip};
      netlist_[cell].attribute = cells_.pools().clocking(clocking);
      netlist_.set_inputs(cell, pins);
    }
  }

  using NetMap = std::unordered_map<ir::NetId, ir::NetId>;

  /// For each net of the variable, that of its copy.
  const NetMap& copy_of(ir::SignalId variable) {
    const auto [entry, is_new] = copies_.try_emplace(variable);
    if (!is_new) return entry->second;
    const ir::SignalId copy = build_.add_variable_like(variable);
    turn_.push_back(build_.assign(copy, build_.read(variable)));
    std::vector<ir::OutputBinding>& outputs = design_.behaviour.outputs;
    for (std::size_t next = 0, count = outputs.size(); next < count; ++next) {
      const ir::OutputBinding output = outputs[next];
      if (output.variable != variable) continue;
      entry->second[output.net] = build_.add_output(copy, output.offset, netlist_[output.net].width);
    }
    return entry->second;
  }

  /// `instance` is `kNone` beyond the block's own logic, where only wiring is followed.
  void replace_inputs(std::uint32_t instance, ir::NetId cell, std::vector<ir::NetId>& pins) {
    for (std::size_t pin = 0; pin < pins.size(); ++pin) {
      const bool is_inside = instance != ir::kNone && !origins_.reads_signal(instance, cell, pin);
      pins[pin] = on_copies(is_inside ? instance : ir::kNone, pins[pin]);
    }
  }

  /// The same logic on the copies. Assignments may share its cells, so those stay as they are.
  ir::NetId on_copies(std::uint32_t instance, ir::NetId net) {
    const ir::Cell cell = netlist_[net];
    const auto [entry, is_new] = replaced_.try_emplace(net, net);
    if (!is_new || is_clocked(cell.kind) || (instance == ir::kNone && !is_plain_wiring(cell)))
      return entry->second;
    std::vector<ir::NetId> pins(netlist_.inputs(cell).begin(), netlist_.inputs(cell).end());
    replace_inputs(instance, net, pins);
    if (std::ranges::equal(pins, netlist_.inputs(cell))) return net;
    cells_.set_scope(cell.scope);
    return replaced_[net] = cells_.add(cell.kind, cell.width, pins, cell.attribute);
  }

  ir::Design& design_;
  ir::Netlist& netlist_;
  const CellOrigins& origins_;
  CellBuilder& cells_;
  BehaviourBuilder build_{design_.behaviour, cells_};
  std::vector<ir::StatementId> turn_;
  std::map<ir::SignalId, NetMap> copies_;
  NetMap replaced_;  ///< Within the present block.
};

using ProxyGroups = std::map<ProxyKey, std::vector<const RacedBlock*>>;

ProxyGroups group_blocks(const ir::Design& design, const EdgeRaces& races, const CellOrigins& origins,
                         const StartOrder& order) {
  std::vector<StartPosition> writers;
  for (const std::uint32_t writer : races.writers)
    writers.push_back(order.position(design.behaviour, design.behaviour.processes[writer]));
  std::ranges::sort(writers);
  ProxyGroups groups;
  for (const RacedBlock& raced : races.blocks) {
    const ClockedBlock& block = raced.block;
    const StartPosition position = order.position(block.instance, *block.process);
    const ProxyKey key{.events = events_of(design.netlist, block),
                       .earlier_writers = std::ranges::lower_bound(writers, position) - writers.begin(),
                       .steps_aside = body_steps_aside(origins.module(block.instance).code, *block.process)};
    groups[key].push_back(&raced);
  }
  return groups;
}

}  // namespace

void add_proxies(ir::Design& design, const EdgeRaces& races, const CellOrigins& origins,
                 const StartOrder& order, SourceSet& sources) {
  const ProxyGroups groups = group_blocks(design, races, origins, order);
  if (groups.empty()) return;
  ir::Behaviour& behaviour = design.behaviour;
  if (groups.size() > kMostProxies) {
    sources.warn(
        races.location,
        fmt::format("this process assigns with = on a clock edge, and races with blocks that have over "
                    "{} different event lists; they all see the old value, so use <=",
                    kMostProxies));
    return;
  }
  ir::AttributePools pools(design.netlist);
  CellBuilder cells(design.netlist, pools);
  std::vector<StartPosition> positions;
  for (const ir::Process& process : behaviour.processes)
    positions.push_back(order.position(behaviour, process));
  for (const auto& [key, blocks] : groups) {
    StartPosition position = order.position(blocks[0]->block.instance, *blocks[0]->block.process);
    const auto later =
        std::ranges::find_if(positions, [&](const StartPosition& other) { return other > position; });
    const ir::Process proxy = ProxyBuilder(design, origins, cells).build(blocks, key.steps_aside);
    behaviour.processes.insert(behaviour.processes.begin() + (later - positions.begin()), proxy);
    positions.insert(later, std::move(position));
  }
}

}  // namespace vsim::frontend::lowering
