#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ir/word.h"

namespace vsim::runtime::waves {

/// What a writer needs to go on after a checkpoint. Empty for one that starts afresh.
using WriterState = std::vector<std::uint64_t>;

/// Writes the values of a `Sampler` to a file.
class WaveWriter {
 public:
  virtual ~WaveWriter() = default;

  /// The sampler holds the values at the end of `tick`. Ticks rise.
  virtual void write(ir::Tick tick, std::span<const std::uint32_t> changed_probes) = 0;
  /// Also flushes the file.
  virtual WriterState save() = 0;
  virtual void close(ir::Tick end) = 0;
};

}  // namespace vsim::runtime::waves
