// Window Racer (Andelfinger, Köster and Uhrmacher, Zero Lookahead? Zero Problem. The Window Racer Algorithm).
#pragma once

#include "runtime/engine/model.h"
#include "runtime/engine/options.h"
#include "runtime/engine/statistics.h"

namespace vsim::runtime {

/// Simulates `model` in synchronous rounds on `options.threads` threads, of which the caller is the first.
/// `Engine::Mtb` and `Engine::S3a` in `options.engine` select the paper's two ablations.
Statistics run_racer(Model& model, const RunOptions& options);

}  // namespace vsim::runtime
