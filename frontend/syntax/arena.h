#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace vsim::frontend {

/// Bump allocation for objects that need no destructor and are all freed together.
class Arena {
 public:
  template <typename T>
  T* make(const T& value) {
    return new (allocate_array<T>(1)) T(value);
  }

  /// Uninitialised room for `count` objects.
  template <typename T>
  T* allocate_array(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= kAlignment);
    return static_cast<T*>(allocate(count * sizeof(T[1])));
  }

  template <typename T>
  std::span<const T> copy(std::span<const T> values) {
    T* first = allocate_array<T>(values.size());
    std::uninitialized_copy(values.begin(), values.end(), first);
    return {first, values.size()};
  }

  std::string_view copy(std::string_view text) { return {copy(std::span(text)).data(), text.size()}; }

 private:
  static constexpr std::size_t kAlignment = 8;

  void* allocate(std::size_t bytes) {
    bytes = (bytes + kAlignment - 1) & ~(kAlignment - 1);
    if (bytes > room_) add_block(bytes);
    room_ -= bytes;
    next_ += bytes;
    return next_ - bytes;
  }

  void add_block(std::size_t least_bytes);

  std::vector<std::unique_ptr<std::byte[]>> blocks_;
  std::byte* next_ = nullptr;
  std::size_t room_ = 0;
};

}  // namespace vsim::frontend
