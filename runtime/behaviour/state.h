#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "codegen/process/program.h"
#include "runtime/behaviour/agenda.h"
#include "runtime/behaviour/frames.h"
#include "runtime/behaviour/postponed.h"
#include "runtime/behaviour/threads.h"
#include "runtime/behaviour/variables.h"

namespace vsim::runtime::behaviour {

/// A program under way. Its parts refer to each other, so it stays in one place.
struct State {
  State(const ir::Behaviour& behaviour, codegen::process::Program compiled)
      : program(std::move(compiled)), variables(behaviour, program, slots, threads) {}
  State(const State&) = delete;
  State& operator=(const State&) = delete;

  codegen::process::Program program;
  std::vector<ir::Word> slots = std::move(program.slots);  ///< Never resized.
  Agenda agenda;
  Frames frames{program.routines, slots};
  Postponed postponed{program.monitors, slots};
  Threads threads{program, agenda, frames, postponed};
  Variables variables;
  bool is_within_write = false;  ///< The running thread waited for an instant trigger.
  std::int64_t fuel = 0;         ///< The work left before the engine gets a turn.
  /// What this tick has taken, counted in jumps. Costly instructions add theirs at once, and fuel when it
  /// runs out.
  std::uint64_t work_in_tick = 0;

  static void transfer(auto& self, auto& archive) {
    archive(self.slots, self.agenda, self.frames, self.postponed, self.threads, self.variables, self.fuel,
            self.work_in_tick);
  }
};

}  // namespace vsim::runtime::behaviour
