#pragma once

#include <cstdint>
#include <vector>

#include "runtime/circuit/journal.h"
#include "runtime/circuit/protocol.h"
#include "runtime/engine/virtual_time.h"

namespace vsim::runtime::circuit {

/// One thing that an LP has to do later.
struct Update {
  enum class Kind : std::uint32_t {
    Signal,      ///< Sets the signal `target` to `word`, as an event.
    Copy,        ///< Sets the output of the element `target` to `word`.
    ElementDue,  ///< The element `target` may be due.
    Bank,        ///< The bank `target` takes the bytes that follow.
    SendWrite,   ///< Other LPs hear that the port `target` wrote `word`. A `MemoryPlace` follows.
    OwnWrite,    ///< The same for this LP's copy of the memory.
  };

  Kind kind = Kind::Signal;
  std::uint32_t target = 0;
  ir::Word word;
};

/// An LP's updates by time, for the few distinct times that do not go on a `TickWheel`.
class Agenda {
 public:
  VirtualTime next() const { return buckets_.empty() ? kNever : buckets_.back().time; }

  /// Returns the buffer for whatever follows the update.
  ByteBuffer& add(VirtualTime time, const Update& update, Journal& journal) {
    ByteBuffer& updates = at(time);
    journal.add_bytes(Journal::Kind::AgendaAdded, updates.size(), bytes_of(time));
    updates.put(update);
    return updates;
  }

  /// The updates of the next time, valid until the next `take`.
  Bytes take(Journal& journal);

  void undo(const Journal::Entry& entry);
  void save(ByteBuffer& out) const;
  void load(ByteReader& in);

 private:
  struct Bucket {
    VirtualTime time;
    ByteBuffer updates;
  };

  ByteBuffer& at(VirtualTime time) {
    return !buckets_.empty() && buckets_.back().time == time ? buckets_.back().updates : find(time)->updates;
  }
  /// Adds the bucket if it is not there.
  std::vector<Bucket>::iterator find(VirtualTime time);

  std::vector<Bucket> buckets_;  ///< Latest first.
  std::vector<ByteBuffer> spare_;
  ByteBuffer taken_;
};

}  // namespace vsim::runtime::circuit
