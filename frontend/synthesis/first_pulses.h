// A run that takes a variable from its first value and back wakes `always @*`, although no net changes.
#pragma once

#include <map>
#include <vector>

#include "frontend/synthesis/module_context.h"
#include "frontend/synthesis/path_state.h"

namespace vsim::frontend::synthesis {

class FirstPulses {
 public:
  FirstPulses(const ModuleContext& context, PathState& paths) : context_(context), paths_(paths) {}

  /// `mask` is empty if all bits are written.
  void note_write(ir::SignalId variable, std::uint32_t offset, const Bits& value, const Bits& mask);

  /// Once all arms are merged: the variables of `ModuleContext::pulsing_signals` that the run may pulse. Each
  /// has a bit that is 1 if `has_run` holds and the variable leaves its first value, and is otherwise x.
  std::vector<std::pair<ir::SignalId, Bits>> flags(const Bits& has_run);

 private:
  struct Slots {
    SlotId has_left{};
    SlotId has_returned{};
  };

  Bits value_of(SlotId slot) { return paths_.read(slot, 0, 1)[0].value; }

  const ModuleContext& context_;
  PathState& paths_;
  std::map<ir::SignalId, Slots> slots_;
};

}  // namespace vsim::frontend::synthesis
