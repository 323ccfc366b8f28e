#include "frontend/synthesis/fragment_copy.h"

#include "ir/word_operations.h"

namespace vsim::frontend::synthesis {

FragmentCopy::FragmentCopy(const Fragment& source, const Operators& operators)
    : source_(source), cells_(operators.cells()), copies_(source.netlist.size()) {
  for (const SignalTap& tap : source.reads) {
    replace(tap.net, Bits::of_signal(tap.signal, tap.word, tap.offset, source.netlist[tap.net].width));
  }
}

std::vector<Bits> FragmentCopy::inputs(ir::NetId net) const {
  std::vector<Bits> copies;
  for (const ir::NetId input : source_.netlist.inputs(net)) copies.push_back((*this)[input]);
  return copies;
}

Bits FragmentCopy::remake(ir::NetId net, const std::vector<Bits>& inputs, unsigned offset,
                          unsigned width) const {
  const ir::Netlist& netlist = source_.netlist;
  const ir::Cell& cell = netlist[net];
  using enum ir::CellKind;
  switch (cell.kind) {
    case External: return (*this)[net];
    case Constant: return Bits::of(netlist.constants[cell.attribute], width);
    case Slice: return inputs[0].slice(cell.attribute, width);
    case SignExtend: return inputs[0].resized(width, true);
    case Concat: {
      Bits all;
      for (const Bits& part : inputs) all.append(part);
      return all;
    }
    case Latch:
      return cells_.latch(inputs[0], inputs[1],
                          ir::word::slice(netlist.constants[cell.attribute], offset, width));
    case Transport: return cells_.transport(inputs[0], netlist.ticks[cell.attribute]);
    case Register:
    case MemoryWrite: {
      ir::Clocking clocking = netlist.clockings[cell.attribute];
      clocking.initial = ir::word::slice(clocking.initial, offset, width);
      cells_.set_process(cell.scope);
      return cells_.clocked(cell.kind, width, inputs, std::move(clocking));
    }
    default: return cells_.cell(cell.kind, width, inputs, cell.attribute);
  }
}

void FragmentCopy::copy_results(std::uint32_t net_width) const {
  for (const SignalTap& tap : source_.writes) {
    std::uint32_t offset = tap.offset;
    for (const Bits& part : (*this)[tap.net].split(net_width)) {
      cells_.drive(tap.signal, tap.word, offset, part);
      offset += part.width();
    }
  }
  for (const std::vector<ir::NetId>& value : source_.values) {
    std::vector<ir::NetId> nets;
    for (const ir::NetId net : value) {
      for (const Bits& part : (*this)[net].split(net_width)) nets.push_back(cells_.net(part));
    }
    cells_.fragment().values.push_back(std::move(nets));
  }
}

}  // namespace vsim::frontend::synthesis
