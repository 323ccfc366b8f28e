#include "runtime/behaviour/frames.h"

#include <algorithm>

namespace vsim::runtime::behaviour {

Frames::Frames(std::span<const codegen::process::Routine> routines, std::span<ir::Word> slots)
    : routines_(routines), slots_(slots), uses_(routines.size()) {}

Frames::Id Frames::enter(std::uint32_t routine, Id caller) {
  evict(routine);
  if (unused_.empty()) {
    unused_.push_back(static_cast<Id>(frames_.size()));
    frames_.emplace_back();
  }
  const Id id = unused_.back();
  unused_.pop_back();
  Frame& frame = frames_[id];
  frame.routine = routine;
  frame.caller = caller;
  frame.references = 1;
  uses_[routine].resident = id;
  ++uses_[routine].calls;
  return id;
}

Frames::Id Frames::leave(Id frame) {
  const Id caller = frames_[frame].caller;
  retain(caller);
  release(frame);
  return caller;
}

void Frames::retain(Id frame) {
  if (frame != ir::kNone) ++frames_[frame].references;
}

void Frames::release(Id frame) {
  for (; frame != ir::kNone && --frames_[frame].references == 0; frame = frames_[frame].caller) {
    Use& use = uses_[frames_[frame].routine];
    if (use.resident == frame) use.resident = ir::kNone;
    --use.calls;
    unused_.push_back(frame);
  }
}

void Frames::make_resident(Id id) {
  while (id != ir::kNone) {
    const Frame& frame = frames_[id];
    const codegen::process::Routine& routine = routines_[frame.routine];
    if (uses_[frame.routine].resident != id) {
      evict(frame.routine);
      uses_[frame.routine].resident = id;
      const ir::Word* saved = frame.set_aside.data();
      for (const auto [first, count] : routine.frame) {
        std::copy_n(saved, count, slots_.data() + first);
        saved += count;
      }
    }
    id = routine.is_branch ? frame.caller : ir::kNone;
  }
}

void Frames::evict(std::uint32_t routine) {
  if (uses_[routine].resident == ir::kNone) return;
  std::vector<ir::Word>& saved = frames_[uses_[routine].resident].set_aside;
  saved.clear();
  for (const auto [first, count] : routines_[routine].frame) {
    saved.insert(saved.end(), slots_.begin() + first, slots_.begin() + first + count);
  }
}

}  // namespace vsim::runtime::behaviour
