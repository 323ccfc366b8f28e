#include "frontend/lower/lower_module.h"

#include <algorithm>

#include "frontend/lower/lower_specify.h"

namespace vsim::frontend::lowering {
namespace {

template <class Visit>
void for_each_own_signal(const ModuleBuilder& builder, Visit visit) {
  for (std::uint32_t id = 0; id < builder.module().signals.size(); ++id) {
    const ir::Signal& signal = builder.module().signals[id];
    if (signal.reference == ir::kNone && builder.circuit().first_bit[id] != ir::kNone)
      visit(ir::SignalId{id}, signal);
  }
}

/// Calls `visit(word, offset, width)` for each part of a signal that fits a net.
template <class Visit>
void for_each_part(const ir::Signal& signal, Visit visit) {
  for (std::uint32_t word = 0; word < signal.word_count(); ++word) {
    for (std::uint32_t offset = 0; offset < signal.type.width; offset += ir::kWordBits) {
      visit(word, offset, std::min(ir::kWordBits, signal.type.width - offset));
    }
  }
}

void delay_net(ModuleBuilder& builder, ir::SignalId id, const ir::Signal& net) {
  if (net.delay == ir::kNone) return;
  if (net.kind == ir::SignalKind::Trireg)
    builder.inputs().sources.error(net.location, "a trireg with a delay or decay time is not supported");
  const ModuleBuilder::Gap gap = builder.open_gap(id);
  const auto& by_behaviour = builder.inputs().routing.delayed_nets;
  if (const auto ends = by_behaviour.find(id); ends != by_behaviour.end()) {
    builder.drive(builder.driven_bit(ends->second.early), {BitSource::bit(gap.before), net.type.width});
    builder.drive(gap.after, {BitSource::bit(builder.driven_bit(ends->second.late)), net.type.width});
    return;
  }
  const std::uint32_t delay = builder.declared_delay(net.delay, net.location);
  for_each_part(net, [&](std::uint32_t word, std::uint32_t offset, unsigned width) {
    const std::uint32_t position = word * net.type.width + offset;
    const ir::NetId early = builder.cells().pin(BitSource::bit(gap.before + position), width);
    builder.drive(gap.after + position,
                  {BitSource::net(builder.cells().delayed(early, width, delay)), width});
  });
}

void lower_net_kind(ModuleBuilder& builder, ir::SignalId id, const ir::Signal& net) {
  const auto tie = [&](ir::Bit level, ir::Strength strength) {
    builder.drive(builder.driven_bit(id), {BitSource::constant(level), builder.bit_count(id)},
                  DriverStrength{.drive = {strength, strength}});
  };
  switch (net.kind) {
    case ir::SignalKind::Wire: break;
    case ir::SignalKind::Tri0: return tie(ir::Bit::Zero, ir::Strength::Pull);
    case ir::SignalKind::Tri1: return tie(ir::Bit::One, ir::Strength::Pull);
    case ir::SignalKind::Supply0: return tie(ir::Bit::Zero, ir::Strength::Supply);
    case ir::SignalKind::Supply1: return tie(ir::Bit::One, ir::Strength::Supply);
    default:
      builder.circuit().special_nets.push_back({builder.driven_bit(id), builder.bit_count(id), net.kind});
  }
}

void export_variable(ModuleBuilder& builder, ir::SignalId id, const ir::Signal& variable) {
  for_each_part(variable, [&](std::uint32_t word, std::uint32_t offset, unsigned width) {
    const ir::NetId net = builder.cells().external(ir::Driver::Behaviour, width);
    builder.circuit().exports.push_back({net, id, word, offset});
    builder.drive(builder.driven_bit(id, word) + offset, {BitSource::net(net), width});
  });
}

/// The bits of variables that nothing has come to drive keep their first value.
void hold_unwritten_bits(ModuleBuilder& builder) {
  std::vector<bool> driven(builder.circuit().bit_count);
  for (const BitDriver& driver : builder.circuit().drivers)
    std::fill_n(driven.begin() + driver.bit, driver.width, true);
  const auto hold = [&](std::uint32_t bit, ir::Bit level) {
    if (!driven[bit]) builder.drive(bit, {BitSource::constant(level)});
    driven[bit] = true;
  };
  for (const InitialValue& initial : builder.inputs().routing.initial_values) {
    for (std::uint32_t bit = 0; bit < initial.value.width; ++bit)
      hold(builder.driven_bit(initial.signal, initial.word) + bit, initial.value.bit(bit));
  }
  for_each_own_signal(builder, [&](ir::SignalId id, const ir::Signal& signal) {
    if (is_net(signal.kind)) return;
    const ir::Bit level = signal.is_two_state || signal.type.is_real ? ir::Bit::Zero : ir::Bit::X;
    for (std::uint32_t bit = 0; bit < builder.bit_count(id); ++bit) hold(builder.driven_bit(id) + bit, level);
  });
}

void lower_assignment(ModuleBuilder& builder, const ir::ContinuousAssignment& assignment) {
  BitRuns value = builder.value(assignment.value);
  if (const std::uint32_t delay = builder.declared_delay(assignment.delay, assignment.location)) {
    const std::uint32_t width = builder.module().code[assignment.value].type.width;
    value = {{BitSource::net(builder.cells().delayed(builder.cells().pin(value), width, delay)), width}};
  }
  builder.drive(builder.target(assignment.target), value, assignment.drive);
}

void connect_child(ModuleBuilder& builder, std::uint32_t child, const ir::Module& inner,
                   const ModuleCircuit& circuit) {
  const auto connections = builder.module().code.list(builder.module().instances[child].connections);
  for (std::size_t port = 0; port < connections.size(); ++port) {
    if (connections[port] == ir::kNoExpression || circuit.ports[port].empty()) continue;
    const ir::Direction direction = inner.ports[port].direction;
    const BitRuns outer = direction == ir::Direction::Output ? builder.target(connections[port])
                                                             : builder.value(connections[port]);
    zip_runs(circuit.ports[port], outer, [&](BitRun inside, BitRun outside) {
      builder.circuit().links.push_back({child, inside.source.id, inside.width, outside.source, direction,
                                         inside.is_net && outside.is_net});
    });
  }
}

}  // namespace

ModuleCircuit lower_module(const ir::Hierarchy& hierarchy, const ModuleInputs& inputs,
                           const Fragment& fragment, std::span<const ModuleCircuit> lowered,
                           PrimitiveCells& primitives, ir::AttributePools& pools) {
  const ir::Module& module = inputs.module;
  ModuleCircuit circuit;
  ModuleBuilder builder(inputs, pools, circuit);
  const PathGaps path_gaps = open_path_gaps(builder);
  for_each_own_signal(builder, [&](ir::SignalId id, const ir::Signal& signal) {
    if (is_net(signal.kind)) {
      delay_net(builder, id, signal);
      lower_net_kind(builder, id, signal);
    } else if (inputs.routing.signals[index(id)].behaviour_writes) {
      export_variable(builder, id, signal);
    }
  });
  builder.import(fragment);
  for (const ir::ContinuousAssignment& assignment : module.assignments) lower_assignment(builder, assignment);
  lower_gates(builder, primitives);
  lower_specify(builder, path_gaps);
  hold_unwritten_bits(builder);
  for (std::uint32_t child = 0; child < module.instances.size(); ++child) {
    const ir::ModuleId inner = module.instances[child].module;
    connect_child(builder, child, hierarchy[inner], lowered[index(inner)]);
  }
  for (const ir::Port& port : module.ports) circuit.ports.push_back(builder.port(port));
  return circuit;
}

}  // namespace vsim::frontend::lowering
