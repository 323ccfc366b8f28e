#include "runtime/stimulus/port_roles.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <map>
#include <optional>
#include <random>

#include "ir/code_walk.h"
#include "ir/error.h"
#include "runtime/stimulus/port_names.h"
#include "runtime/waves/net_values.h"

namespace vsim::runtime::stimulus {
namespace {

using ir::CellKind;
using ir::NetId;

/// How a design uses the edges of one of its inputs.
struct EdgeUse {
  bool samples = false;  ///< Something takes data on its edge.
  /// The level at which it sets or clears something, whatever the clock does.
  std::optional<bool> forces_at;
};

/// For each net: whether it reaches the data input of a register.
std::vector<bool> data_cone(const ir::Netlist& netlist) {
  std::vector<bool> inside(netlist.size());
  std::vector<NetId> pending;
  for (const ir::Cell& cell : netlist.cells) {
    if (cell.kind == CellKind::Register) pending.push_back(netlist.inputs(cell)[0]);
  }
  while (!pending.empty()) {
    const NetId net = pending.back();
    pending.pop_back();
    if (inside[index(net)]) continue;
    inside[index(net)] = true;
    if (!is_clocked(netlist[net].kind))
      pending.insert(pending.end(), netlist.inputs(net).begin(), netlist.inputs(net).end());
  }
  return inside;
}

class EdgeUses {
 public:
  explicit EdgeUses(const ir::Design& design) : design_(design), is_data_(data_cone(design.netlist)) {
    for (const ir::Cell& cell : design.netlist.cells) {
      if (is_clocked(cell.kind)) add_cell(cell);
    }
    for (const ir::Statement& statement : design.behaviour.code.statements) {
      if (statement.kind == ir::StatementKind::EventWait) add_wait(statement);
    }
  }

  EdgeUse of(const ir::TopPort& port) const {
    const auto use = uses_.find(port.drivers[0]);
    return use == uses_.end() ? EdgeUse{} : use->second;
  }

 private:
  void add_cell(const ir::Cell& cell) {
    const std::vector<ir::EdgeSet>& edges = design_.netlist.clockings[cell.attribute].edges;
    const std::span<const NetId> triggers = design_.netlist.inputs(cell).last(edges.size());
    for (std::size_t i = 0; i < edges.size(); ++i) {
      add(triggers[i], edges[i], [&](NetId source) { return edges.size() > 1 && is_data_[index(source)]; });
    }
  }

  void add_wait(const ir::Statement& wait) {
    const ir::Behaviour& behaviour = design_.behaviour;
    const ir::Code& code = behaviour.code;
    for (const ir::ExpressionId id : code.operands(wait)) {
      if (code[id].kind != ir::ExpressionKind::Edge) continue;
      const ir::Expression& operand = code[code.operands(id)[0]];
      if (operand.kind != ir::ExpressionKind::Signal) continue;
      const auto feed =
          std::ranges::lower_bound(behaviour.inputs, operand.signal(), {}, &ir::InputBinding::variable);
      if (feed == behaviour.inputs.end() || feed->variable != operand.signal()) continue;
      add(feed->piece.net, static_cast<ir::EdgeSet>(code[id].attribute), [&](NetId) {
        if (wait.operands.count < 2) return false;
        const ir::Accesses body =
            ir::find_accesses(code, behaviour.subroutines, {.statements = code.children(wait)});
        return std::ranges::count(body.reads, operand.signal()) != 0;
      });
    }
  }

  /// Follows a trigger back through buffers and inverters.
  template <class IsControl>
  void add(NetId net, ir::EdgeSet edges, IsControl is_control) {
    const ir::Netlist& netlist = design_.netlist;
    bool level = (edges & ir::edge(ir::Bit::Zero, ir::Bit::One)) != 0;
    for (std::uint32_t steps = 0; steps < netlist.size(); ++steps) {
      const ir::Cell& cell = netlist[net];
      const bool passes_on =
          cell.input_count == 1 && (cell.kind == CellKind::Slice || ir::is_bitwise(cell.kind));
      if (!passes_on && cell.kind != CellKind::PathDelay) break;
      level ^= cell.kind == CellKind::Nand || cell.kind == CellKind::Nor || cell.kind == CellKind::Xnor;
      net = netlist.inputs(cell)[0];
    }
    if (netlist[net].kind != CellKind::External) return;
    if (is_control(net)) {
      uses_[net].forces_at = level;
    } else {
      uses_[net].samples = true;
    }
  }

  const ir::Design& design_;
  std::vector<bool> is_data_;
  std::map<NetId, EdgeUse> uses_;
};

/// Whether holding `reset` at 0 fixes the next state of most registers, and more of them than 1 does, when
/// all else is random.
bool resets_when_low(const ir::Netlist& netlist, NetId reset) {
  constexpr std::size_t kMostRegisters = 256;
  constexpr int kTrials = 12;
  std::vector<NetId> next_states;
  for (const ir::Cell& cell : netlist.cells) {
    if (cell.kind == CellKind::Register && next_states.size() < kMostRegisters)
      next_states.push_back(netlist.inputs(cell)[0]);
  }
  waves::NetValues values(netlist, next_states);
  std::mt19937_64 random;
  const auto varying_bits = [&](bool level) {
    std::vector<ir::Word> seen(next_states.size());  // The bits seen as 1, and those seen as 0.
    for (int trial = 0; trial < kTrials; ++trial) {
      for (const NetId net : values.sources())
        values.set(net, {random() & ir::low_mask(netlist[net].width), 0});
      values.set(reset, {level ? 1U : 0U, 0});
      values.settle();
      for (std::size_t i = 0; i < seen.size(); ++i) {
        seen[i].value |= values[values.node_of(next_states[i])].value;
        seen[i].unknown |= ~values[values.node_of(next_states[i])].value;
      }
    }
    int count = 0;
    for (const ir::Word& bits : seen) count += std::popcount(bits.value & bits.unknown);
    return count;
  };
  return 2 * varying_bits(false) < varying_bits(true);
}

/// Such a circuit has one implicit clock and no reset, whatever its inputs are called.
bool is_bench_circuit(const ir::Design& design) {
  const auto has_file = [&](std::string_view suffix) {
    return std::ranges::any_of(design.files, [&](const std::string& file) { return file.ends_with(suffix); });
  };
  return has_file(".bench") && !has_file(".v") && !has_file(".sv");
}

bool is_one_bit_input(const ir::TopPort& port) {
  return port.direction == ir::Direction::Input && port.width == 1;
}

std::optional<std::size_t> named_port(const ir::Design& design, std::string_view option,
                                      std::string_view name) {
  std::string choices;
  for (std::size_t port = 0; port < design.ports.size(); ++port) {
    if (!is_one_bit_input(design.ports[port])) continue;
    if (design.ports[port].name == name) return port;
    if (choices.size() < 200) choices += (choices.empty() ? "" : ", ") + design.ports[port].name;
  }
  if (name == "none") return std::nullopt;
  throw ir::InputError(fmt::format("error: {} {}: the top module has no such one-bit input{}{}", option, name,
                                   choices.empty() ? "" : "; it has ", choices));
}

Role reset_role(const ir::Design& design, const ir::TopPort& port, const EdgeUse& use) {
  const bool low = use.forces_at
                       ? !*use.forces_at
                       : names_active_low(port.name) || resets_when_low(design.netlist, port.drivers[0]);
  return low ? Role::ResetLow : Role::ResetHigh;
}

}  // namespace

std::vector<Role> find_roles(const ir::Design& design, const std::vector<std::string>& clocks,
                             const std::vector<std::string>& resets) {
  const EdgeUses uses(design);
  const bool has_state =
      design.flip_flops != 0 || !design.netlist.memories.empty() || !design.behaviour.processes.empty();
  const bool is_bench = is_bench_circuit(design);
  const bool names_count = has_state && !is_bench;
  std::vector<Role> roles;
  for (const ir::TopPort& port : design.ports) {
    Role& role = roles.emplace_back(port.direction == ir::Direction::Input ? Role::Data : Role::Output);
    if (!is_one_bit_input(port)) continue;
    const EdgeUse use = uses.of(port);
    const bool is_reset =
        (names_count && names_reset(port.name)) || (use.forces_at && !use.samples && !names_clock(port.name));
    const bool is_clock =
        use.samples || (names_count && names_clock(port.name)) || (!is_bench && port.name == "clk");
    if (is_reset && resets.empty()) role = reset_role(design, port, use);
    if (!is_reset && is_clock && clocks.empty()) role = Role::Clock;
  }
  for (const std::string_view given : resets) {
    const bool has_level = given.ends_with("=0") || given.ends_with("=1");
    const auto port = named_port(design, "--reset", given.substr(0, given.size() - (has_level ? 2 : 0)));
    if (!port) continue;
    const ir::TopPort& reset = design.ports[*port];
    roles[*port] = !has_level             ? reset_role(design, reset, uses.of(reset))
                   : given.ends_with('0') ? Role::ResetLow
                                          : Role::ResetHigh;
  }
  for (const std::string& name : clocks) {
    if (const auto port = named_port(design, "--clock", name)) roles[*port] = Role::Clock;
  }
  return roles;
}

}  // namespace vsim::runtime::stimulus
