#pragma once

#include <cstdint>
#include <vector>

#include "ir/lp_graph.h"
#include "runtime/circuit/protocol.h"
#include "runtime/engine/model.h"

namespace vsim::runtime::circuit {

/// Gathers what an LP has to say during a step into one message for each receiver.
class Outbox {
 public:
  /// The index under which `receiver` is addressed from now on.
  std::uint32_t route_to(std::uint32_t receiver);

  void put(std::uint32_t route, const Change& change) {
    // Field by field: one wide copy would stall on the narrow stores that made `change`.
    std::byte* to = open(route).extend(sizeof change);
    std::memcpy(to + offsetof(Change, kind), &change.kind, sizeof change.kind);
    std::memcpy(to + offsetof(Change, target), &change.target, sizeof change.target);
    std::memcpy(to + offsetof(Change, word.value), &change.word.value, sizeof change.word.value);
    std::memcpy(to + offsetof(Change, word.unknown), &change.word.unknown, sizeof change.word.unknown);
  }
  void put_memory(std::uint32_t route, ir::MemoryId memory, MemoryPlace place, ir::Word data) {
    put(route, {Change::Kind::Memory, index(memory), data});
    routes_[route].payload.put(place);
  }

  /// Room for `count` entries of a `Change::Kind::Bits`.
  std::byte* extend_bits(std::uint32_t route, std::size_t count) {
    open(route);
    return routes_[route].bits.extend(count * sizeof(std::uint32_t));
  }

  bool empty() const { return used_.empty(); }
  /// Sends everything, for the `arrival_time` of `step.now`.
  void flush(Step& step);

 private:
  struct Route {
    std::uint32_t receiver = 0;
    ByteBuffer payload;
    ByteBuffer bits;
  };

  ByteBuffer& open(std::uint32_t route) {
    ByteBuffer& payload = routes_[route].payload;
    if (payload.empty() && routes_[route].bits.empty()) used_.push_back(route);
    return payload;
  }

  std::vector<Route> routes_;
  std::vector<std::uint32_t> by_receiver_;  ///< Routes, sorted by receiver.
  std::vector<std::uint32_t> used_;
};

}  // namespace vsim::runtime::circuit
