#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>
#include <span>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace vsim::runtime {

/// Payloads, undo records and saved states are plain bytes with no promised alignment.
using Bytes = std::span<const std::byte>;

template <class T>
concept Plain = std::is_trivially_copyable_v<T>;

template <Plain T>
Bytes bytes_of(const T& value) {
  return std::as_bytes(std::span(&value, 1));
}

/// A growing byte string that, unlike a vector, does not clear what it is about to overwrite.
class ByteBuffer {
 public:
  ByteBuffer() = default;
  ByteBuffer(ByteBuffer&& other) noexcept { *this = std::move(other); }
  ByteBuffer& operator=(ByteBuffer&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
    return *this;
  }

  /// Appends `count` bytes for the caller to fill. The pointer lasts until the next append.
  std::byte* extend(std::size_t count) {
    if (size_ + count > capacity_) [[unlikely]]
      grow(size_ + count);
    return data_.get() + std::exchange(size_, size_ + count);
  }
  void append(Bytes bytes) {
    if (!bytes.empty()) std::memcpy(extend(bytes.size()), bytes.data(), bytes.size());
  }
  template <Plain T>
  void put(const T& value) {
    std::memcpy(extend(sizeof value), &value, sizeof value);
  }
  void truncate(std::size_t size) { size_ = size; }
  void clear() { size_ = 0; }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  std::byte* data() { return data_.get(); }
  Bytes bytes() const { return {data_.get(), size_}; }

 private:
  [[gnu::noinline]] void grow(std::size_t needed) {
    capacity_ = std::max(needed, 2 * capacity_);
    auto larger = std::make_unique_for_overwrite<std::byte[]>(capacity_);
    if (size_ != 0) std::memcpy(larger.get(), data_.get(), size_);
    data_ = std::move(larger);
  }

  std::unique_ptr<std::byte[]> data_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

/// Takes values off either end of a byte string.
class ByteReader {
 public:
  explicit ByteReader(Bytes bytes) : rest_(bytes) {}

  bool empty() const { return rest_.empty(); }
  Bytes rest() const { return rest_; }

  Bytes take(std::size_t count) {
    require(count);
    return std::exchange(rest_, rest_.subspan(count)).first(count);
  }
  Bytes take_last(std::size_t count) {
    require(count);
    return std::exchange(rest_, rest_.first(rest_.size() - count)).last(count);
  }
  template <Plain T>
  T get() {
    return decode<T>(take(sizeof(T)));
  }
  template <Plain T>
  T get_last() {
    return decode<T>(take_last(sizeof(T)));
  }

 private:
  void require(std::size_t count) const {
    if (count > rest_.size()) [[unlikely]]
      throw std::out_of_range("a record ends too early");
  }
  template <Plain T>
  static T decode(Bytes bytes) {
    T value;
    std::memcpy(&value, bytes.data(), sizeof value);
    return value;
  }

  Bytes rest_;
};

}  // namespace vsim::runtime
