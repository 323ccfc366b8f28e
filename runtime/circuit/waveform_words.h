#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "runtime/circuit/lp_state.h"
#include "runtime/circuit/tick_wheel.h"

namespace vsim::runtime::circuit {

/// Unit-delay gates at high activity. A word holds a net's value in 64 successive ticks, so one pass in level
/// order yields every glitch of those ticks, at a cost for each gate and not for each event.
class WaveformWords {
 public:
  static constexpr ir::Tick kTicks = 63;

  /// Null unless the gates form no loop, keep known values known, and are watched only by each other and by
  /// exports.
  static std::unique_ptr<WaveformWords> make(LpState& state);

  /// Works through `kTicks` ticks from the wheel's next one, in which nothing else may change and no export
  /// may be looked at. Does nothing and returns false if some value is unknown.
  bool run(LpState& state, TickWheel& wheel);

 private:
  struct Evaluation {
    std::uint32_t gate = 0;
    std::uint16_t truth = 0;  ///< Bit i is the output for the inputs i.
    std::uint8_t input_count = 0;
    std::array<std::uint32_t, codegen::kLutInputs> inputs{};  ///< Into `waves_`.
  };
  /// A pin that no gate drives. Its wave is constant, and follows those of the gates in `waves_`.
  struct HeldPin {
    std::uint32_t gate = 0;
    std::uint32_t pin = 0;
  };

  bool plan(const LpState& state);
  void hold_undriven_pins(Evaluation& evaluation);
  template <unsigned kInputs>
  std::uint64_t evaluate(const Evaluation& evaluation, codegen::Gate& gate) const;

  std::vector<Evaluation> evaluations_;  ///< Each after those that feed it.
  std::vector<HeldPin> held_pins_;
  std::vector<std::uint64_t> waves_;
};

}  // namespace vsim::runtime::circuit
