// The interpreter of the bytecode.
#pragma once

#include <cstdint>
#include <span>

#include "codegen/process/program.h"
#include "runtime/behaviour/state.h"
#include "runtime/behaviour/system_tasks.h"

namespace vsim::runtime::behaviour {

class Machine {
 public:
  Machine(const ir::Design& design, State& state, SystemTasks& tasks)
      : design_(design), state_(state), tasks_(tasks) {}

  /// Runs a thread until it waits or ends. Each jump costs one unit of `State::fuel`; when that runs out the
  /// thread stops too, and is the first to go on.
  void run(ThreadId id);

  /// Throws an `ir::RunError` that names the thread's process and the statement it is at.
  [[noreturn]] void fail(ThreadId id, std::string_view what) const;

 private:
  using Instruction = codegen::process::Instruction;

  template <class Site>
  const Site& charged(const Site& site) {
    state_.work_in_tick += site.cost;
    return site;
  }
  void check_call_depth(ThreadId id, std::uint32_t routine) const;
  /// Runs an instruction that concerns threads or frames, and returns whether this thread goes on.
  bool control(ThreadId id, const Instruction& instruction);
  void write(ThreadId id, const codegen::process::WriteSite& site);
  void deliver(ThreadId id, const codegen::process::WriteSite& site, const Update& update);

  const ir::Design& design_;
  State& state_;
  SystemTasks& tasks_;
};

}  // namespace vsim::runtime::behaviour
