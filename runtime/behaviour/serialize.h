// Vectors and strings in trace records and saved states.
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

}  // namespace vsim::runtime::behaviour
