#pragma once

#include <cstdint>

#include "runtime/circuit/lp_state.h"
#include "runtime/circuit/tick_wheel.h"

namespace vsim::runtime::circuit {

/// Runs an LP's `codegen::Element`s: wide or long delays, module paths, feedback and transport copies.
class ElementArray {
 public:
  explicit ElementArray(LpState& state);

  TickWheel& wheel() { return wheel_; }
  const TickWheel& wheel() const { return wheel_; }

  /// Evaluates the elements whose inputs changed.
  void evaluate(VirtualTime now);
  /// Changes the outputs that are due at the wheel's next tick.
  void apply();
  void apply_if_due(std::uint32_t index, ir::Tick now);
  void set_output(std::uint32_t index, ir::Word value);
  /// Makes every element of a new LP steady, given that the arena holds the values of a circuit at rest.
  void resume();

 private:
  void evaluate(std::uint32_t index, VirtualTime now);
  void schedule(std::uint32_t index, ir::Word target, ir::Tick delay, VirtualTime now);
  void note_history(const codegen::Element& historian, ir::Tick now);
  ir::Tick path_delay(const codegen::Element& element, ir::Bit from, ir::Bit to, ir::Tick now) const;

  LpState& state_;
  TickWheel wheel_;
  std::vector<std::uint32_t> woken_paths_;
};

}  // namespace vsim::runtime::circuit
