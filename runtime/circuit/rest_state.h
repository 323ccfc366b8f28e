// A circuit is at rest between two ticks if no change is pending in any cell. Its state is then just the
// values of its nets and memories, whatever its LPs are, and so it can be partitioned anew.
#pragma once

#include <cstdint>
#include <vector>

#include "ir/memory_image.h"
#include "ir/netlist.h"
#include "runtime/engine/bytes.h"

namespace vsim::runtime::circuit {

/// Module paths and timing checks also remember when their inputs last changed.
inline bool can_resume_from_rest(const ir::Netlist& netlist) {
  return netlist.path_sets.empty() && netlist.timing_checks.empty();
}

/// What an LP at rest hands over is a sequence of these. Derived nets may be left out.
struct RestEntry {
  enum class Kind : std::uint32_t {
    Net,
    MemoryWord,  ///< One that differs from its memory's fill.
    Traced,      ///< The LP emits its nets for waveforms.
  };

  Kind kind = Kind::Net;
  std::uint32_t target = 0;
  std::uint64_t address = 0;
  ir::Word word;
};

struct RestState {
  /// From the entries of all LPs.
  RestState(const ir::Netlist& netlist, Bytes entries);

  std::vector<ir::Word> nets;
  std::vector<ir::MemoryImage> memories;
  bool is_traced = false;
};

}  // namespace vsim::runtime::circuit
