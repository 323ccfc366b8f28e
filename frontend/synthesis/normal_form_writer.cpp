#include <fmt/core.h>

#include <initializer_list>
#include <iterator>
#include <set>

#include "frontend/synthesis/normal_form.h"

namespace vsim::frontend::synthesis {
namespace {

using ir::CellKind;
using ir::NetId;

/// The RTLIL type that computes the cell or, for an inverting gate, its inverse; null if there is none.
const char* rtlil_type(CellKind kind) {
  using enum CellKind;
  switch (kind) {
    case And:
    case Nand:
    case ReduceAnd: return "and";
    case Or:
    case Nor:
    case ReduceOr: return "or";
    case Xor:
    case Xnor:
    case ReduceXor: return "xor";
    case Add: return "add";
    case Subtract: return "sub";
    case Multiply: return "mul";
    case ShiftLeft: return "shl";
    case ShiftRight: return "shr";
    case Select: return "mux";
    default: return nullptr;
  }
}

class NormalFormWriter {
 public:
  explicit NormalFormWriter(const Fragment& fragment) : netlist_(fragment.netlist) {
    for (std::uint32_t net = 0; net < netlist_.size(); ++net) {
      levels_.push_back(levels_of(netlist_, netlist_.cells[net], levels_));
      add_net(NetId{net});
    }
    for (const SignalTap& tap : fragment.writes) add_output(tap.net);
    for (const std::vector<NetId>& value : fragment.values) {
      for (const NetId net : value) add_output(net);
    }
  }

  std::string text() && { return cell_count_ == 0 ? "" : std::move(text_); }

 private:
  struct Operand {
    std::string signal;
    unsigned width;
  };

  auto out() { return std::back_inserter(text_); }

  /// False if it has been declared.
  bool declare(WireRole role, NetId net, const char* direction) {
    if (!ports_.insert({role, net}).second) return false;
    fmt::format_to(out(), "wire width {} {} {} {}\n", netlist_[net].width, direction, ports_.size(),
                   wire(role, net).signal);
    return true;
  }

  Operand wire(WireRole role, NetId net) const {
    return {fmt::format("\\{}{}", static_cast<char>(role), ir::index(net)), netlist_[net].width};
  }

  Operand value(NetId net) {
    if (!is_in_normal_form(netlist_, netlist_[net])) declare(WireRole::Value, net, "input");
    return wire(WireRole::Value, net);
  }

  /// The value if it is always 0 or 1, and otherwise an input that stands in for it.
  Operand two_state(NetId net, WireRole role) {
    if (levels_[ir::index(net)] == Levels::TwoState) return value(net);
    add_output(net);
    declare(role, net, "input");
    return wire(role, net);
  }

  void add_output(NetId net) {
    if (!is_in_normal_form(netlist_, netlist_[net]) || !declare(WireRole::Output, net, "output")) return;
    connect(wire(WireRole::Output, net), value(net));
  }

  void connect(const Operand& target, const Operand& source) {
    fmt::format_to(out(), "connect {} {}\n", target.signal, source.signal);
  }

  static Operand concatenated(std::span<const Operand> parts) {
    Operand all{"{", 0};
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
      all.signal += " " + part->signal;
      all.width += part->width;
    }
    all.signal += " }";
    return all;
  }

  Operand add_cell(std::string_view type, std::initializer_list<Operand> inputs, unsigned width) {
    const Operand output{fmt::format("$y{}", cell_count_), width};
    fmt::format_to(out(), "wire width {} {}\ncell ${} $c{}\n", width, output.signal, type, cell_count_++);
    const bool is_mux = type == "mux";
    const char* port = "ABS";
    for (const Operand& input : inputs) {
      if (!is_mux)
        fmt::format_to(out(), "parameter \\{0}_SIGNED 0\nparameter \\{0}_WIDTH {1}\n", *port, input.width);
      fmt::format_to(out(), "connect \\{} {}\n", *port++, input.signal);
    }
    fmt::format_to(out(), "parameter \\{}WIDTH {}\nconnect \\Y {}\nend\n", is_mux ? "" : "Y_", width,
                   output.signal);
    return output;
  }

  Operand gate(const ir::Cell& cell) {
    std::vector<Operand> in;
    for (const NetId input : netlist_.inputs(cell)) in.push_back(two_state(input, WireRole::Driven));
    const char* type = rtlil_type(cell.kind);
    // Only a one-bit gate has more than two inputs.
    const bool reduces = !ir::is_bitwise(cell.kind) || in.size() > 2;
    const Operand result = reduces          ? add_cell(fmt::format("reduce_{}", type), {concatenated(in)}, 1)
                           : in.size() == 2 ? add_cell(type, {in[0], in[1]}, cell.width)
                                            : in[0];
    const bool inverts =
        cell.kind == CellKind::Nand || cell.kind == CellKind::Nor || cell.kind == CellKind::Xnor;
    return inverts ? add_cell("not", {result}, cell.width) : result;
  }

  Operand definition(const ir::Cell& cell) {
    using enum CellKind;
    const std::span<const NetId> inputs = netlist_.inputs(cell);
    if (ir::is_bitwise(cell.kind) || (cell.kind >= ReduceAnd && cell.kind <= ReduceXor)) return gate(cell);
    if (cell.kind == Select) {
      return add_cell("mux", {value(inputs[1]), value(inputs[2]), two_state(inputs[0], WireRole::Truth)},
                      cell.width);
    }
    std::vector<Operand> in;
    for (const NetId input : inputs) in.push_back(value(input));
    const auto bits = [&](unsigned offset, unsigned width) {
      return Operand{fmt::format("{} [{}:{}]", in[0].signal, offset + width - 1, offset), width};
    };
    switch (cell.kind) {
      case Constant:
        return {fmt::format("{0}'{1:0{0}b}", cell.width, netlist_.constants[cell.attribute].value),
                cell.width};
      case Slice: return bits(cell.attribute, cell.width);
      case SignExtend:
        in.resize(1 + cell.width - in[0].width, bits(in[0].width - 1, 1));
        return concatenated(in);
      case Concat: return concatenated(in);
      default: return add_cell(rtlil_type(cell.kind), {in[0], in[1]}, cell.width);
    }
  }

  void add_net(NetId net) {
    const ir::Cell& cell = netlist_[net];
    if (!is_in_normal_form(netlist_, cell)) {
      for (const NetId input : netlist_.inputs(cell)) add_output(input);
      return;
    }
    const Operand own = wire(WireRole::Value, net);
    fmt::format_to(out(), "wire width {} {}\n", own.width, own.signal);
    connect(own, definition(cell));
  }

  const ir::Netlist& netlist_;
  std::vector<Levels> levels_;
  std::set<std::pair<WireRole, NetId>> ports_;
  std::size_t cell_count_ = 0;
  std::string text_;
};

}  // namespace

bool is_in_normal_form(const ir::Netlist& netlist, const ir::Cell& cell) {
  // To Yosys an x is a free choice, and a z is an x.
  if (cell.kind == CellKind::Constant) return netlist.constants[cell.attribute].unknown == 0;
  // Yosys 0.23 takes an amount that turns out constant as an `int`.
  constexpr unsigned kWidestAmount = 30;
  if (cell.kind == CellKind::ShiftLeft || cell.kind == CellKind::ShiftRight)
    return netlist[netlist.inputs(cell)[1]].width <= kWidestAmount;
  return (cell.kind >= CellKind::Slice && cell.kind <= CellKind::SignExtend) ||
         rtlil_type(cell.kind) != nullptr;
}

std::string write_normal_form(const Fragment& fragment) { return NormalFormWriter(fragment).text(); }

}  // namespace vsim::frontend::synthesis
