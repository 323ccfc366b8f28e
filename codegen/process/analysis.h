// What the compiler must know of the whole behaviour before it emits the first instruction.
#pragma once

#include <cstdint>
#include <vector>

#include "ir/behaviour.h"

namespace vsim::codegen::process {

class Analysis {
 public:
  explicit Analysis(const ir::Behaviour& behaviour);

  /// Writing it may have to wake a thread, reach cells, or give way to a force.
  bool is_watched(ir::SignalId variable) const { return watched_[index(variable)]; }
  /// Evaluating it may write variables.
  bool has_effects(ir::ExpressionId expression) const { return effects_[index(expression)]; }
  bool has_fork(ir::StatementId statement) const { return forks_[index(statement)]; }
  /// It can wait or be called recursively, so several calls of it may be under way.
  bool needs_frame(ir::SubroutineId subroutine) const { return framed_[index(subroutine)]; }

 private:
  void find_watched();
  void watch_signals_in(ir::ExpressionId root);
  void find_effects();
  void find_forks();
  void find_frames();
  bool may_yield(const ir::Subroutine& subroutine) const;

  const ir::Behaviour& behaviour_;
  const ir::Code& code_;
  std::vector<bool> watched_;
  std::vector<bool> effects_;
  std::vector<bool> forks_;
  std::vector<bool> framed_;
};

/// The variables named in an expression, with repeats. Those that its functions read are not among them.
std::vector<ir::SignalId> signals_in(const ir::Code& code, ir::ExpressionId root);

}  // namespace vsim::codegen::process
