#pragma once

#include "runtime/engine/model.h"
#include "runtime/engine/options.h"
#include "runtime/engine/statistics.h"
#include "runtime/transport/world.h"

namespace vsim::runtime {

/// This rank's part of a Time Warp run. It rethrows a failure of its own workers; after one on another rank
/// it just returns.
Statistics run_time_warp(Model& model, const RunOptions& options, const World& world);

/// A made-up job, for tests.
struct Interleaving {
  std::uint64_t seed = 1;
  /// Each has `RunOptions::threads` workers. An LP that moves between ranks is saved, created anew and
  /// loaded.
  std::uint32_t ranks = 1;
  /// A turn of each worker takes a microsecond of the made-up clock, on average.
  double longest_delay_seconds = 50e-6;
};

/// The same engine on the calling thread alone. Workers take random turns and packets take random times,
/// all from the seed.
Statistics run_interleaved(Model& model, const RunOptions& options, const Interleaving& interleaving);

}  // namespace vsim::runtime
