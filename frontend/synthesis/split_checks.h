#pragma once

#include <set>

#include "ir/module.h"

namespace vsim::frontend {

/// Where only *checks* keep an `always` block from becoming cells, leaves those in the process and moves its
/// other assignments to a new process at the end. The module behaves as before, however it is routed.
/// Checks are `$display` and its like, and nonblocking assignments to the `behavioural` variables.
void split_checks(ir::Module& module, const std::set<ir::SignalId>& behavioural = {});

}  // namespace vsim::frontend
