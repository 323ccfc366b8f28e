#pragma once

#include <cstdint>
#include <vector>

#include "frontend/lower/bit_source.h"

namespace vsim::frontend::lowering {

/// The bits of all instances. Ports merge them into classes, and each class then gets one source.
class BitGraph {
 public:
  /// Returns the first.
  std::uint32_t add(std::uint32_t count);

  void merge(std::uint32_t a, std::uint32_t b);
  /// The bit that stands for the class: its lowest, which belongs to the outermost instance.
  std::uint32_t root(std::uint32_t bit);

  BitSource& source(std::uint32_t bit) { return sources_[root(bit)]; }

  /// Once all sources are set: the net or constant at the end of the chain of copies. If nothing drives the
  /// bit, the kind is `None` and the id is the class where the chain ends.
  BitSource origin(std::uint32_t bit);
  /// The same for several bits, with z for the undriven ones.
  void origins(std::uint32_t first, std::uint32_t count, BitRuns& runs);

 private:
  std::vector<std::uint32_t> parents_;
  std::vector<BitSource> sources_;
  std::vector<std::uint32_t> chain_;
};

}  // namespace vsim::frontend::lowering
