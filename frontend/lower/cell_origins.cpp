#include "frontend/lower/cell_origins.h"

#include <algorithm>

#include "ir/cell_timing.h"

namespace vsim::frontend::lowering {

void CellOrigins::for_each_clocked_block(const std::function<void(const ClockedBlock&)>& visit) const {
  ClockedBlock block;
  for (block.instance = 1; block.instance < first_cells_.size(); ++block.instance) {
    for (const auto& [process, cells] : circuit(block.instance).clocked_cells) {
      block.process = &module(block.instance).processes[process];
      block.cells.clear();
      for (const ir::NetId cell : cells)
        block.cells.push_back(ir::NetId{first_cells_[block.instance] + index(cell)});
      visit(block);
    }
  }
}

void CellOrigins::for_each_block_output(const std::function<void(const BlockOutput&)>& visit) const {
  for (std::uint32_t instance = 1; instance < first_cells_.size(); ++instance) {
    for (BlockOutput output : circuit(instance).block_outputs) {
      const auto make_flat = [&](ir::NetId& net) { net = ir::NetId{first_cells_[instance] + index(net)}; };
      make_flat(output.net);
      std::ranges::for_each(output.pulse_flags, make_flat);
      visit(output);
    }
  }
}

bool CellOrigins::reads_signal(std::uint32_t instance, ir::NetId cell, std::size_t pin) const {
  const ir::Netlist& local = circuit(instance).netlist;
  const ir::NetId input = local.inputs(ir::NetId{index(cell) - first_cells_[instance]})[pin];
  return is_bit_pin(input) || reads_bits(local[input]);
}

std::vector<Trigger> triggers_of(const ir::Netlist& netlist, ir::NetId clocked) {
  const std::vector<ir::EdgeSet>& edges = netlist.clockings[netlist[clocked].attribute].edges;
  std::vector<Trigger> triggers;
  for (const ir::NetId net : causes(netlist, netlist[clocked]))
    triggers.push_back({net, edges[triggers.size()]});
  return triggers;
}

NetBit source_of(const ir::Netlist& netlist, NetBit bit) {
  // Wiring can form a ring, which has no source.
  constexpr unsigned kLongestWiring = 256;
  auto [net, offset] = bit;
  for (unsigned step = 0; step < kLongestWiring && is_plain_wiring(netlist[net]); ++step) {
    if (netlist[net].kind == ir::CellKind::Slice) offset += netlist[net].attribute;
    const ir::NetId* part = netlist.inputs(net).data();
    for (; offset >= netlist[*part].width; ++part) offset -= netlist[*part].width;
    net = *part;
  }
  return {net, offset};
}

NetEvents events_of(const ir::Netlist& netlist, const ClockedBlock& block) {
  NetEvents events;
  for (const Trigger& trigger : triggers_of(netlist, block.cells[0]))
    events.emplace(source_of(netlist, {trigger.net, 0}), trigger.edges);
  return events;
}

VariableNets::VariableNets(const ir::Design& design) : netlist_(design.netlist) {
  for (const ir::InputBinding& input : design.behaviour.inputs) {
    if (input.word == 0) runs_.emplace(input.variable, Run{input.offset, input.piece});
  }
  for (const ir::OutputBinding& output : design.behaviour.outputs) {
    if (output.word == 0)
      runs_.emplace(output.variable, Run{output.offset, {output.net, 0, netlist_[output.net].width}});
  }
}

std::optional<NetBit> VariableNets::find(ir::SignalId variable, std::uint32_t bit) const {
  for (auto [entry, last] = runs_.equal_range(variable); entry != last; ++entry) {
    const auto& [offset, piece] = entry->second;
    if (bit - offset < piece.width) return source_of(netlist_, {piece.net, piece.offset + bit - offset});
  }
  return std::nullopt;
}

}  // namespace vsim::frontend::lowering
