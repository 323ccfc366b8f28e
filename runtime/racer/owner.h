// One thread's share of the entities, their unconditional events, and the commit phase.
#pragma once

#include "runtime/engine/statistics.h"
#include "runtime/engine/time_buckets.h"
#include "runtime/racer/race.h"

namespace vsim::runtime::racer {

class Owner {
 public:
  struct Event {
    VirtualTime time;
    LpId lp;
  };

  Owner(Race& race, std::uint32_t thread) : race_(race), thread_(thread) {}

  void create_entities();
  const std::vector<LpId>& lps() const { return lps_; }

  /// Adds an unconditional message.
  void deliver(LpId to, const Letter& letter, Bytes payload);
  /// Brings the event list up to date with one entity.
  void schedule(const Entity& entity) { events_.set(entity.slot, entity.next_time()); }
  /// Takes an entity that is about to run off the list, and starts fetching the one that is then first.
  void unschedule(const Entity& entity) {
    events_.set(entity.slot, kNever);
    const TimeBuckets::Entry following = events_.earliest();
    events_.prefetch(following.slot);
    __builtin_prefetch(&race_.entities[index(lps_[following.slot])], 1);
  }
  const VirtualTime& scheduled_time(LpId lp) const { return events_.time(race_.entities[index(lp)].slot); }
  /// During the execute phase another thread may already have run this event.
  Event earliest() const {
    const TimeBuckets::Entry entry = events_.earliest();
    return {entry.time, entry.time != kNever ? lps_[entry.slot] : LpId{}};
  }

  /// Rolls the entities back to `bound`, and makes the messages that cross it unconditional.
  void commit(const VirtualTime& bound, Counters& counters);
  const VirtualTime& latest_committed() const { return latest_committed_; }

 private:
  void settle_letters(const Handover& handover, const VirtualTime& bound);
  void settle_visits(const Handover& handover, const VirtualTime& bound, Counters& counters);

  Race& race_;
  const std::uint32_t thread_;
  std::vector<LpId> lps_;  ///< By slot.
  TimeBuckets events_;
  BlockPool letters_;
  VirtualTime latest_committed_;
};

}  // namespace vsim::runtime::racer
