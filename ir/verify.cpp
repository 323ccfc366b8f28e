#include "ir/verify.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "ir/depth_first.h"
#include "ir/strength.h"

namespace vsim::ir {
namespace {

void require(bool holds, const char* what, std::size_t which) {
  if (!holds) throw std::logic_error(fmt::format("invalid design: {} {}", what, which));
}

/// Whether the attribute lies inside the list that the kind indexes.
bool has_valid_attribute(const Netlist& netlist, const Cell& cell) {
  using enum CellKind;
  const std::uint32_t entry = cell.attribute;
  switch (cell.kind) {
    case Constant:
    case Latch: return entry < netlist.constants.size();
    case External: return entry <= static_cast<std::uint32_t>(Driver::Stimulus);
    case Table: return entry < netlist.tables.size();
    case Udp:
    case SequentialUdp: return entry < netlist.udps.size();
    case MemoryRead: return entry < netlist.memories.size();
    case Transport: return entry < netlist.ticks.size();
    case Register: return entry < netlist.clockings.size();
    case MemoryWrite:
      return entry < netlist.clockings.size() &&
             index(netlist.clockings[entry].memory) < netlist.memories.size();
    case PathDelay: return entry < netlist.path_sets.size();
    case TimingCheck: return entry < netlist.timing_checks.size();
    default: return true;
  }
}

bool paths_fit(const PathSet& set, std::size_t input_count) {
  return std::ranges::all_of(set.paths, [&](const ModulePath& path) {
    return path.source < input_count &&
           (path.condition == ModulePath::kIfNone || path.condition < input_count);
  });
}

/// Whether inputs of widths `in` suit the cell.
bool has_valid_shape(const Netlist& netlist, const Cell& cell, std::span<const unsigned> in) {
  using enum CellKind;
  const unsigned width = cell.width;
  const std::size_t count = in.size();
  const auto all_from = [&](std::size_t first, unsigned wanted) {
    return std::ranges::all_of(in.subspan(first), [&](unsigned actual) { return actual == wanted; });
  };
  const auto has_triggers_from = [&](std::size_t first) {
    return count == first + netlist.clockings[cell.attribute].edges.size() && all_from(first, 1);
  };
  switch (cell.kind) {
    case Constant:
    case External: return count == 0;
    case Slice: return count == 1 && std::uint64_t{cell.attribute} + width <= in[0];
    case Concat: return std::accumulate(in.begin(), in.end(), 0U) == width;
    case SignExtend: return count == 1 && in[0] < width;
    case ReduceAnd:
    case ReduceOr:
    case ReduceXor: return count == 1 && width == 1;
    case Equal:
    case CaseEqual:
    case CasezEqual:
    case CasexEqual:
    case Less:
    case LessSigned: return count == 2 && width == 1 && in[0] == in[1];
    case Add:
    case Subtract:
    case Multiply:
    case Divide:
    case DivideSigned:
    case Modulo:
    case ModuloSigned: return count == 2 && all_from(0, width);
    case ShiftLeft:
    case ShiftRight:
    case ShiftRightSigned: return count == 2 && in[0] == width;
    case Extract: return count == 2;
    case Mux:
    case Select: return count == 3 && in[0] == 1 && all_from(1, width);
    case Bufif:
    case Latch: return count == 2 && in[0] == 1 && in[1] == width;
    case Strength: return count >= 1 && width <= StrengthRange::kWidth;
    case Table:
      return count <= kTableInputs && width == 1 && all_from(0, 1) &&
             netlist.tables[cell.attribute].size() == std::size_t{1} << 2 * count;
    case Udp:
    case SequentialUdp:
      return count == netlist.udps[cell.attribute].input_count && width == 1 && all_from(0, 1);
    case Awake: return width == 1;
    case MemoryRead: return count == 1 && width == netlist.memories[cell.attribute].width;
    case Feedback:
    case Transport: return count == 1 && in[0] == width;
    case Register: return has_triggers_from(1) && in[0] == width;
    case MemoryWrite: return has_triggers_from(3) && in[1] == width && in[2] == width;
    case PathDelay:
      return count >= 1 && width == 1 && all_from(0, 1) &&
             paths_fit(netlist.path_sets[cell.attribute], count);
    case TimingCheck: return count == 4 && width == 32 && all_from(0, 1);
    default: return count >= 1 && all_from(0, width);
  }
}

bool lies_inside(const Netlist& netlist, NetPiece piece) {
  return index(piece.net) < netlist.size() && piece.width > 0 &&
         piece.offset + piece.width <= netlist[piece.net].width;
}

bool is_external(const Netlist& netlist, NetId net, Driver driver) {
  return index(net) < netlist.size() && netlist[net].kind == CellKind::External &&
         netlist[net].attribute == static_cast<std::uint32_t>(driver);
}

void verify_bindings(const Behaviour& behaviour, const Netlist& netlist) {
  const auto fits = [&](SignalId id, std::uint32_t word, std::uint64_t end) {
    return index(id) < behaviour.variables.size() && word < behaviour[id].word_count() &&
           end <= behaviour[id].type.width;
  };
  for (const InputBinding& input : behaviour.inputs) {
    require(lies_inside(netlist, input.piece) &&
                fits(input.variable, input.word, input.offset + input.piece.width),
            "an input of variable", index(input.variable));
  }
  for (const OutputBinding& output : behaviour.outputs) {
    require(is_external(netlist, output.net, Driver::Behaviour) &&
                fits(output.variable, output.word, output.offset + netlist[output.net].width),
            "an output of variable", index(output.variable));
  }
  for (const MemoryBinding& shared : behaviour.memories) {
    require(index(shared.memory) < netlist.memories.size() &&
                fits(shared.variable, 0, shared.offset + netlist.memories[index(shared.memory)].width),
            "a memory of variable", index(shared.variable));
  }
}

}  // namespace

void verify(const Netlist& netlist) {
  std::vector<unsigned> widths;
  for (std::uint32_t net = 0; net < netlist.size(); ++net) {
    const Cell& cell = netlist.cells[net];
    require(cell.width >= 1 && cell.width <= kWordBits, "the width of cell", net);
    require(cell.delay < netlist.delays.size() && (cell.delay == 0 || is_pure(cell.kind)),
            "the delay of cell", net);
    require(std::size_t{cell.first_input} + cell.input_count <= netlist.pins.size(), "the pins of cell", net);
    require(has_valid_attribute(netlist, cell), "the attribute of cell", net);
    widths.clear();
    for (const NetId input : netlist.inputs(cell)) {
      require(index(input) < netlist.size(), "an input of cell", net);
      widths.push_back(netlist[input].width);
    }
    require(has_valid_shape(netlist, cell, widths), "the input widths of cell", net);
  }
  walk_depth_first(
      netlist, [](NetId) {}, [](NetId) {},
      [](NetId net, std::uint32_t) { require(false, "a zero-delay loop through cell", index(net)); });
}

void verify(const Design& design) {
  const Netlist& netlist = design.netlist;
  verify(netlist);
  verify_bindings(design.behaviour, netlist);
  for (const NetPiece& piece : design.names.pieces)
    require(lies_inside(netlist, piece), "a name of net", index(piece.net));
  for (const HeldSignal& held : design.names.held) {
    require(held.variable < design.behaviour.variables.size(), "the variable of slot", held.slot);
  }
  for (const TopPort& port : design.ports) {
    for (const NetId net : port.drivers)
      require(is_external(netlist, net, Driver::Stimulus), "the port driver", index(net));
    for (const NetPiece& piece : port.value)
      require(lies_inside(netlist, piece), "the port net", index(piece.net));
  }
}

}  // namespace vsim::ir
