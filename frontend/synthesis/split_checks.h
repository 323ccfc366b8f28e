#pragma once

#include "ir/module.h"

namespace vsim::frontend {

/// Where only `$display` and its like keep an `always` block from becoming cells, leaves those in the process
/// and moves its assignments to a new process at the end. The module behaves as before, however it is routed.
void split_checks(ir::Module& module);

}  // namespace vsim::frontend
