// The rooms that a call of a task or function takes and frees for its queues and dynamic arrays. The caller
// takes those of inputs, and frees those of outputs and results once it has copied them.
#pragma once

#include <span>
#include <vector>

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

bool has_dynamic_locals(const Symbol& routine);

/// What a call does first.
std::vector<ir::StatementId> take_rooms(const Symbol& routine);
/// Appends what a call does last.
void free_rooms(const Symbol& routine, std::vector<ir::StatementId>& steps);

/// For the branches of a fork that may go on after the call has freed its rooms.
void refuse_dynamic_locals(const Scope& scope, std::span<const ir::StatementId> branches,
                           ir::Location location);

}  // namespace vsim::frontend::elaboration
