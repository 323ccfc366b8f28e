// The two lower levels of XTW's multi-level queue.
#pragma once

#include <vector>

#include "runtime/engine/block_pool.h"
#include "runtime/engine/lp_image.h"
#include "runtime/engine/model.h"

namespace vsim::runtime {

/// A message in a `BlockPool`, followed by its payload.
struct Event {
  VirtualTime at;
  VirtualTime sent;
  std::size_t size = 0;
  Event* earlier = nullptr;
  Event* later = nullptr;
};

/// The messages from one LP to another, by time and then as sent. One list holds both of XTW's queues:
/// the processed events come before `pending`, so a rollback only moves that pointer back.
struct InputChannel {
  LpId source{};
  Event* first = nullptr;
  Event* pending = nullptr;
  Event* last = nullptr;

  /// `event` is later than all processed events.
  void insert(Event* event);
  void remove(Event* event);
};

/// The input channels of one LP, and the LP-level queue of their first pending events. A channel exists only
/// while it holds events.
class InputQueue {
 public:
  const VirtualTime& next_time() const { return heads_.empty() ? kNever : heads_.back().at; }

  void prefetch() const {
    __builtin_prefetch(channels_.data());
    __builtin_prefetch(heads_.data());
  }

  /// The LP has processed nothing at or after the time of `event`.
  void insert(LpId source, Event* event);
  /// Marks the events at `now` as processed, and replaces `messages` with them.
  void process(const VirtualTime& now, std::vector<Message>& messages);
  /// Makes the events at and after `time` pending again.
  void roll_back(const VirtualTime& time);
  /// Frees the processed events at and before `time`.
  void fossil_collect(const VirtualTime& time, BlockPool& pool);

  /// The time of the first event that `source` sent at or after `sent`, or `kNever`.
  VirtualTime first_sent_since(LpId source, const VirtualTime& sent);
  /// Frees those events. There is one at least, and none is processed.
  void cancel(LpId source, const VirtualTime& sent, BlockPool& pool);

  /// Adds all events to `image`. None is processed.
  void write(LpImageWriter& image) const;
  void clear(BlockPool& pool);

 private:
  struct Head {
    VirtualTime at;
    LpId source{};
  };

  static bool runs_later(const Head& a, const Head& b) {
    return a.at != b.at ? b.at < a.at : b.source < a.source;
  }
  std::vector<InputChannel>::iterator place_of(LpId source);
  void submit_head(const InputChannel& channel);
  void withdraw_head(const InputChannel& channel);

  std::vector<InputChannel> channels_;  ///< By source.
  std::vector<Head> heads_;  ///< One for each channel with a pending event; the next to run is last.
};

}  // namespace vsim::runtime
