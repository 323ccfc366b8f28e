#include "frontend/syntax/arena.h"

#include <algorithm>

namespace vsim::frontend {

void Arena::add_block(std::size_t least_bytes) {
  constexpr std::size_t kBlockBytes = 256 << 10;
  room_ = std::max(least_bytes, kBlockBytes);
  blocks_.push_back(std::make_unique_for_overwrite<std::byte[]>(room_));
  next_ = blocks_.back().get();
}

}  // namespace vsim::frontend
