#pragma once

#include <cstdint>
#include <span>

#include "runtime/circuit/lp_state.h"
#include "runtime/circuit/tick_wheel.h"
#include "runtime/circuit/waveform_words.h"

namespace vsim::runtime::circuit {

/// Event-driven simulation of an LP's one-bit delayed gates. The loops do not branch on data: at a few
/// nanoseconds an event, one misprediction would double the cost.
class GateArray {
 public:
  explicit GateArray(LpState& state);

  /// Every delay is one tick. No change can then be cancelled and rescheduled, so it does not matter how
  /// often within a tick a gate is evaluated.
  bool unit_delay() const { return longest_delay_ <= 1; }
  TickWheel& wheel() { return wheel_; }
  const TickWheel& wheel() const { return wheel_; }

  /// Changes the outputs that are due at the wheel's next tick, and adds those gates to `changed` if given.
  void apply(IdList* changed);
  /// Evaluates the gates whose pins changed, and schedules or cancels their changes.
  void evaluate(ir::Tick now);

  /// If many gates are due, works through `WaveformWords::kTicks` ticks at once, on that class's terms.
  bool try_leap() { return wheel_.next_count() >= least_due_for_leap_ && leap(); }

  /// Makes every gate steady, given that the arena holds the values of a circuit at rest.
  void resume();

  codegen::Code value(std::uint32_t gate) const;
  void undo(const Journal::Entry& entry);

 private:
  bool leap();
  template <bool kUnitDelay>
  void apply(std::span<const std::uint32_t> due, ir::Tick now);
  void evaluate_unit_delay(std::span<const codegen::GatePin> pins, ir::Tick now);
  void evaluate_any_delay(std::span<const codegen::GatePin> pins, ir::Tick now);
  void schedule(std::span<const std::uint32_t> gates, ir::Tick now);
  void save(std::span<const std::uint32_t> entries, unsigned shift);

  LpState& state_;
  std::uint8_t* gates_;
  ir::Tick longest_delay_;
  TickWheel wheel_;
  IdList scratch_;
  std::size_t least_due_for_leap_;
  std::unique_ptr<WaveformWords> waveform_words_;
};

}  // namespace vsim::runtime::circuit
