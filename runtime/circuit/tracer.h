#pragma once

#include <vector>

#include "runtime/circuit/gate_array.h"
#include "runtime/circuit/lp_state.h"

namespace vsim::runtime::circuit {

/// Emits what changed in an LP during a tick, for the waveform recorder.
class Tracer {
 public:
  Tracer(LpState& state, const GateArray& gates) : state_(state), gates_(gates) {}

  void start();
  bool is_on() const { return flags_.on; }
  bool has_news() const { return flags_.others_changed || !changed_gates_.empty(); }

  /// Where gates that may have changed are to be noted; null while tracing is off.
  IdList* changed_gates() { return flags_.on ? &changed_gates_ : nullptr; }
  /// Something besides a gate may have changed.
  void note_other_change() { flags_.others_changed = flags_.on; }

  void emit(Step& step);

  void save(ByteBuffer& out) const;
  /// Also forgets what was emitted, since some of that may never be committed.
  void load(ByteReader& in);

 private:
  struct Flags {
    bool on = false;
    bool others_changed = false;
  };

  LpState& state_;
  const GateArray& gates_;
  Flags flags_;
  IdList changed_gates_;
  std::vector<ir::Word> emitted_;  ///< For each of the program's traced places, or empty.
  ByteBuffer record_;
};

}  // namespace vsim::runtime::circuit
