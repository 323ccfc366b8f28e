#include <fmt/core.h>

#include <charconv>

#include "frontend/synthesis/fragment_copy.h"
#include "frontend/synthesis/normal_form.h"
#include "frontend/synthesis/rtlil.h"

namespace vsim::frontend::synthesis {
namespace {

using ir::CellKind;
using ir::NetId;

/// Builds the cells of an RTLIL module as they are asked for.
class NormalFormReader {
 public:
  NormalFormReader(const Fragment& source, std::string_view rtlil, const Operators& operators)
      : source_(source), module_(parse_rtlil(rtlil)), operators_(operators), copy_(source, operators) {
    for (const RtlilModule::Wire& wire : module_.wires) drivers_.emplace_back(wire.width);
    for (const auto& [target, value] : module_.connections) set_drivers(target, value);
    for (std::uint32_t cell = 0; cell < module_.cells.size(); ++cell) {
      const Bits& output = port(module_.cells[cell], "\\Y");
      set_drivers(output, Bits::of_net(NetId{cell}, output.width()));
    }
    outputs_.resize(module_.cells.size());
    is_open_.resize(module_.cells.size());
  }

  void read() {
    for (std::uint32_t net = 0; net < source_.netlist.size(); ++net) {
      const ir::Cell& cell = source_.netlist.cells[net];
      if (!is_in_normal_form(source_.netlist, cell)) {
        for (const NetId input : source_.netlist.inputs(cell)) require(input);
        copy_.copy(NetId{net});
      } else if (const std::string name = output_name(NetId{net}); module_.wire_by_name.contains(name)) {
        const Bits output = traced(module_.wire(name));
        if (output.width() != cell.width) reject_rtlil(fmt::format("{} has changed its width", name));
        build_cone(output);
        copy_.replace(NetId{net}, built(output));
      }
    }
    for (const SignalTap& tap : source_.writes) require(tap.net);
    copy_.copy_results(ir::kWordBits);
  }

 private:
  static std::string output_name(NetId net) {
    return fmt::format("\\{}{}", static_cast<char>(WireRole::Output), ir::index(net));
  }

  static const Bits& port(const RtlilModule::Cell& cell, std::string_view name) {
    const auto found = cell.ports.find(name);
    if (found == cell.ports.end() || found->second.empty())
      reject_rtlil(fmt::format("a {} lacks {}", cell.type, name));
    return found->second;
  }

  const Bits& require(NetId net) const {
    if (ir::index(net) >= source_.netlist.size() || copy_[net].empty()) {
      reject_rtlil(fmt::format("it lacks {}", output_name(net)));
    }
    return copy_[net];
  }

  void set_drivers(const Bits& target, const Bits& value) {
    const std::vector<Bits> sources = value.split(1);
    std::size_t next = 0;
    for (const Piece& piece : target.pieces()) {
      if (piece.is_constant()) reject_rtlil("it drives a constant");
      for (std::uint32_t bit = 0; bit < piece.width; ++bit)
        drivers_[piece.id][piece.offset + bit] = sources[next++].pieces()[0];
    }
  }

  /// The signal in terms of constants, input wires and, as nets, RTLIL cells.
  Bits traced(const Bits& signal) const {
    Bits sources;
    for (const Piece& piece : signal.pieces()) {
      for (std::uint32_t position = 0; position < piece.width; ++position) {
        Piece bit = piece.slice(position, 1);
        for (std::size_t steps = 0;
             bit.source == Piece::Source::Signal && drivers_[bit.id][bit.offset].width != 0; ++steps) {
          if (steps > module_.connections.size()) reject_rtlil("its wires form a loop");
          bit = drivers_[bit.id][bit.offset];
        }
        sources.append(bit);
      }
    }
    return sources;
  }

  Bits input_wire(const RtlilModule::Wire& wire) const {
    std::uint32_t net = ir::kNone;
    if (wire.name.size() > 2) std::from_chars(wire.name.begin() + 2, wire.name.end(), net);
    const Bits& value = require(NetId{net});
    if (value.width() != wire.width) reject_rtlil(fmt::format("{} has changed its width", wire.name));
    const auto role = static_cast<WireRole>(wire.name[1]);
    if (role == WireRole::Truth) return operators_.holds(value);
    return role == WireRole::Driven ? operators_.buffer(value) : value;
  }

  /// A traced signal whose cells have been built.
  Bits built(const Bits& signal) const {
    Bits value;
    for (const Piece& piece : signal.pieces()) {
      if (piece.is_constant()) {
        value.append(piece);
      } else {
        const Bits whole =
            piece.source == Piece::Source::Net ? outputs_[piece.id] : input_wire(module_.wires[piece.id]);
        value.append(whole.slice(piece.offset, piece.width));
      }
    }
    return value;
  }

  void build_cone(const Bits& signal) {
    std::vector<std::uint32_t> pending;
    const auto push_missing = [&](const Bits& bits) {
      for (const Piece& piece : bits.pieces()) {
        if (piece.source != Piece::Source::Net || !outputs_[piece.id].empty()) continue;
        if (is_open_[piece.id]) reject_rtlil("its cells form a loop");
        pending.push_back(piece.id);
      }
    };
    for (push_missing(signal); !pending.empty();) {
      const std::uint32_t cell = pending.back();
      if (is_open_[cell]) {
        if (outputs_[cell].empty()) outputs_[cell] = build(module_.cells[cell]);
        pending.pop_back();
        continue;
      }
      is_open_[cell] = true;
      for (auto& [name, input] : module_.cells[cell].ports) {
        if (name != "\\Y") push_missing(input = traced(input));
      }
    }
  }

  Bits build(const RtlilModule::Cell& cell) const {
    using enum CellKind;
    const std::string_view type = cell.type;
    const std::uint32_t width = port(cell, "\\Y").width();
    const Bits whole = built(port(cell, "\\A"));
    if (type == "$reduce_and") return operators_.reduce(ReduceAnd, whole).resized(width);
    if (type == "$reduce_or") return operators_.reduce(ReduceOr, whole).resized(width);
    if (type == "$reduce_xor") return operators_.reduce(ReduceXor, whole).resized(width);
    const Bits a = whole.resized(width);
    if (type == "$buf" || type == "$pos") return a;
    if (type == "$not") return operators_.bit_not(a);
    if (type == "$shl") return operators_.shift(ShiftLeft, a, built(port(cell, "\\B")));
    if (type == "$shr") return operators_.shift(ShiftRight, a, built(port(cell, "\\B")));
    const Bits b = built(port(cell, "\\B")).resized(width);
    if (type == "$mux") return operators_.select(built(port(cell, "\\S")).resized(1), a, b);
    if (type == "$and") return operators_.bitwise(And, a, b);
    if (type == "$or") return operators_.bitwise(Or, a, b);
    if (type == "$xor") return operators_.bitwise(Xor, a, b);
    if (type == "$xnor") return operators_.bit_not(operators_.bitwise(Xor, a, b));
    if (type == "$add") return operators_.arithmetic(Add, a, b);
    if (type == "$sub") return operators_.arithmetic(Subtract, a, b);
    if (type == "$mul") return operators_.arithmetic(Multiply, a, b);
    reject_rtlil(fmt::format("it has a cell of type {}", type));
  }

  const Fragment& source_;
  RtlilModule module_;
  const Operators& operators_;
  FragmentCopy copy_;
  std::vector<std::vector<Piece>> drivers_;  ///< By wire and bit. Those of an input have no width.
  std::vector<Bits> outputs_;                ///< By RTLIL cell, once built.
  std::vector<bool> is_open_;                ///< By RTLIL cell: its inputs have been traced.
};

}  // namespace

CellBuilder read_normal_form(const Fragment& fragment, std::string_view rtlil) {
  CellBuilder cells(fragment);
  NormalFormReader(fragment, rtlil, Operators(cells)).read();
  return cells;
}

}  // namespace vsim::frontend::synthesis
