// Values, vectors and strings in trace records and saved states. A class lists its state once, in a function
// template `transfer(self, archive)`, which serves both `Saver` and `Loader`.
#pragma once

#include <cstdint>
#include <cstring>
#include <span>

#include "runtime/engine/bytes.h"

namespace vsim::runtime::behaviour {

/// Appends the length and the elements of a contiguous sequence of plain values.
template <class Sequence>
void put_sequence(ByteBuffer& buffer, const Sequence& sequence) {
  buffer.put<std::uint64_t>(sequence.size());
  buffer.append(std::as_bytes(std::span(sequence)));
}

template <class Sequence>
void get_sequence(ByteReader& reader, Sequence& sequence) {
  constexpr std::size_t kElementSize = sizeof(typename Sequence::value_type);
  const Bytes bytes = reader.take(reader.get<std::uint64_t>() * kElementSize);
  sequence.resize(bytes.size() / kElementSize);
  if (!bytes.empty()) std::memcpy(static_cast<void*>(sequence.data()), bytes.data(), bytes.size());
}

template <class T>
concept Sequence = requires(T sequence) { sequence.resize(0); };

struct Saver {
  template <class... Fields>
  void operator()(const Fields&... fields) {
    (save(fields), ...);
  }

  template <class T>
  void save(const T& field) {
    if constexpr (requires { T::transfer(field, *this); }) {
      T::transfer(field, *this);
    } else if constexpr (!Sequence<T>) {
      buffer.put(field);
    } else if constexpr (Plain<typename T::value_type>) {
      put_sequence(buffer, field);
    } else {
      buffer.put<std::uint64_t>(field.size());
      for (const auto& element : field) save(element);
    }
  }

  ByteBuffer& buffer;
};

struct Loader {
  template <class... Fields>
  void operator()(Fields&... fields) {
    (load(fields), ...);
  }

  template <class T>
  void load(T& field) {
    if constexpr (requires { T::transfer(field, *this); }) {
      T::transfer(field, *this);
    } else if constexpr (!Sequence<T>) {
      field = reader.get<T>();
    } else if constexpr (Plain<typename T::value_type>) {
      get_sequence(reader, field);
    } else {
      field.resize(reader.get<std::uint64_t>());
      for (auto& element : field) load(element);
    }
  }

  ByteReader reader;
};

}  // namespace vsim::runtime::behaviour
