#include "runtime/circuit/path_gates.h"

#include <algorithm>

#include "ir/transition_delays.h"

namespace vsim::runtime::circuit {

void schedule_by_paths(LpState& state, std::span<const codegen::GatePin> pins,
                       std::span<const std::uint32_t> names, TickWheel& wheel, ir::Tick now) {
  using codegen::kUnitsPerGate;
  const codegen::Program& program = state.program;
  const std::span<codegen::Gate> gates = state.gates();
  auto* const histories = reinterpret_cast<codegen::PinHistory*>(state.arena + program.first_pin_history);
  for (const codegen::GatePin pin : pins) {
    const std::uint32_t gate = (pin >> codegen::kGatePinShift) / kUnitsPerGate;
    state.save(program.first_pin_history + gate * sizeof *histories, sizeof *histories);
    codegen::PinHistory& history = histories[gate];
    const auto inputs = static_cast<std::uint8_t>(gates[gate].entry);
    history.changed = (history.changed & -static_cast<int>(history.tick == now)) | (history.seen ^ inputs);
    history.seen = inputs;
    history.tick = now;
  }
  for (const std::uint32_t name : names) {
    codegen::Gate& gate = gates[name / kUnitsPerGate];
    const codegen::PinHistory& history = histories[name / kUnitsPerGate];
    const auto& by_pin = program.pin_delays[history.delays][ir::transition(codegen::bit_of(gate.value),
                                                                           codegen::bit_of(gate.target))];
    const unsigned changed = history.changed | history.changed >> codegen::kLutInputs;
    unsigned shortest = codegen::kLongestGateDelay;
    for (unsigned pin = 0; pin < codegen::kLutInputs; ++pin)
      shortest = std::min(shortest, by_pin[pin] | ((changed >> pin & 1) - 1));
    gate.due = static_cast<std::uint16_t>(now + shortest);
    wheel.at(now + shortest).push(name);
  }
}

}  // namespace vsim::runtime::circuit
