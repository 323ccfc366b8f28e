// Delays, event controls and the assignments that may hold them.
#pragma once

#include <span>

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

/// `@* body`. For `always_comb`, what the called functions read counts too, and local variables do not.
ir::StatementId wait_for_inputs(Scope& scope, ir::StatementId body, bool is_always_comb,
                                ir::Location location, std::span<const ir::SignalId> folded_reads = {});

ir::StatementId lower_assignment(Scope& scope, const ast::Assignment& assignment);

}  // namespace vsim::frontend::elaboration
