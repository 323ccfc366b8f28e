#pragma once

#include "runtime/engine/model.h"
#include "runtime/engine/options.h"
#include "runtime/engine/statistics.h"
#include "runtime/transport/world.h"

namespace vsim::runtime {

/// Simulates `model` on `world.size() * options.threads` workers, numbered rank by rank. Worker 0 is the
/// calling thread of rank 0. Every rank calls this with the same model; the sequential engine runs on rank 0
/// alone. An exception from the model or a callback is rethrown on its own rank, and the other ranks throw
/// `PeerFailure`.
Statistics run(Model& model, const RunOptions& options, const World& world);

}  // namespace vsim::runtime
