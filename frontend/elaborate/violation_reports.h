// Keeps the reports of `unique` and `priority` from turning a block of logic into behaviour. The block only
// counts its violations. A second process reports them, and nothing wakes that while there are none.
#pragma once

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// Adds the process to the module, and the one that reports for it if it needs one.
void add_with_separate_reports(Scope& scope, ir::Process process);

}  // namespace vsim::frontend::elaboration
