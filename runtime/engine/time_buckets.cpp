#include "runtime/engine/time_buckets.h"

namespace vsim::runtime {

void TimeBuckets::grow(std::uint32_t count) {
  if (count > slots_.size()) slots_.resize(count);
  scanned_ = std::min(kScanned, static_cast<std::uint32_t>(slots_.size()));
}

void TimeBuckets::leading(std::vector<Entry>& entries) const {
  constexpr std::size_t kPerBucket = 4;
  entries.clear();
  for (std::uint32_t slot = 0; slot < scanned_; ++slot)
    if (slots_[slot].time != kNever) entries.push_back({slots_[slot].time, slot});
  for (std::size_t position = 0; position < std::min<std::size_t>(heap_.size(), kArity + 1); ++position) {
    const std::uint32_t first = buckets_[heap_[position].bucket].first;
    std::uint32_t slot = first;
    for (std::size_t taken = 0; taken < kPerBucket && (taken == 0 || slot != first); ++taken) {
      entries.push_back({heap_[position].time, slot});
      slot = slots_[slot].next;
    }
  }
  std::ranges::sort(entries, [](const Entry& a, const Entry& b) {
    return a.time != b.time ? a.time < b.time : a.slot < b.slot;
  });
}

void TimeBuckets::move_to_bucket(std::uint32_t slot, const VirtualTime& time) {
  Slot& moved = slots_[slot];
  if (moved.time == time) return;
  if (moved.bucket != kNone) unlink(slot);
  moved.time = time;
  if (time == kNever) return;
  moved.bucket = bucket_for(time);
  std::uint32_t& first = buckets_[moved.bucket].first;
  if (first == kNone) {
    first = moved.previous = moved.next = slot;
    return;
  }
  moved.next = first;
  moved.previous = slots_[first].previous;
  slots_[moved.previous].next = slots_[first].previous = slot;
}

void TimeBuckets::unlink(std::uint32_t slot) {
  Slot& removed = slots_[slot];
  Bucket& bucket = buckets_[removed.bucket];
  if (removed.next != slot) {
    slots_[removed.previous].next = removed.next;
    slots_[removed.next].previous = removed.previous;
    if (bucket.first == slot) bucket.first = removed.next;
  } else {
    bucket.first = kNone;
    free_buckets_.push_back(removed.bucket);
    const TimedBucket last = heap_.back();
    heap_.pop_back();
    if (bucket.heap_position < heap_.size()) place_in_heap(bucket.heap_position, last);
  }
  removed.bucket = kNone;
}

std::uint32_t TimeBuckets::bucket_for(const VirtualTime& time) {
  constexpr std::uint64_t kMix = 0x9e3779b97f4a7c15;
  const std::uint64_t hash = ((time.tick * kMix ^ time.phase ^ time.phase >> 32) * kMix + time.step) * kMix;
  TimedBucket& recent = recent_[hash >> 56];
  if (recent.time == time) {
    const Bucket& bucket = buckets_[recent.bucket];
    if (bucket.first != kNone && heap_[bucket.heap_position].time == time) return recent.bucket;
  }
  if (free_buckets_.empty()) {
    free_buckets_.push_back(static_cast<std::uint32_t>(buckets_.size()));
    buckets_.emplace_back();
  }
  recent = {time, free_buckets_.back()};
  free_buckets_.pop_back();
  heap_.emplace_back();
  place_in_heap(static_cast<std::uint32_t>(heap_.size() - 1), recent);
  return recent.bucket;
}

/// Fills the hole at `position` with `item`, which may belong above or below it.
void TimeBuckets::place_in_heap(std::uint32_t position, TimedBucket item) {
  constexpr std::size_t kCachedItems = 4096;
  const auto pull_from = [&](std::uint32_t other) {
    heap_[position] = heap_[other];
    buckets_[heap_[position].bucket].heap_position = position;
    position = other;
  };
  while (position != 0 && item.time < heap_[(position - 1) / kArity].time) pull_from((position - 1) / kArity);
  for (std::size_t first; (first = std::size_t{position} * kArity + 1) < heap_.size();) {
    // The next level is on its way while this one is compared.
    if (const std::size_t below = first * kArity + 1;
        below + kArity * kArity <= heap_.size() && below > kCachedItems)
      for (std::size_t item = 0; item < kArity * kArity; item += 2) __builtin_prefetch(&heap_[below + item]);
    std::size_t least = first;
    for (std::size_t child = first + 1; child < std::min(first + kArity, heap_.size()); ++child)
      if (heap_[child].time < heap_[least].time) least = child;
    if (!(heap_[least].time < item.time)) break;
    pull_from(static_cast<std::uint32_t>(least));
  }
  heap_[position] = item;
  buckets_[item.bucket].heap_position = position;
}

}  // namespace vsim::runtime
