#include "frontend/lower/module_builder.h"

#include <algorithm>

#include "frontend/lower/route_values.h"
#include "frontend/lower/wiring.h"

namespace vsim::frontend::lowering {
namespace {

constexpr std::uint64_t kMaxModuleBits = 1U << 28;

/// A variable that nothing writes has bits so that waveforms can show it.
bool needs_bits(const ir::Signal& signal, const SignalRoute& route) {
  if (route.cells_read || route.cells_write || is_net(signal.kind)) return true;
  return signal.reference == ir::kNone && !route.behaviour_writes && !signal.is_array() &&
         !signal.is_automatic;
}

bool takes_unit_delay(ir::CellKind kind) { return kind >= ir::CellKind::And && is_pure(kind); }

}  // namespace

ModuleBuilder::ModuleBuilder(const ModuleInputs& inputs, ir::AttributePools& pools, ModuleCircuit& circuit)
    : inputs_(inputs), circuit_(circuit), cells_(circuit.netlist, pools) {
  circuit_.first_bit.assign(module().signals.size(), ir::kNone);
  for (std::uint32_t id = 0; id < module().signals.size(); ++id) {
    const ir::Signal& signal = module().signals[id];
    if (!needs_bits(signal, inputs.routing.signals[id])) continue;
    circuit_.first_bit[id] = add_bits(signal.type.width * signal.word_count(), signal.location);
    if (signal.reference != ir::kNone) circuit_.stand_ins.push_back(ir::SignalId{id});
  }
}

std::uint32_t ModuleBuilder::add_bits(std::uint64_t count, ir::Location location) {
  if (count > kMaxModuleBits - circuit_.bit_count)
    inputs_.sources.error(location, "a module's nets have more than 2^28 bits");
  circuit_.bit_count += static_cast<std::uint32_t>(count);
  return circuit_.bit_count - static_cast<std::uint32_t>(count);
}

std::uint32_t ModuleBuilder::bit_count(ir::SignalId signal) const {
  return static_cast<std::uint32_t>(module()[signal].type.width * module()[signal].word_count());
}

ModuleBuilder::Gap ModuleBuilder::open_gap(ir::SignalId signal) {
  const std::uint32_t old = driven_bit(signal);
  const std::uint32_t added = add_bits(bit_count(signal), module()[signal].location);
  if (is_net(module()[signal].kind)) return {drive_side_[signal] = added, old};
  return {old, port_side_[signal] = added};
}

std::uint32_t ModuleBuilder::word_bit(ir::SignalId signal, std::uint64_t word, Side side) const {
  std::uint32_t first = circuit_.first_bit[index(signal)];
  const auto& moved = side == Side::Drive ? drive_side_ : port_side_;
  if (side != Side::Read && moved.contains(signal)) first = moved.at(signal);
  return first + static_cast<std::uint32_t>(word) * module()[signal].type.width;
}

BitRuns ModuleBuilder::runs(ir::ExpressionId id, Side side) const {
  BitRuns result;
  add_runs(id, side, result);
  return result;
}

BitRuns ModuleBuilder::port(const ir::Port& port) {
  if (port.expression == ir::kNoExpression) return {};
  BitRuns result = runs(port.expression, port.direction == ir::Direction::Input ? Side::Drive : Side::Port);
  // The words of an output that is a memory come from cells.
  for (BitRun& run : result) {
    if (run.source.kind == BitSource::Kind::Bit) continue;
    const std::uint32_t first = add_bits(run.width, module().location);
    drive(first, run);
    run.source = BitSource::bit(first);
  }
  return result;
}

void ModuleBuilder::add_runs(ir::ExpressionId id, Side side, BitRuns& result) const {
  if (!is_wiring(module(), inputs_.routing.survey, id)) return add_computed_runs(id, result);
  const ir::Code& code = module().code;
  const ir::Expression& node = code[id];
  const auto operands = code.operands(node);
  switch (node.kind) {
    case ir::ExpressionKind::Constant:
      for (std::uint32_t bit = 0; bit < node.type.width; ++bit)
        append_run(result, {BitSource::constant(code.constant(id)->bit(bit))});
      break;
    case ir::ExpressionKind::Slice:
      for (const BitRun& run : slice_runs(runs(operands[0], side), node.attribute, node.type.width))
        append_run(result, run);
      break;
    case ir::ExpressionKind::Concat:
      for (auto part = operands.rbegin(); part != operands.rend(); ++part) add_runs(*part, side, result);
      break;
    case ir::ExpressionKind::Replicate:
      for (std::uint32_t copy = 0; copy < node.attribute; ++copy) add_runs(operands[0], side, result);
      break;
    case ir::ExpressionKind::ZeroExtend:
      add_runs(operands[0], side, result);
      append_run(result,
                 {BitSource::constant(ir::Bit::Zero), node.type.width - code[operands[0]].type.width});
      break;
    default: {
      const std::uint32_t first = word_bit(node.signal(), *fixed_word(module(), id), side);
      append_run(result, {BitSource::bit(first), node.type.width, is_net(module()[node.signal()].kind)});
    }
  }
}

void ModuleBuilder::add_computed_runs(ir::ExpressionId id, BitRuns& result) const {
  const ComputedValue& computed = inputs_.routing.computed.at(id);
  if (computed.variable != ir::kNoSignal) {
    append_run(result,
               {BitSource::bit(word_bit(computed.variable, 0, Side::Read)), bit_count(computed.variable)});
    return;
  }
  for (const BitRun& run : fragment_values_[computed.fragment_value]) append_run(result, run);
}

ir::NetId ModuleBuilder::pin(ir::ExpressionId id) {
  const ir::Expression& node = module().code[id];
  if (node.kind == ir::ExpressionKind::Signal) return bit_pin(circuit_.first_bit[node.attribute]);
  return cells_.pin(value(id));
}

void ModuleBuilder::drive(std::uint32_t bit, BitRun value, const std::optional<DriverStrength>& strength) {
  circuit_.drivers.push_back({bit, value.width, value.source});
  if (!strength || (strength->kind == DriverStrength::Kind::Fixed && strength->drive == ir::Drive{})) return;
  circuit_.drivers.back().strength = static_cast<std::uint32_t>(circuit_.strengths.size());
  circuit_.strengths.push_back(*strength);
}

void ModuleBuilder::drive(const BitRuns& target, const BitRuns& value, ir::Drive strengths) {
  zip_runs(target, value,
           [&](BitRun to, BitRun from) { drive(to.source.id, from, DriverStrength{.drive = strengths}); });
}

std::uint32_t ModuleBuilder::declared_delay(std::uint32_t delay, ir::Location location) {
  if (delay == ir::kNone || inputs_.options.delay != DelayModel::Declared) return 0;
  if (!is_constant_delay(module(), delay)) {
    inputs_.sources.error(location, "a delay that varies is not supported on an array of nets");
  }
  const auto ticks = [&](ir::ExpressionId id) {
    const ir::Logic& value = *module().code.constant(id);
    return value.is_known() ? value.low_bits() : 0;
  };
  const ir::DriverDelay& declared = module().delays[delay];
  return cells_.pools().delay({ticks(declared.rise), ticks(declared.fall), ticks(declared.turn_off)});
}

std::uint32_t ModuleBuilder::unit_delay() {
  return inputs_.options.delay == DelayModel::Unit ? cells_.pools().delay({1, 1, 1}) : 0;
}

std::uint32_t ModuleBuilder::import_attribute(const ir::Netlist& from, const ir::Cell& cell) {
  ir::AttributePools& pools = cells_.pools();
  const auto modelled = [&](ir::Tick ticks) -> ir::Tick {
    if (inputs_.options.delay == DelayModel::Declared) return ticks;
    return inputs_.options.delay == DelayModel::Unit && ticks != 0 ? 1 : 0;
  };
  switch (cell.kind) {
    case ir::CellKind::Constant:
    case ir::CellKind::Latch: return pools.constant(from.constants[cell.attribute]);
    case ir::CellKind::Table: return pools.table(from.tables[cell.attribute]);
    case ir::CellKind::Transport: return pools.ticks(modelled(from.ticks[cell.attribute]));
    case ir::CellKind::Register:
    case ir::CellKind::MemoryWrite: {
      ir::Clocking clocking = from.clockings[cell.attribute];
      clocking.delay = modelled(clocking.delay);
      return pools.clocking(clocking);
    }
    default: return cell.attribute;
  }
}

ir::NetId ModuleBuilder::add_block_output(const SignalTap& write, ir::NetId pin, unsigned width,
                                          std::vector<ir::NetId> pulse_flags) {
  BlockOutput output{cells_.add(ir::CellKind::Slice, width, {pin}),
                     module()[write.signal].is_two_state ? ir::Word{} : ir::Word::all_x(width),
                     inputs_.routing.signals[index(write.signal)].is_logic, std::move(pulse_flags)};
  const std::vector<InitialValue>& values = inputs_.routing.initial_values;
  const auto place = [](const auto& word) { return std::pair(word.signal, word.word); };
  for (const InitialValue& initial : std::ranges::equal_range(values, place(write), {}, place))
    output.first_value = initial.before_updates.word_at(write.offset, width);
  return circuit_.block_outputs.emplace_back(std::move(output)).net;
}

void ModuleBuilder::import(const Fragment& fragment) {
  const ir::Netlist& from = fragment.netlist;
  std::vector<BitSource> sources(from.size());
  std::vector<ir::NetId> pins(from.size());
  for (const SignalTap& read : fragment.reads) {
    sources[index(read.net)] = BitSource::bit(word_bit(read.signal, read.word, Side::Read) + read.offset);
    pins[index(read.net)] = cells_.pin(sources[index(read.net)], from[read.net].width);
  }
  ir::Netlist& to = circuit_.netlist;
  const std::size_t first_pin = to.pins.size();
  const std::uint32_t tick = unit_delay();
  for (std::uint32_t net = 0; net < from.size(); ++net) {
    const ir::Cell& cell = from.cells[net];
    if (cell.kind == ir::CellKind::External) continue;
    pins[net] = cells_.add(cell.kind, cell.width, from.inputs(cell), import_attribute(from, cell));
    sources[net] = BitSource::net(pins[net]);
    if (takes_unit_delay(cell.kind)) to[pins[net]].delay = tick;
    if (is_clocked(cell.kind)) circuit_.clocked_cells[cell.scope].push_back(pins[net]);
  }
  for (std::size_t pin = first_pin; pin < to.pins.size(); ++pin) to.pins[pin] = pins[index(to.pins[pin])];
  for (const ir::NetId net : fragment.untimed) {
    if (from[net].kind != ir::CellKind::External) to[pins[index(net)]].delay = 0;
  }
  to.memories = from.memories;
  circuit_.memories = fragment.memories;

  const auto run_of = [&](ir::NetId net) { return BitRun{sources[index(net)], from[net].width}; };
  for (const SignalTap& write : fragment.writes) {
    BitRun value = run_of(write.net);
    std::vector<ir::NetId> flags;
    for (const SignalTap& flag : fragment.pulse_flags) {
      if (flag.signal == write.signal) flags.push_back(pins[index(flag.net)]);
    }
    if (inputs_.routing.signals[index(write.signal)].is_logic || !flags.empty())
      value.source =
          BitSource::net(add_block_output(write, pins[index(write.net)], value.width, std::move(flags)));
    drive(driven_bit(write.signal, write.word) + write.offset, value);
  }
  for (const std::vector<ir::NetId>& nets : fragment.values) {
    BitRuns& value = fragment_values_.emplace_back();
    for (const ir::NetId net : nets) value.push_back(run_of(net));
  }
}

}  // namespace vsim::frontend::lowering
