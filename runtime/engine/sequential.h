#pragma once

#include "runtime/engine/model.h"
#include "runtime/engine/options.h"
#include "runtime/engine/statistics.h"

namespace vsim::runtime {

/// Runs every LP on the calling thread, in order of time. Every step is certain.
Statistics run_sequential(Model& model, const RunOptions& options);

}  // namespace vsim::runtime
