// Each call of a task or recursive function has its own automatic variables and loop counters. Instructions
// name fixed slots all the same, so the values of one call at a time are *resident* there and the others are
// set aside. Nothing is copied unless calls of one routine overlap.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "codegen/process/program.h"

namespace vsim::runtime::behaviour {

class Frames {
 public:
  /// A frame, or `ir::kNone` for the code of a process itself.
  using Id = std::uint32_t;

  Frames(std::span<const codegen::process::Routine> routines, std::span<ir::Word> slots);

  /// Makes a resident frame, which takes over the reference to `caller`. The slots keep their values.
  Id enter(std::uint32_t routine, Id caller);
  /// Trades the reference to `frame` for one to its caller, which it returns.
  Id leave(Id frame);
  void retain(Id frame);
  void release(Id frame);
  void make_resident(Id frame);
  bool has_one_call(std::uint32_t routine) const { return uses_[routine].calls == 1; }

  static void transfer(auto& self, auto& archive) { archive(self.frames_, self.unused_, self.uses_); }

 private:
  struct Frame {
    std::uint32_t routine = 0;
    Id caller = ir::kNone;
    std::uint32_t references = 0;
    std::vector<ir::Word> set_aside;

    static void transfer(auto& self, auto& archive) {
      archive(self.routine, self.caller, self.references, self.set_aside);
    }
  };
  struct Use {
    Id resident = ir::kNone;
    std::uint32_t calls = 0;
  };

  void evict(std::uint32_t routine);

  std::span<const codegen::process::Routine> routines_;
  std::span<ir::Word> slots_;
  std::vector<Frame> frames_;
  std::vector<Id> unused_;
  std::vector<Use> uses_;  ///< By routine.
};

}  // namespace vsim::runtime::behaviour
