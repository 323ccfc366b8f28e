#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstring>
#include <memory>
#include <new>
#include <vector>

#include "runtime/engine/bytes.h"

namespace vsim::runtime {

/// Memory for one thread's messages and undo records: a `Header` followed by `Header::size` bytes.
/// Freed blocks are reused, latest first, and everything goes when the pool does.
class BlockPool {
 public:
  /// Room for a `Header` whose `size` is that of `tail`, followed by a copy of `tail`. The caller constructs
  /// the header in place, which is faster than `make`.
  template <Plain Header>
  void* allocate(Bytes tail) {
    const unsigned size_class = class_of(sizeof(Header) + tail.size());
    FreeBlock*& free = free_[size_class];
    void* block = free != nullptr ? std::exchange(free, free->next) : carve(size_class);
    if (!tail.empty()) std::memcpy(static_cast<std::byte*>(block) + sizeof(Header), tail.data(), tail.size());
    return block;
  }
  template <Plain Header>
  Header* make(const Header& header, Bytes tail) {
    return new (allocate<Header>(tail)) Header(header);
  }
  template <Plain Header>
  void release(Header* block) {
    FreeBlock*& free = free_[class_of(sizeof *block + block->size)];
    free = new (block) FreeBlock{free};
  }

  template <Plain Header>
  static Bytes contents(const Header* block) {
    return {reinterpret_cast<const std::byte*>(block + 1), block->size};
  }

 private:
  struct FreeBlock {
    FreeBlock* next;
  };

  static unsigned class_of(std::size_t size) { return static_cast<unsigned>(std::bit_width(size - 1)); }

  [[gnu::noinline]] void* carve(unsigned size_class) {
    constexpr std::size_t kSlab = std::size_t{1} << 16;
    const std::size_t size = std::size_t{1} << size_class;
    if (size >= kSlab / 4)
      return slabs_.emplace_back(std::make_unique_for_overwrite<std::byte[]>(size)).get();
    if (size > unused_.size())
      unused_ = {slabs_.emplace_back(std::make_unique_for_overwrite<std::byte[]>(kSlab)).get(), kSlab};
    return std::exchange(unused_, unused_.subspan(size)).data();
  }

  std::array<FreeBlock*, 64> free_{};  ///< By the logarithm of the size.
  std::vector<std::unique_ptr<std::byte[]>> slabs_;
  std::span<std::byte> unused_;
};

}  // namespace vsim::runtime
