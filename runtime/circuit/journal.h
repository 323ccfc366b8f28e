#pragma once

#include <cstdint>

#include "runtime/engine/bytes.h"

namespace vsim::runtime::circuit {

/// Incremental state saving: what an uncertain step is about to overwrite, to be read back last first.
class Journal {
 public:
  enum class Kind : std::uint32_t {
    Progress,     ///< The work lists as the step found them.
    Arena,        ///< Bytes from the slot `where`.
    Gates,        ///< See `GateArray`.
    ImageWord,    ///< An address and a word of the sparse memory `where`.
    GateTick,     ///< The gates that were due at the tick `where`.
    ElementTick,  ///< The same for elements.
    AgendaAdded,  ///< A time at which the agenda had `where` bytes.
    AgendaTaken,  ///< A time and what the agenda had for it.
  };

  struct Entry {
    Kind kind = Kind::Arena;
    std::uint64_t where = 0;
    Bytes bytes;
  };

  /// A null buffer turns recording off.
  void record_into(ByteBuffer* buffer) { buffer_ = buffer; }
  bool recording() const { return buffer_ != nullptr; }

  /// Adds an entry whose bytes `fill` appends to a `ByteBuffer`.
  template <class Fill>
  void add(Kind kind, std::uint64_t where, Fill fill) {
    if (buffer_ == nullptr) [[likely]]
      return;
    const std::size_t start = buffer_->size();
    fill(*buffer_);
    buffer_->put(Trailer{where, static_cast<std::uint32_t>(buffer_->size() - start), kind});
  }
  void add_bytes(Kind kind, std::uint64_t where, Bytes bytes) {
    add(kind, where, [&](ByteBuffer& out) { out.append(bytes); });
  }

  static Entry take_last(ByteReader& record) {
    const auto trailer = record.get_last<Trailer>();
    return {trailer.kind, trailer.where, record.take_last(trailer.size)};
  }

 private:
  struct Trailer {
    std::uint64_t where;
    std::uint32_t size;
    Kind kind;
  };

  ByteBuffer* buffer_ = nullptr;
};

/// A list of plain values with its length, as `get_list` reads it.
template <class List>
void put_list(ByteBuffer& out, const List& list) {
  const auto bytes = std::as_bytes(std::span(list));
  out.put<std::uint64_t>(bytes.size());
  out.append(bytes);
}

inline Bytes get_list(ByteReader& in) { return in.take(in.get<std::uint64_t>()); }

/// Replaces the contents of a vector.
template <class Vector>
void assign_bytes(Vector& list, Bytes bytes) {
  list.resize(bytes.size() / sizeof(typename Vector::value_type));
  if (!bytes.empty()) std::memcpy(list.data(), bytes.data(), bytes.size());
}

}  // namespace vsim::runtime::circuit
