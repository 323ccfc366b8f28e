#include "runtime/circuit/rest_state.h"

#include "ir/depth_first.h"
#include "ir/evaluate.h"

namespace vsim::runtime::circuit {
namespace {

/// Works out the nets that kernels do not keep, or bring up to date only when a flip-flop needs them.
void derive_nets(const ir::Netlist& netlist, RestState& rest) {
  std::vector<ir::Word> inputs;
  const auto derive = [&](ir::NetId net) {
    const ir::Cell& cell = netlist[net];
    inputs.clear();
    for (const ir::NetId input : netlist.inputs(cell)) inputs.push_back(rest.nets[index(input)]);
    ir::Word& value = rest.nets[index(net)];
    if (ir::is_derived(cell)) value = ir::evaluate(netlist, cell, inputs);
    if (cell.kind != ir::CellKind::MemoryRead) return;
    const bool exists = inputs[0].unknown == 0 && inputs[0].value < netlist.memories[cell.attribute].size;
    value = exists ? rest.memories[cell.attribute].read(inputs[0].value) : ir::Word::all_x(cell.width);
  };
  ir::walk_depth_first(netlist, [](ir::NetId) {}, derive, [](ir::NetId, std::uint32_t) {});
}

}  // namespace

RestState::RestState(const ir::Netlist& netlist, Bytes entries) {
  for (const ir::Cell& cell : netlist.cells) {
    const bool is_constant = cell.kind == ir::CellKind::Constant;
    nets.push_back(is_constant ? netlist.constants[cell.attribute] : ir::Word::all_x(cell.width));
  }
  for (const ir::Memory& memory : netlist.memories) memories.emplace_back(memory.fill);
  for (ByteReader in(entries); !in.empty();) {
    const auto entry = in.get<RestEntry>();
    switch (entry.kind) {
      case RestEntry::Kind::Net: nets[entry.target] = entry.word; break;
      case RestEntry::Kind::MemoryWord: memories[entry.target].write(entry.address) = entry.word; break;
      case RestEntry::Kind::Traced: is_traced = true; break;
    }
  }
  derive_nets(netlist, *this);
}

}  // namespace vsim::runtime::circuit
