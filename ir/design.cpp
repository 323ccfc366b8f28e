#include "ir/design.h"

#include <algorithm>

#include "ir/waking_nets.h"

namespace vsim::ir {
namespace {

void keep_changing_nets(const Netlist& netlist, std::vector<NetId>& nets) {
  std::erase_if(nets, [&](NetId net) { return netlist[net].kind == CellKind::Constant; });
  std::ranges::sort(nets);
  nets.erase(std::unique(nets.begin(), nets.end()), nets.end());
}

}  // namespace

Observed observed(const Design& design) {
  Observed result;
  for (const InputBinding& input : design.behaviour.inputs) result.behaviour_nets.push_back(input.piece.net);
  for (const MemoryBinding& shared : design.behaviour.memories)
    result.behaviour_memories.push_back(shared.memory);
  for (const TopPort& port : design.ports) {
    for (const NetPiece& piece : port.value) result.stimulus_nets.push_back(piece.net);
  }
  std::ranges::sort(result.behaviour_memories);
  keep_changing_nets(design.netlist, result.behaviour_nets);
  keep_changing_nets(design.netlist, result.stimulus_nets);
  result.waking_nets = waking_nets(design.behaviour);
  return result;
}

}  // namespace vsim::ir
