#include <algorithm>

#include "ir/passes/passes.h"

namespace vsim::ir {
namespace {

/// The nets that something outside the netlist needs.
template <class Visit>
void for_each_wanted_net(Design& design, Visit visit) {
  for (NetPiece& piece : design.names.pieces) visit(piece.net);
  for (InputBinding& input : design.behaviour.inputs) visit(input.piece.net);
  for (TopPort& port : design.ports) {
    for (NetId& net : port.drivers) visit(net);
    for (NetPiece& piece : port.value) visit(piece.net);
  }
}

std::vector<bool> find_used_cells(Design& design) {
  const Netlist& netlist = design.netlist;
  std::vector<bool> used(netlist.size());
  std::vector<NetId> waiting;
  const auto use = [&](NetId start) {
    waiting.push_back(start);
    while (!waiting.empty()) {
      const NetId net = waiting.back();
      waiting.pop_back();
      if (used[index(net)]) continue;
      used[index(net)] = true;
      for (const NetId input : netlist.inputs(net)) {
        if (!used[index(input)]) waiting.push_back(input);
      }
    }
  };
  for_each_wanted_net(design, use);
  for (std::uint32_t net = 0; net < netlist.size(); ++net) {
    const CellKind kind = netlist.cells[net].kind;
    if (kind == CellKind::MemoryWrite || kind == CellKind::TimingCheck) use(NetId{net});
  }
  return used;
}

}  // namespace

void remove_unused_cells(Design& design) {
  Netlist& netlist = design.netlist;
  const std::vector<bool> used = find_used_cells(design);
  std::vector<NetId> renumbered(netlist.size(), kNoNet);
  std::uint32_t kept = 0;
  std::size_t pin_count = 0;
  for (std::uint32_t net = 0; net < netlist.size(); ++net) {
    if (!used[net]) continue;
    pin_count += netlist.cells[net].input_count;
    netlist.cells[kept] = netlist.cells[net];
    renumbered[net] = NetId{kept++};
  }
  netlist.cells.resize(kept);

  const auto renumber = [&](NetId& net) { net = renumbered[index(net)]; };
  std::vector<NetId> pins;
  pins.reserve(pin_count);
  for (Cell& cell : netlist.cells) {
    const auto first = static_cast<std::uint32_t>(pins.size());
    for (const NetId input : netlist.inputs(cell)) pins.push_back(renumbered[index(input)]);
    cell.first_input = first;
  }
  netlist.pins = std::move(pins);
  for_each_wanted_net(design, renumber);
  for (OutputBinding& output : design.behaviour.outputs) renumber(output.net);
  std::erase_if(design.behaviour.outputs, [](const OutputBinding& output) { return output.net == kNoNet; });
}

}  // namespace vsim::ir
