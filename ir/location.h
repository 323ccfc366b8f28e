#pragma once

#include <cstdint>

namespace vsim::ir {

/// A place in a source file. `file` indexes the design's list of file names; line 0 means no place.
struct Location {
  std::uint32_t file = 0;
  std::uint32_t line = 0;
  std::uint32_t column = 0;

  friend bool operator==(const Location&, const Location&) = default;
};

}  // namespace vsim::ir
