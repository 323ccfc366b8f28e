// The containers that say what an LP has yet to look at.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "runtime/circuit/journal.h"

namespace vsim::runtime::circuit {

/// A list that hot loops append to without a branch: they write past the end, then say where the end is.
class IdList {
 public:
  /// The end of the list, with room for `count` more.
  std::uint32_t* room_for(std::size_t count) {
    if (size_ + count > capacity_) [[unlikely]]
      grow(size_ + count);
    return ids_.get() + size_;
  }
  void end_at(const std::uint32_t* end) { size_ = end - ids_.get(); }
  void push(std::uint32_t id) {
    *room_for(1) = id;
    ++size_;
  }
  void append(Bytes ids) {
    if (ids.empty()) return;
    std::memcpy(room_for(ids.size() / sizeof(std::uint32_t)), ids.data(), ids.size());
    size_ += ids.size() / sizeof(std::uint32_t);
  }
  void clear() { size_ = 0; }

  bool empty() const { return size_ == 0; }
  std::span<const std::uint32_t> ids() const { return {ids_.get(), size_}; }
  Bytes bytes() const { return std::as_bytes(ids()); }

  void save(ByteBuffer& out) const { put_list(out, ids()); }
  void load(ByteReader& in) {
    clear();
    append(get_list(in));
  }

 private:
  [[gnu::noinline]] void grow(std::size_t needed) {
    capacity_ = std::max(needed, 2 * capacity_);
    auto larger = std::make_unique_for_overwrite<std::uint32_t[]>(capacity_);
    std::copy_n(ids_.get(), size_, larger.get());
    ids_ = std::move(larger);
  }

  std::unique_ptr<std::uint32_t[]> ids_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

/// Ids in the order they were first added. It starts with all of them.
class WorkList {
 public:
  explicit WorkList(std::size_t count) : listed_(count) {
    for (std::uint32_t id = 0; id < count; ++id) add(id);
  }

  void add(std::uint32_t id) {
    std::uint32_t* end = list_.room_for(1);
    *end = id;
    list_.end_at(end + 1 - listed_[id]);
    listed_[id] = 1;
  }
  bool empty() const { return list_.empty(); }

  /// `visit` must not add to the list.
  template <class Visit>
  void drain(Visit visit) {
    for (const std::uint32_t id : list_.ids()) {
      listed_[id] = 0;
      visit(id);
    }
    list_.clear();
  }

  void save(ByteBuffer& out) const { list_.save(out); }
  void load(ByteReader& in) {
    drain([](std::uint32_t) {});
    list_.load(in);
    for (const std::uint32_t id : list_.ids()) listed_[id] = 1;
  }

 private:
  IdList list_;
  std::vector<std::uint8_t> listed_;
};

/// Ids in rising order.
class BitSet {
 public:
  static constexpr std::uint32_t kNone = ~0U;

  explicit BitSet(std::size_t count) : words_((count + 63) / 64) {}

  void add(std::uint32_t id, bool really = true) { words_[id / 64] |= std::uint64_t{really} << id % 64; }
  void remove(std::uint32_t id) { words_[id / 64] &= ~(std::uint64_t{1} << id % 64); }

  /// The lowest id in [from, end), or `kNone`.
  std::uint32_t first(std::uint32_t from, std::uint32_t end) const {
    if (from >= end) return kNone;
    std::uint32_t word = from / 64;
    std::uint64_t bits = words_[word] & ~std::uint64_t{0} << from % 64;
    while (bits == 0) {
      if (++word * 64 >= end) return kNone;
      bits = words_[word];
    }
    const std::uint32_t id = word * 64 + std::countr_zero(bits);
    return id < end ? id : kNone;
  }

  void save(ByteBuffer& out) const { put_list(out, words_); }
  void load(ByteReader& in) { assign_bytes(words_, get_list(in)); }

 private:
  std::vector<std::uint64_t> words_;
};

}  // namespace vsim::runtime::circuit
