#include "runtime/circuit/gate_array.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <stdexcept>

#include "runtime/circuit/path_gates.h"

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

/// A leap costs about as much as this many events for each gate.
constexpr std::size_t kEventsPerGateOfLeap = 2;
constexpr std::size_t kNeverLeap = ~std::size_t{0};

/// How many gates must be due in one tick for a leap to be tried, until leaps have failed to pay.
std::size_t least_due_for_leap(std::size_t gates) {
  // Beyond the cache, a leap's scattered accesses make it slower than events.
  constexpr std::size_t kMostGates = 1 << 15;
  return gates <= kMostGates ? gates / 32 + 1 : kNeverLeap;
}

ir::Tick longest_gate_delay(const codegen::Program& program) {
  ir::Tick longest = 0;
  for (const codegen::GateDelays& delays : program.gate_delays) {
    longest = std::max<ir::Tick>(longest, std::ranges::max(delays));
  }
  return longest;
}

/// `pin_filter` for each way that a code can flip, as a burst.
constexpr auto kFilters = [] {
  std::array<std::array<std::uint32_t, kPinBurst>, codegen::kCodeX + 1> filters{};
  for (unsigned flipped = 0; flipped < filters.size(); ++flipped)
    filters[flipped].fill(codegen::pin_filter(flipped));
  return filters;
}();

void copy_burst(const GatePin* from, GatePin* to, std::size_t flipped) {
  PinBurst burst;
  PinBurst filter;
  std::memcpy(&burst, from, sizeof burst);
  std::memcpy(&filter, &kFilters[flipped], sizeof filter);
  burst &= filter;
  std::memcpy(to, &burst, sizeof burst);
}

Gate& gate_at(std::uint8_t* gates, std::size_t name) {
  return *reinterpret_cast<Gate*>(gates + name * codegen::kGateUnit);
}

}  // namespace

GateArray::GateArray(LpState& state)
    : state_(state),
      gates_(state.arena + state.program.first_gate),
      longest_delay_(longest_gate_delay(state.program)),
      wheel_(longest_delay_),
      least_due_for_leap_(unit_delay() ? least_due_for_leap(state.program.gate_nets.size()) : kNeverLeap) {}

bool GateArray::leap() {
  if (state_.journal.recording()) return false;
  if (!waveform_words_) waveform_words_ = WaveformWords::make(state_);
  if (!waveform_words_) {
    least_due_for_leap_ = kNeverLeap;
    return false;
  }
  const std::uint64_t events_before = state_.events;
  const bool leapt = waveform_words_->run(state_, wheel_);
  state_.gates_changed = true;
  const std::size_t gates = state_.program.gate_nets.size();
  if (state_.events - events_before >= kEventsPerGateOfLeap * gates) {
    least_due_for_leap_ = std::max(least_due_for_leap_ / 2, least_due_for_leap(gates));
  } else {
    // Unknowns may pass, so they put leaps off more slowly than a lack of events does.
    least_due_for_leap_ += leapt ? least_due_for_leap_ / 2 + 1 : 1;
  }
  return leapt;
}

void GateArray::resume() {
  const codegen::Program& program = state_.program;
  const auto drive = [&](codegen::Range pins, Code code) {
    for (const GatePin pin : pins.of(program.pins)) {
      std::uint32_t& entry = gate_at(gates_, pin >> kGatePinShift).entry;
      entry = (entry & ~(pin & 0xff)) | (pin & codegen::pin_filter(code) & 0xff);
    }
  };
  for (const codegen::Signal& signal : program.signals) drive(signal.pins, state_.arena[signal.place.slot]);
  for (const Gate& gate : state_.gates()) drive({gate.first_pin, gate.pin_count}, gate.value);
  const auto* const tables = reinterpret_cast<const Code*>(program.data.tables.data());
  for (Gate& gate : state_.gates()) {
    gate.target = tables[gate.entry];
    if (gate.target != gate.value) throw std::logic_error("a gate of a circuit at rest is not steady");
  }
  state_.changed_pins.clear();
}

Code GateArray::value(std::uint32_t gate) const { return gate_at(gates_, gate).value; }

void GateArray::save(std::span<const std::uint32_t> entries, unsigned shift) {
  state_.journal.add(Journal::Kind::Gates, 0, [&, gates = gates_](ByteBuffer& out) {
    std::byte* to = out.extend(entries.size() * kSavedGateBytes);
    for (const std::uint32_t entry : entries) {
      const std::uint32_t name = entry >> shift;
      std::memcpy(to, &name, sizeof name);
      std::memcpy(to + sizeof name, &gate_at(gates, name), kChangingBytes);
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
    void* gate = &gate_at(gates_, in.get<std::uint32_t>());
    std::memcpy(gate, in.take(kChangingBytes).data(), kChangingBytes);
  }
}

void GateArray::apply(IdList* changed) {
  const ir::Tick now = wheel_.next();
  state_.gates_changed = true;
  wheel_.take([&](std::span<const std::uint32_t> due) {
    state_.journal.add_bytes(Journal::Kind::GateTick, now, std::as_bytes(due));
    save(due, 0);
    if (changed != nullptr) changed->append(std::as_bytes(due));
    unit_delay() ? apply<true>(due, now) : apply<false>(due, now);
    state_.work += 2 * due.size();
  });
}

template <bool kUnitDelay>
[[gnu::noinline]] void GateArray::apply(std::span<const std::uint32_t> due, ir::Tick now) {
  const codegen::Program& program = state_.program;
  std::uint8_t* const gates = gates_;
  const GatePin* const pins = program.pins.data();
  // A gate changes at most once here, so there is room for the worst case.
  GatePin* changed_pins = state_.changed_pins.room_for(program.pins.size());
  std::uint32_t* const signals = scratch_.room_for(due.size() + 1);
  std::uint32_t* signals_end = signals;
  std::uint64_t idle = 0;
  for (const std::uint32_t name : due) {
    Gate& gate = gate_at(gates, name);
    const std::size_t before = gate.value;
    std::size_t flipped = before ^ gate.target;
    if (!kUnitDelay) flipped &= -static_cast<std::size_t>(gate.due == static_cast<std::uint16_t>(now));
    gate.value = kUnitDelay ? gate.target : before ^ flipped;
    const std::uint64_t stays = (flipped - 1) >> 63;
    const std::size_t count = gate.pin_count & (stays - 1);
    copy_burst(pins + gate.first_pin, changed_pins, flipped);
    idle += stays;
    if (gate.rare != 0 && stays == 0) [[unlikely]] {
      for (std::size_t done = kPinBurst; done < count; done += kPinBurst) {
        copy_burst(pins + gate.first_pin + done, changed_pins + done, flipped);
      }
      *signals_end = name << kGatePinShift | flipped;
      signals_end += (gate.rare & Gate::kHasSignal) != 0;
      idle += (gate.rare & Gate::kUncounted) != 0;
    }
    changed_pins += count;
  }
  state_.changed_pins.end_at(changed_pins);
  state_.events += due.size() - idle;
  for (const std::uint32_t entry : std::span(signals, signals_end)) {
    const std::uint32_t signal = program.gate_signals[(entry >> kGatePinShift) / codegen::kUnitsPerGate];
    state_.notify(program.signals[signal], static_cast<Code>(entry));
  }
}

void GateArray::evaluate(ir::Tick now) {
  const std::span<const GatePin> pins = state_.changed_pins.ids();
  if (pins.empty()) return;
  save(pins, kGatePinShift);
  unit_delay() ? evaluate_unit_delay(pins, now) : evaluate_any_delay(pins, now);
  state_.work += pins.size();
  state_.changed_pins.clear();
}

void GateArray::evaluate_unit_delay(std::span<const GatePin> pins, ir::Tick now) {
  std::uint8_t* const gates = gates_;
  const auto* const tables = reinterpret_cast<const Code*>(state_.program.data.tables.data());
  IdList& due = wheel_.at(now + 1);
  std::uint32_t* const names = due.room_for(pins.size() + 1);
  std::size_t count = 0;
  for (const GatePin pin : pins) {
    Gate& gate = gate_at(gates, pin >> kGatePinShift);
    gate.entry ^= static_cast<std::uint8_t>(pin);
    const Code target = tables[gate.entry];
    const std::size_t changes = target != gate.target;
    gate.target = target;
    names[count] = pin >> kGatePinShift;
    count += changes;
  }
  due.end_at(names + count);
}

void GateArray::evaluate_any_delay(std::span<const GatePin> pins, ir::Tick now) {
  std::uint8_t* const gates = gates_;
  const auto* const tables = reinterpret_cast<const Code*>(state_.program.data.tables.data());
  // All pins first: a value seen half way would cancel a pending change that should stand.
  for (const GatePin pin : pins) gate_at(gates, pin >> kGatePinShift).entry ^= static_cast<std::uint8_t>(pin);
  std::uint32_t* const names = scratch_.room_for(pins.size() + 1);
  std::size_t count = 0;
  for (const GatePin pin : pins) {
    Gate& gate = gate_at(gates, pin >> kGatePinShift);
    const Code target = tables[gate.entry];
    const std::size_t changes =
        static_cast<unsigned>(target != gate.target) & static_cast<unsigned>(target != gate.value);
    gate.target = target;
    names[count] = pin >> kGatePinShift;
    count += changes;
  }
  if (!state_.program.pin_delays.empty()) return schedule_by_paths(state_, pins, {names, count}, wheel_, now);
  schedule({names, count}, now);
}

void GateArray::schedule(std::span<const std::uint32_t> names, ir::Tick now) {
  const auto start_delay = [gates = gates_, delays = state_.program.gate_delays.data(),
                            now](std::uint32_t name) {
    Gate& gate = gate_at(gates, name);
    const std::size_t delay = delays[gate.delays][static_cast<unsigned>(codegen::bit_of(gate.target))];
    gate.due = static_cast<std::uint16_t>(now + delay);
    return delay;
  };
  std::array<std::uint32_t*, 32> ends;
  if (longest_delay_ >= ends.size() || names.size() < 2 * longest_delay_) {
    for (const std::uint32_t name : names) wheel_.at(now + start_delay(name)).push(name);
    return;
  }
  // With many gates and few delays it pays to open every list once.
  for (ir::Tick delay = 1; delay <= longest_delay_; ++delay)
    ends[delay] = wheel_.at(now + delay).room_for(names.size());
  for (const std::uint32_t name : names) *ends[start_delay(name)]++ = name;
  for (ir::Tick delay = 1; delay <= longest_delay_; ++delay) wheel_.at(now + delay).end_at(ends[delay]);
}

}  // namespace vsim::runtime::circuit
