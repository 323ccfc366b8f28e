// What the LPs of a circuit say to each other and to the waveform recorder.
#pragma once

#include <cstdint>

#include "ir/netlist.h"

namespace vsim::runtime::circuit {

/// A message is a sequence of these, applied in order.
struct Change {
  enum class Kind : std::uint32_t {
    Net,         ///< `target` is a port of the receiver, and `word` its new value.
    Memory,      ///< `target` is a memory and `word` the data. A `MemoryPlace` follows.
    StartTrace,  ///< To a cell LP: emit its nets from this tick on.
    Unsettled,   ///< To the behaviour LP: the net `target` keeps changing in zero time.
    /// To the behaviour LP: the `TimingCheck` cell `target` failed. `word.value` is the distance between its
    /// events in ticks; `word.unknown` is 0 for its `before` limit and 1 for `after`.
    Violation,
    /// To a cell LP: the LP `target` sends nothing of its own accord before the tick `word.value`, and what
    /// it has sent has run its course between LPs by the tick `word.unknown`.
    Promise,
    /// Between cell LPs, last in a message: all that follows is 32-bit entries, each a port above an 8-bit
    /// `codegen::Code`.
    Bits,
  };

  Kind kind = Kind::Net;
  std::uint32_t target = 0;
  ir::Word word;
};

struct MemoryPlace {
  std::uint64_t address = 0;
  std::uint64_t mask = 0;
};

/// A record emitted by a cell LP or the stimulus LP is a sequence of these: the nets that it drives and that
/// are neither derived nor constant, at the end of a tick. A value may repeat the one before.
struct TracedNet {
  ir::NetId net{};
  std::uint32_t unused = 0;
  ir::Word word;
};

}  // namespace vsim::runtime::circuit
