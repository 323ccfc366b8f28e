// A vector of one-bit gates would reach the behaviour as a message for each bit that changes.
#include <algorithm>

#include "ir/passes/passes.h"

namespace vsim::ir {

void gather_inputs(Design& design) {
  constexpr std::ptrdiff_t kFewestGathered = 4;
  Netlist& netlist = design.netlist;
  const std::vector<InputBinding>& inputs = design.behaviour.inputs;
  std::vector<InputBinding> gathered;
  std::vector<NetId> bits;
  for (auto first = inputs.begin(); first != inputs.end();) {
    // Delayed bits change one at a time, so a word of them would save nothing.
    const auto last = std::find_if(first, first + std::min<std::ptrdiff_t>(kWordBits, inputs.end() - first),
                                   [&](const InputBinding& input) {
                                     const Cell& cell = netlist[input.piece.net];
                                     const bool is_settled =
                                         is_immediate(cell) || cell.kind == CellKind::Register;
                                     return input.variable != first->variable || input.word != first->word ||
                                            cell.width != 1 || !is_settled;
                                   });
    gathered.push_back(*first);
    if (last - first < kFewestGathered) {
      ++first;
      continue;
    }
    bits.clear();
    for (; first != last; ++first) bits.push_back(first->piece.net);
    const NetId word = netlist.add(CellKind::Concat, bits.size(), bits);
    netlist[word].scope = netlist[bits[0]].scope;
    gathered.back().piece = {word, 0, netlist[word].width};
  }
  design.behaviour.inputs = std::move(gathered);
}

}  // namespace vsim::ir
