// Delays, event controls and the assignments that may hold them.
#pragma once

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

constexpr bool is_wait(ir::StatementKind kind) {
  using enum ir::StatementKind;
  return kind == Delay || kind == EventWait || kind == Wait || kind == WaitFork;
}

/// Whether the statement itself may wait. The tasks that it calls do not count.
bool holds_wait(const ir::Code& code, ir::StatementId id);

/// `body` under the control.
ir::StatementId lower_control(Scope& scope, const ast::TimingControl& control, ir::StatementId body);

ir::StatementId lower_assignment(Scope& scope, const ast::Assignment& assignment);

}  // namespace vsim::frontend::elaboration
