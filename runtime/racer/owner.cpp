#include "runtime/racer/owner.h"

namespace vsim::runtime::racer {
namespace {

/// Visits the parcels that were sent inside the window and arrive beyond it. The others have been consumed,
/// or their sender is being rolled back.
void for_each_crossing(const ByteBuffer& parcels, const VirtualTime& bound, auto visit) {
  for (ByteReader reader(parcels.bytes()); !reader.empty();) {
    const auto parcel = reader.get<Parcel>();
    const Bytes payload = reader.take(parcel.size);
    if (parcel.sent_at < bound && !(parcel.at < bound)) visit(parcel, payload);
  }
}

}  // namespace

void Owner::create_entities() {
  for (std::uint32_t lp = 0; lp < race_.entities.size(); ++lp)
    if (race_.owners[lp] == thread_) lps_.push_back(LpId{lp});
  events_.grow(static_cast<std::uint32_t>(lps_.size()));
  for (std::uint32_t slot = 0; slot < lps_.size(); ++slot) {
    Entity& entity = race_.entities[index(lps_[slot])];
    entity.process = race_.model.create(lps_[slot]);
    entity.slot = slot;
    schedule(entity);
  }
}

void Owner::deliver(LpId to, const Letter& letter, Bytes payload) {
  Entity& entity = race_.entities[index(to)];
  entity.mailbox.push(letters_.make(letter, payload));
  events_.lower(entity.slot, letter.at);
}

void Owner::commit(const VirtualTime& bound, Counters& counters) {
  // Letters first, so that an entity is scheduled with its whole mailbox.
  for (std::uint32_t runner = 0; runner < race_.threads; ++runner)
    settle_letters(race_.handover(runner, thread_), bound);
  for (std::uint32_t runner = 0; runner < race_.threads; ++runner)
    settle_visits(race_.handover(runner, thread_), bound, counters);
}

void Owner::settle_letters(const Handover& handover, const VirtualTime& bound) {
  for (const TakenLetter& taken : handover.taken) {
    if (taken.letter->at < bound)
      letters_.release(taken.letter);
    else
      race_.entities[index(taken.lp)].mailbox.push(taken.letter);
  }
  // The destinations are scattered: two passes of prefetching let their cache misses overlap.
  for_each_crossing(handover.parcels, bound, [&](const Parcel& parcel, Bytes) {
    __builtin_prefetch(&race_.entities[index(parcel.destination)]);
  });
  for_each_crossing(handover.parcels, bound, [&](const Parcel& parcel, Bytes) {
    const Entity& entity = race_.entities[index(parcel.destination)];
    __builtin_prefetch(&entity.mailbox.next_time());
    events_.prefetch(entity.slot);
  });
  for_each_crossing(handover.parcels, bound, [&](const Parcel& parcel, Bytes payload) {
    deliver(parcel.destination,
            {.at = parcel.at, .source = parcel.source, .size = parcel.size, .serial = parcel.serial},
            payload);
  });
}

void Owner::settle_visits(const Handover& handover, const VirtualTime& bound, Counters& counters) {
  for (const Visit& visit : handover.visits) {
    const bool stands = visit.time < bound;
    if (stands) {
      counters.events_committed += visit.events;
      counters.work_committed += visit.work;
      if (!race_.work_by_lp.empty()) race_.work_by_lp[index(visit.lp)] += visit.work;
      latest_committed_ = std::max(latest_committed_, visit.time);
    } else {
      counters.events_rolled_back += visit.events;
    }
    if (stands && !visit.reschedules) continue;
    Entity& entity = race_.entities[index(visit.lp)];
    if (entity.roll_back(bound, race_.round) != kNever) ++counters.rollbacks;
    schedule(entity);
  }
}

}  // namespace vsim::runtime::racer
