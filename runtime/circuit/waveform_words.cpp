#include "runtime/circuit/waveform_words.h"

#include <algorithm>
#include <bit>

namespace vsim::runtime::circuit {
namespace {

using codegen::Gate;
using codegen::kLutInputs;

constexpr std::uint32_t kUndriven = ~0U;
constexpr unsigned kKnownInputs = 1 << kLutInputs;

std::uint32_t gate_of(codegen::GatePin pin) {
  return (pin >> codegen::kGatePinShift) / codegen::kUnitsPerGate;
}

bool is_only_exported(const codegen::Program& program, std::uint32_t gate) {
  if (program.gate_signals[gate] == codegen::kNoSignal) return true;
  const codegen::Signal& signal = program.signals[program.gate_signals[gate]];
  return signal.pins.count == 0 &&
         std::ranges::all_of(signal.listeners.of(program.listeners),
                             [](auto listener) { return listener.kind == codegen::Listener::Kind::Export; });
}

/// How many of its first pins a truth table needs.
std::uint8_t pins_that_matter(std::uint16_t truth) {
  std::uint8_t count = kLutInputs;
  for (; count > 1; --count) {
    const unsigned half = 1U << (count - 1);
    if (((truth ^ truth >> half) & ir::low_mask(half)) != 0) break;
  }
  return count;
}

/// A truth table applied to each of 64 ticks.
template <unsigned kInputs>
std::uint64_t apply_truth(unsigned truth, const std::uint64_t* inputs) {
  if constexpr (kInputs == 0) {
    return -static_cast<std::uint64_t>(truth & 1);
  } else {
    const std::uint64_t when_0 = apply_truth<kInputs - 1>(truth, inputs);
    const std::uint64_t when_1 = apply_truth<kInputs - 1>(truth >> (1 << (kInputs - 1)), inputs);
    return when_0 ^ ((when_0 ^ when_1) & inputs[kInputs - 1]);
  }
}

}  // namespace

std::unique_ptr<WaveformWords> WaveformWords::make(LpState& state) {
  auto words = std::make_unique<WaveformWords>();
  return words->plan(state) ? std::move(words) : nullptr;
}

bool WaveformWords::plan(const LpState& state) {
  const codegen::Program& program = state.program;
  const std::span<const Gate> gates = state.gates();
  const auto fanout = [&](std::uint32_t gate) {
    return codegen::Range{gates[gate].first_pin, gates[gate].pin_count}.of(program.pins);
  };
  std::vector<Evaluation> by_gate(gates.size(), {.inputs = {kUndriven, kUndriven, kUndriven, kUndriven}});
  std::vector<std::uint8_t> waiting(gates.size());
  for (std::uint32_t gate = 0; gate < gates.size(); ++gate) {
    if (!is_only_exported(program, gate)) return false;
    const codegen::Table& table = program.data.tables[gates[gate].entry / sizeof(codegen::Table)];
    for (unsigned inputs = 0; inputs < kKnownInputs; ++inputs) {
      if (table[inputs] > 1) return false;
      by_gate[gate].truth |= table[inputs] << inputs;
    }
    by_gate[gate].gate = gate;
    by_gate[gate].input_count = std::max(by_gate[gate].input_count, pins_that_matter(by_gate[gate].truth));
    for (const codegen::GatePin pin : fanout(gate)) {
      Evaluation& reader = by_gate[gate_of(pin)];
      const auto position = static_cast<std::uint8_t>(std::countr_zero(pin));
      reader.inputs[position] = gate;
      reader.input_count = std::max<std::uint8_t>(reader.input_count, position + 1);
      ++waiting[gate_of(pin)];
    }
  }

  for (const Evaluation& evaluation : by_gate) {
    if (waiting[evaluation.gate] == 0) evaluations_.push_back(evaluation);
  }
  for (std::size_t level = 0; level < evaluations_.size();) {
    const std::size_t end = evaluations_.size();
    // Runs of gates with as many inputs keep the branch on that number predictable.
    std::ranges::stable_sort(std::span(evaluations_).subspan(level), {}, &Evaluation::input_count);
    for (; level < end; ++level) {
      for (const codegen::GatePin pin : fanout(evaluations_[level].gate)) {
        if (--waiting[gate_of(pin)] == 0) evaluations_.push_back(by_gate[gate_of(pin)]);
      }
    }
  }
  waves_.resize(gates.size());
  for (Evaluation& evaluation : evaluations_) hold_undriven_pins(evaluation);
  return evaluations_.size() == gates.size();
}

void WaveformWords::hold_undriven_pins(Evaluation& evaluation) {
  for (std::uint32_t pin = 0; pin < evaluation.input_count; ++pin) {
    if (evaluation.inputs[pin] != kUndriven) continue;
    evaluation.inputs[pin] = static_cast<std::uint32_t>(waves_.size());
    waves_.push_back(0);
    held_pins_.push_back({evaluation.gate, pin});
  }
}

/// Leaves the gate's inputs and target as of the last tick, and returns its wave: bit 0 is its present value.
template <unsigned kInputs>
std::uint64_t WaveformWords::evaluate(const Evaluation& evaluation, Gate& gate) const {
  std::array<std::uint64_t, kInputs> inputs;
  std::uint32_t entry = gate.entry & ~static_cast<std::uint32_t>(ir::low_mask(kInputs));
#pragma GCC unroll 4
  for (unsigned pin = 0; pin < kInputs; ++pin) {
    inputs[pin] = waves_[evaluation.inputs[pin]];
    entry |= static_cast<std::uint32_t>(inputs[pin] >> kTicks) << pin;
  }
  const std::uint64_t targets = apply_truth<kInputs>(evaluation.truth, inputs.data());
  gate.entry = entry;
  gate.target = static_cast<codegen::Code>(targets >> kTicks);
  return targets << 1 | gate.value;
}

bool WaveformWords::run(LpState& state, TickWheel& wheel) {
  const std::span<Gate> gates = state.gates();
  std::uint32_t planes = 0;
  for (const Gate& gate : gates) planes |= gate.entry | gate.value;
  if ((planes & 0xf0) != 0) return false;

  std::uint64_t* held = waves_.data() + gates.size();
  for (const HeldPin& pin : held_pins_)
    *held++ = -static_cast<std::uint64_t>(gates[pin.gate].entry >> pin.pin & 1);
  const ir::Tick end = wheel.next() + kTicks;
  while (wheel.next() != TickWheel::kNoTick) wheel.take([](std::span<const std::uint32_t> /*due*/) {});
  IdList& due = wheel.at(end);
  std::uint32_t* names = due.room_for(gates.size() + 1);

  std::uint64_t events = 0;
  for (const Evaluation& evaluation : evaluations_) {
    Gate& gate = gates[evaluation.gate];
    std::uint64_t wave = 0;
    switch (evaluation.input_count) {
      case 1: wave = evaluate<1>(evaluation, gate); break;
      case 2: wave = evaluate<2>(evaluation, gate); break;
      case 3: wave = evaluate<3>(evaluation, gate); break;
      default: wave = evaluate<4>(evaluation, gate); break;
    }
    waves_[evaluation.gate] = wave;
    gate.value = static_cast<codegen::Code>(wave >> kTicks);
    *names = evaluation.gate * codegen::kUnitsPerGate;
    names += gate.value != gate.target;
    if ((gate.rare & Gate::kUncounted) == 0)
      events += std::popcount((wave ^ wave >> 1) & ir::low_mask(kTicks));
    if ((gate.rare & Gate::kHasSignal) != 0 && gate.value != (wave & 1)) {
      state.notify(state.program.signals[state.program.gate_signals[evaluation.gate]], 1);
    }
  }
  due.end_at(names);
  state.events += events;
  state.work += 3 * gates.size();
  return true;
}

}  // namespace vsim::runtime::circuit
