#pragma once

#include <cstdint>
#include <utility>

#include "runtime/engine/model.h"

namespace vsim::runtime {

/// A message in a `BlockPool`, waiting in a `Mailbox`.
struct Letter {
  VirtualTime at;
  LpId source{};
  std::size_t size = 0;
  std::uint64_t serial = 0;  ///< Rises with each message sent.
  Letter* child = nullptr;
  Letter* sibling = nullptr;
};

/// The pending messages of one LP of the sequential engine, in order of delivery. It is a pairing heap:
/// one pointer for each LP, no allocation, and no slow case however the times arrive.
class Mailbox {
 public:
  const VirtualTime& next_time() const { return root_ != nullptr ? root_->at : kNever; }

  void push(Letter* letter) { root_ = meld(root_, letter); }

  Letter* pop() {
    Letter* pairs = nullptr;
    for (Letter* first = std::exchange(root_->child, nullptr); first != nullptr;) {
      Letter* second = std::exchange(first->sibling, nullptr);
      Letter* rest = second != nullptr ? std::exchange(second->sibling, nullptr) : nullptr;
      Letter* pair = meld(second, first);
      pair->sibling = std::exchange(pairs, pair);
      first = rest;
    }
    Letter* merged = nullptr;
    while (pairs != nullptr) {
      Letter* rest = std::exchange(pairs->sibling, nullptr);
      merged = meld(merged, std::exchange(pairs, rest));
    }
    return std::exchange(root_, merged);
  }

 private:
  static bool precedes(const Letter& a, const Letter& b) {
    if (a.at != b.at) return a.at < b.at;
    return a.source != b.source ? a.source < b.source : a.serial < b.serial;
  }
  /// Only `a` may be null.
  static Letter* meld(Letter* a, Letter* b) {
    if (a == nullptr) return b;
    if (precedes(*b, *a)) std::swap(a, b);
    b->sibling = std::exchange(a->child, b);
    return a;
  }

  Letter* root_ = nullptr;
};

}  // namespace vsim::runtime
