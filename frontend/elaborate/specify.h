// Module paths and timing checks.
#pragma once

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

void lower_path(Scope& scope, const ast::Path& path);

/// With specify blocks off, only drives the check's delayed nets.
void lower_timing_check(Scope& scope, const ast::TimingCheck& check);

}  // namespace vsim::frontend::elaboration
