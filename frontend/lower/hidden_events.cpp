#include "frontend/lower/hidden_events.h"

#include <algorithm>
#include <array>
#include <map>

#include "frontend/lower/behaviour_builder.h"
#include "frontend/lower/pulses.h"

namespace vsim::frontend::lowering {
namespace {

/// Adds processes to the behaviour that wait for a variable and tell the cells by a bit of their own.
class Probes {
 public:
  Probes(ir::Behaviour& behaviour, CellBuilder& cells)
      : behaviour_(behaviour), code_(behaviour.code), build_(behaviour, cells) {}

  /// x until the variable first changes, then 1.
  ir::NetId add_flag(ir::SignalId variable) {
    const ir::SignalId flag = build_.add_bit(behaviour_[variable].place.instance);
    const ir::NetId net = build_.add_output(flag);
    const ir::ExpressionId one = code_.add_constant(ir::Logic::of(1, 1), ir::kBitType);
    const ir::StatementId for_ever = build_.wait({}, code_.add(ir::Statement{}));
    const ir::StatementId body =
        code_.add(ir::Statement{}, {}, std::array{build_.assign(flag, one), for_ever});
    add_process(variable, build_.change(variable), body);
    return net;
  }

  /// Starts as 0, and flips whenever one of the edges wakes a process.
  ir::NetId add_toggle(ir::SignalId variable, ir::EdgeSet edges) {
    const auto [net, flip] = build_.add_toggle(behaviour_[variable].place.instance);
    add_process(variable, build_.edge(variable, edges), flip);
    return net;
  }

 private:
  /// It goes first, so that it waits before any other process acts, as cells do.
  void add_process(ir::SignalId watched, ir::ExpressionId event, ir::StatementId body) {
    const ir::StatementId wait = build_.wait({&event, 1}, body);
    const ir::ScopeId scope = build_.add_scope({behaviour_[watched].place.instance, 0});
    behaviour_.processes.insert(behaviour_.processes.begin(), {ir::ProcessKind::Always, wait, scope});
  }

  ir::Behaviour& behaviour_;
  ir::Code& code_;
  BehaviourBuilder build_;
};

class MemoryWaker {
  using enum ir::CellKind;

 public:
  explicit MemoryWaker(ir::Design& design) : design_(design), netlist_(design.netlist) {}

  void run() {
    std::vector<std::uint32_t> marked_pins;
    for (std::uint32_t net = 0; net < netlist_.size(); ++net) {
      const ir::Cell& cell = netlist_.cells[net];
      if (cell.kind == MemoryWrite) ports_.emplace(netlist_.clockings[cell.attribute].memory, ir::NetId{net});
      for (std::uint32_t pin = 0; cell.kind == Awake && pin < cell.input_count; ++pin) {
        if (stands_for_memory(netlist_.inputs(cell)[pin])) marked_pins.push_back(cell.first_input + pin);
      }
    }
    for (const std::uint32_t pin : marked_pins) {
      const ir::Cell read = netlist_[netlist_.pins[pin]];
      cells_.set_scope(read.scope);
      const auto [flag, is_new] = flags_.try_emplace(ir::MemoryId{read.attribute});
      if (is_new) flag->second = memory_flag(flag->first);
      netlist_.pins[pin] = flag->second;
    }
  }

 private:
  bool stands_for_memory(ir::NetId net) const {
    if (netlist_[net].kind != MemoryRead) return false;
    const ir::Cell& address = netlist_[netlist_.inputs(net)[0]];
    return address.kind == Constant && netlist_.constants[address.attribute].unknown != 0;
  }

  /// x until a word first changes, then 1. The behaviour hears of every write to a memory that it shares.
  ir::NetId memory_flag(ir::MemoryId memory) {
    const std::vector<ir::MemoryBinding>& shared = design_.behaviour.memories;
    if (const auto binding = std::ranges::find(shared, memory, &ir::MemoryBinding::memory);
        binding != shared.end())
      return Probes(design_.behaviour, cells_).add_flag(binding->variable);
    std::vector<ir::NetId> flags{cells_.constant(ir::Bit::X)};
    for (auto [port, last] = ports_.equal_range(memory); port != last; ++port)
      flags.push_back(port_flag(port->second, netlist_.memories[index(memory)]));
    return cells_.add(Or, 1, flags);
  }

  /// Until then every word is the fill, so the first change is the first write of anything else.
  ir::NetId port_flag(ir::NetId port, const ir::Memory& memory) {
    const std::vector<ir::NetId> in(netlist_.inputs(port).begin(), netlist_.inputs(port).end());
    const ir::NetId fill = cells_.constant(memory.fill, memory.width);
    const ir::NetId is_fill =
        cells_.add(CaseEqual, 1, {cells_.add(Blend, memory.width, {in[2], fill, in[1]}), fill});
    const unsigned width = netlist_[in[0]].width;
    const ir::NetId last = cells_.constant({std::min(memory.size - 1, ir::low_mask(width)), 0}, width);
    const ir::NetId changes = cells_.add(Nor, 1, {is_fill, cells_.add(Less, 1, {last, in[0]})});

    ir::Clocking clocking = netlist_.clockings[netlist_[port].attribute];
    clocking.initial = ir::Word::all_x(1);
    clocking.memory = {};
    const ir::NetId one = cells_.constant(ir::Bit::One);
    // The register comes right after its data, which reads it.
    std::vector<ir::NetId> pins{cells_.add(Select, 1, {changes, ir::NetId{netlist_.size() + 1}, one})};
    pins.insert(pins.end(), in.end() - clocking.edges.size(), in.end());
    return cells_.add(Register, 1, pins, pools_.clocking(clocking));
  }

  ir::Design& design_;
  ir::Netlist& netlist_;
  ir::AttributePools pools_{netlist_};
  CellBuilder cells_{netlist_, pools_};
  std::multimap<ir::MemoryId, ir::NetId> ports_;
  std::map<ir::MemoryId, ir::NetId> flags_;
};

class PulseWaker {
 public:
  PulseWaker(ir::Design& design, const CellOrigins& origins)
      : behaviour_(design.behaviour), netlist_(design.netlist) {
    origins.for_each_block_output(
        [&](const BlockOutput& output) { flags_[output.net] = output.pulse_flags; });
  }

  /// Returns the flags that it has used.
  std::set<ir::NetId> run() && {
    if (std::ranges::count(netlist_.cells, ir::CellKind::Awake, &ir::Cell::kind) == 0) return {};
    const std::set<ir::SignalId> pulsing =
        find_pulsing_variables(behaviour_.code, behaviour_.subroutines, behaviour_.processes);
    for (const ir::OutputBinding& output : behaviour_.outputs) {
      if (pulsing.contains(output.variable) && !behaviour_[output.variable].is_image)
        variables_.emplace(output.net, output.variable);
    }
    std::set<ir::NetId> used;
    for (std::uint32_t id = 0, count = netlist_.size(); id < count; ++id) {
      if (netlist_.cells[id].kind != ir::CellKind::Awake) continue;
      std::vector<ir::NetId> pins(netlist_.inputs(ir::NetId{id}).begin(),
                                  netlist_.inputs(ir::NetId{id}).end());
      std::set<ir::NetId> flags;
      for (const ir::NetId pin : pins) add_flags(pin, flags);
      if (flags.empty()) continue;
      pins.insert(pins.end(), flags.begin(), flags.end());
      netlist_.set_inputs(ir::NetId{id}, pins);
      used.merge(flags);
    }
    return used;
  }

 private:
  /// A pulse passes copies and concatenations, but no select.
  void add_flags(ir::NetId pin, std::set<ir::NetId>& flags) {
    std::set<ir::NetId> seen;
    for (std::vector pending{pin}; !pending.empty();) {
      const ir::NetId net = pending.back();
      pending.pop_back();
      if (!seen.insert(net).second) continue;
      if (variables_.contains(net) && !flags_.contains(net))
        flags_[net] = {Probes(behaviour_, cells_).add_flag(variables_.at(net))};
      const ir::Cell& cell = netlist_[net];
      if (const auto found = flags_.find(net); found != flags_.end()) {
        flags.insert(found->second.begin(), found->second.end());
      } else if (is_plain_wiring(cell) && netlist_[netlist_.inputs(cell)[0]].width <= cell.width) {
        pending.insert(pending.end(), netlist_.inputs(cell).begin(), netlist_.inputs(cell).end());
      }
    }
  }

  ir::Behaviour& behaviour_;
  ir::Netlist& netlist_;
  ir::AttributePools pools_{netlist_};
  CellBuilder cells_{netlist_, pools_};
  std::map<ir::NetId, std::vector<ir::NetId>> flags_;  ///< By the net of a variable.
  std::map<ir::NetId, ir::SignalId> variables_;        ///< Those of the behaviour that may pulse.
};

/// A process and a register each flip a bit on the variable's edges, in the same iteration. Where only the
/// process does, the cells have missed an edge, and take it one iteration late by a further trigger.
class PulseTriggers {
 public:
  explicit PulseTriggers(ir::Design& design) : behaviour_(design.behaviour), netlist_(design.netlist) {}

  void run() {
    const std::set<ir::SignalId> pulsing =
        find_pulsing_variables(behaviour_.code, behaviour_.subroutines, behaviour_.processes);
    for (const ir::OutputBinding& output : behaviour_.outputs) {
      if (pulsing.contains(output.variable) && behaviour_[output.variable].type.width == 1)
        variables_.emplace(output.net, output.variable);
    }
    for (std::uint32_t net = 0, count = netlist_.size(); net < count && !variables_.empty(); ++net) {
      if (is_clocked(netlist_.cells[net].kind)) add_triggers(ir::NetId{net});
    }
  }

 private:
  void add_triggers(ir::NetId net) {
    std::vector<ir::NetId> pins(netlist_.inputs(net).begin(), netlist_.inputs(net).end());
    ir::Clocking clocking = netlist_.clockings[netlist_[net].attribute];
    const std::size_t count = clocking.edges.size();
    const std::size_t first = pins.size() - count;
    for (std::size_t trigger = 0; trigger < count; ++trigger) {
      if (!variables_.contains(pins[first + trigger])) continue;
      pins.push_back(missed_edges(pins[first + trigger], clocking.edges[trigger]));
      clocking.edges.push_back(kFlip);
    }
    if (clocking.edges.size() == count) return;
    netlist_[net].attribute = pools_.clocking(clocking);
    netlist_.set_inputs(net, pins);
  }

  /// The cells belong to no instance, so that `quiet_start` hides from the register only what it hides from
  /// the process.
  ir::NetId missed_edges(ir::NetId trigger, ir::EdgeSet edges) {
    const auto [known, is_new] = missed_.try_emplace({trigger, edges});
    if (!is_new) return known->second;
    const ir::NetId all = Probes(behaviour_, cells_).add_toggle(variables_.at(trigger), edges);
    // The register comes right after its data, which reads it.
    const ir::NetId flipped = cells_.add(ir::CellKind::Nand, 1, {ir::NetId{netlist_.size() + 1}});
    const ir::NetId seen = cells_.add(ir::CellKind::Register, 1, {flipped, trigger},
                                      pools_.clocking({.edges = {edges}, .blocking = true}));
    return known->second = cells_.add(ir::CellKind::Xor, 1, {all, seen});
  }

  ir::Behaviour& behaviour_;
  ir::Netlist& netlist_;
  ir::AttributePools pools_{netlist_};
  CellBuilder cells_{netlist_, pools_};
  std::map<ir::NetId, ir::SignalId> variables_;  ///< Those of one bit that may pulse, by their nets.
  std::map<std::pair<ir::NetId, ir::EdgeSet>, ir::NetId> missed_;
};

}  // namespace

void wake_on_memory_writes(ir::Design& design) { MemoryWaker(design).run(); }

void wake_on_first_pulses(ir::Design& design, const CellOrigins& origins, ir::EarlyValues& early) {
  for (const ir::NetId flag : PulseWaker(design, origins).run()) {
    if (early.everywhere) (*early.everywhere)[flag] = ir::Word::all_x(1);
  }
}

void trigger_on_pulses(ir::Design& design) { PulseTriggers(design).run(); }

}  // namespace vsim::frontend::lowering
