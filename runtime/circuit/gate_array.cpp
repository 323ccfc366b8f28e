#include "runtime/circuit/gate_array.h"

#include <algorithm>
#include <cstddef>

namespace vsim::runtime::circuit {
namespace {

using codegen::Code;
using codegen::Gate;
using codegen::GatePin;
using codegen::kGatePinShift;
using codegen::kPinBurst;

using PinBurst [[gnu::vector_size(kPinBurst * sizeof(GatePin))]] = GatePin;

/// The part of a gate that changes comes first.
constexpr std::size_t kChangingBytes = offsetof(Gate, first_pin);
constexpr std::size_t kSavedGateBytes = sizeof(std::uint32_t) + kChangingBytes;

ir::Tick longest_gate_delay(const codegen::Program& program) {
  ir::Tick longest = 0;
  for (const codegen::GateDelays& delays : program.gate_delays) {
    longest = std::max<ir::Tick>(longest, std::ranges::max(delays));
  }
  return longest;
}

void copy_burst(const GatePin* from, GatePin* to, std::uint32_t keep) {
  PinBurst burst;
  std::memcpy(&burst, from, sizeof burst);
  burst &= keep;
  std::memcpy(to, &burst, sizeof burst);
}

}  // namespace

GateArray::GateArray(LpState& state)
    : state_(state),
      gates_(reinterpret_cast<Gate*>(state.arena + state.program.first_gate)),
      unit_delay_(longest_gate_delay(state.program) <= 1),
      wheel_(longest_gate_delay(state.program)) {}

void GateArray::save(std::span<const std::uint32_t> entries, unsigned shift) {
  state_.journal.add(Journal::Kind::Gates, 0, [&, gates = gates_](ByteBuffer& out) {
    std::byte* to = out.extend(entries.size() * kSavedGateBytes);
    for (const std::uint32_t entry : entries) {
      const std::uint32_t gate = entry >> shift;
      std::memcpy(to, &gate, sizeof gate);
      std::memcpy(to + sizeof gate, gates + gate, kChangingBytes);
      to += kSavedGateBytes;
    }
  });
}

void GateArray::undo(const Journal::Entry& entry) {
  if (entry.kind == Journal::Kind::GateTick) {
    wheel_.at(entry.where).append(entry.bytes);
    return;
  }
  for (ByteReader in(entry.bytes); !in.empty();) {
    void* gate = gates_ + in.get<std::uint32_t>();
    std::memcpy(gate, in.take(kChangingBytes).data(), kChangingBytes);
  }
}

void GateArray::apply(IdList* changed) {
  const ir::Tick now = wheel_.next();
  wheel_.take([&](std::span<const std::uint32_t> due) {
    state_.journal.add_bytes(Journal::Kind::GateTick, now, std::as_bytes(due));
    save(due, 0);
    if (changed != nullptr) changed->append(std::as_bytes(due));
    unit_delay_ ? apply<true>(due, now) : apply<false>(due, now);
    state_.work += 2 * due.size();
  });
}

template <bool kUnitDelay>
void GateArray::apply(std::span<const std::uint32_t> due, ir::Tick now) {
  const codegen::Program& program = state_.program;
  Gate* const gates = gates_;
  const GatePin* const pins = program.pins.data();
  // A gate changes at most once here, so there is room for the worst case.
  GatePin* changed_pins = state_.changed_pins.room_for(program.pins.size());
  std::uint32_t* const signals = scratch_.room_for(due.size() + 1);
  std::uint32_t* signals_end = signals;
  std::uint64_t events = 0;
  for (const std::uint32_t index : due) {
    Gate& gate = gates[index];
    const Gate before = gate;
    const bool is_due = kUnitDelay || before.due == static_cast<std::uint16_t>(now);
    const Code flipped = (before.value ^ before.target) & -static_cast<Code>(is_due);
    const std::uint32_t changes = -static_cast<std::uint32_t>(flipped != 0);
    const std::uint32_t count = before.pin_count & changes;
    const std::uint32_t keep = codegen::pin_filter(flipped);
    gate.value = before.value ^ flipped;
    copy_burst(pins + before.first_pin, changed_pins, keep);
    for (std::uint32_t done = kPinBurst; done < count; done += kPinBurst) [[unlikely]] {
      copy_burst(pins + before.first_pin + done, changed_pins + done, keep);
    }
    changed_pins += count;
    *signals_end = index << kGatePinShift | flipped;
    signals_end += before.has_signal & changes;
    events += before.counted & changes;
  }
  state_.changed_pins.end_at(changed_pins);
  state_.events += events;
  for (const std::uint32_t entry : std::span(signals, signals_end)) {
    state_.notify(program.signals[program.gate_signals[entry >> kGatePinShift]], static_cast<Code>(entry));
  }
}

void GateArray::evaluate(ir::Tick now) {
  const std::span<const GatePin> pins = state_.changed_pins.ids();
  if (pins.empty()) return;
  save(pins, kGatePinShift);
  unit_delay_ ? evaluate_unit_delay(pins, now) : evaluate_any_delay(pins, now);
  state_.work += pins.size();
  state_.changed_pins.clear();
}

void GateArray::evaluate_unit_delay(std::span<const GatePin> pins, ir::Tick now) {
  Gate* const gates = gates_;
  const codegen::Table* const tables = state_.program.data.tables.data();
  IdList& due = wheel_.at(now + 1);
  std::uint32_t* end = due.room_for(pins.size() + 1);
  for (const GatePin pin : pins) {
    Gate& gate = gates[pin >> kGatePinShift];
    const auto inputs = static_cast<std::uint8_t>(gate.inputs ^ pin);
    const Code target = tables[gate.table][inputs];
    const Code before = gate.target;
    gate.inputs = inputs;
    gate.target = target;
    *end = pin >> kGatePinShift;
    end += target != before;
  }
  due.end_at(end);
}

void GateArray::evaluate_any_delay(std::span<const GatePin> pins, ir::Tick now) {
  Gate* const gates = gates_;
  const codegen::Table* const tables = state_.program.data.tables.data();
  const codegen::GateDelays* const delays = state_.program.gate_delays.data();
  // All pins first: a value seen half way would cancel a pending change that should stand.
  for (const GatePin pin : pins) gates[pin >> kGatePinShift].inputs ^= pin;
  std::uint32_t* const rescheduled = scratch_.room_for(pins.size() + 1);
  std::uint32_t* end = rescheduled;
  for (const GatePin pin : pins) {
    Gate& gate = gates[pin >> kGatePinShift];
    const Gate before = gate;
    const Code target = tables[before.table][before.inputs];
    gate.target = target;
    *end = pin >> kGatePinShift;
    end += static_cast<unsigned>(target != before.target) & static_cast<unsigned>(target != before.value);
  }
  for (const std::uint32_t index : std::span(rescheduled, end)) {
    Gate& gate = gates[index];
    const ir::Tick due = now + delays[gate.delays][static_cast<unsigned>(codegen::bit_of(gate.target))];
    gate.due = static_cast<std::uint16_t>(due);
    wheel_.at(due).push(index);
  }
}

}  // namespace vsim::runtime::circuit
