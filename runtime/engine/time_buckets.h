// The top level of XTW's multi-level queue (Meraji, Zhang and Tropper, On the Scalability and Dynamic
// Load-Balancing of Time Warp).
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "runtime/engine/virtual_time.h"

namespace vsim::runtime {

/// Orders slots, one for each LP, by time. Slots of one time share a bucket, so that a million gates in one
/// tick cost a list operation each; the buckets form a heap, so that unrelated times cost a logarithm.
/// The first few slots are simply scanned, which is fastest when they are all there is. They win ties, in
/// order.
class TimeBuckets {
 public:
  static constexpr std::uint32_t kScanned = 8;

  struct Entry {
    VirtualTime time = kNever;
    std::uint32_t slot = 0;
  };

  /// Adds slots, at `kNever`, until there are `count`.
  void grow(std::uint32_t count);

  const VirtualTime& time(std::uint32_t slot) const { return slots_[slot].time; }
  /// `kNever` takes the slot out of the queue.
  void set(std::uint32_t slot, const VirtualTime& time) {
    if (slot < kScanned)
      slots_[slot].time = time;
    else
      move_to_bucket(slot, time);
  }
  void lower(std::uint32_t slot, const VirtualTime& time) {
    if (time < slots_[slot].time) set(slot, time);
  }

  void prefetch(std::uint32_t slot) const { __builtin_prefetch(&slots_[slot]); }

  /// At `kNever` when the queue is empty.
  Entry earliest() const {
    const VirtualTime* best = &kNever;
    std::uint32_t slot = 0;
    for (std::uint32_t candidate = 0; candidate < scanned_; ++candidate) {
      if (slots_[candidate].time < *best) {
        best = &slots_[candidate].time;
        slot = candidate;
      }
    }
    if (!heap_.empty() && heap_.front().time < *best)
      return {heap_.front().time, buckets_[heap_.front().bucket].first};
    return {*best, slot};
  }
  /// Replaces `entries` with a handful from the front of the queue, in order and starting at its time.
  void leading(std::vector<Entry>& entries) const;

 private:
  static constexpr std::uint32_t kArity = 4;
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};

  struct Slot {
    VirtualTime time = kNever;
    std::uint32_t bucket = kNone;
    std::uint32_t previous = 0;  ///< The slots of a bucket form a ring.
    std::uint32_t next = 0;
  };
  struct Bucket {
    std::uint32_t first = kNone;  ///< `kNone` in a free bucket.
    std::uint32_t heap_position = 0;
  };
  struct TimedBucket {
    VirtualTime time = kNever;
    std::uint32_t bucket = 0;
  };

  void move_to_bucket(std::uint32_t slot, const VirtualTime& time);
  void unlink(std::uint32_t slot);
  std::uint32_t bucket_for(const VirtualTime& time);
  void place_in_heap(std::uint32_t position, TimedBucket item);

  std::vector<Slot> slots_;
  std::uint32_t scanned_ = 0;
  std::vector<Bucket> buckets_;
  std::vector<std::uint32_t> free_buckets_;
  std::vector<TimedBucket> heap_;
  /// Finds the bucket of a time that was used lately. A miss only makes a second bucket for that time.
  std::array<TimedBucket, 256> recent_;
};

}  // namespace vsim::runtime
