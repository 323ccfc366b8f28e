#include "runtime/racer/runner.h"

#include <functional>
#include <tuple>

namespace vsim::runtime::racer {
namespace {

// A round ends at these even if no straggler ends it: what it touched is then still cached when it commits,
// and progress and interrupts are seen to in time.
constexpr std::size_t kMostStepsInRound = 4096;
constexpr std::uint64_t kMostWorkInRound = 20'000'000;

}  // namespace

Runner::Runner(Race& race, std::uint32_t thread, Owner& owner, WorkerStatistics& statistics)
    : race_(race), thread_(thread), owner_(owner), statistics_(statistics) {
  statistics.messages_to.resize(race.threads);
  for (std::uint32_t lp = 0; thread == 0 && lp < race.irreversible.size(); ++lp)
    if (race.irreversible[lp]) irreversible_lps_.push_back(LpId{lp});
}

void Runner::execute() {
  begin_round();
  for (;;) {
    const Owner::Event own = owner_.earliest();
    const bool conditional_first = !conditional_.empty() && !(own.time < conditional_.front().time);
    const VirtualTime time = conditional_first ? conditional_.front().time : own.time;
    if (has_done_enough() && race_.window.start() < time) exclude(time);
    if (!(time < bound())) break;
    parcels_.clear();
    advance(conditional_first ? pop_conditional() : own);
  }
  statistics_.peak_uncommitted_bytes =
      std::max<std::uint64_t>(statistics_.peak_uncommitted_bytes, bytes_held_);
}

void Runner::begin_round() {
  for (std::uint32_t owner = 0; owner < race_.threads; ++owner) {
    Handover& handover = race_.handover(thread_, owner);
    handover.parcels.clear();
    handover.taken.clear();
    handover.visits.clear();
  }
  for (SavedStep* saved : saved_) history_.release(saved);
  saved_.clear();
  conditional_.clear();
  emissions_.records.clear();
  emissions_.bytes.clear();
  work_done_ = bytes_held_ = 0;
  race_.window.refresh(view_);
  // The window would close here anyway; the sooner the other threads know, the less they waste.
  for (const LpId lp : irreversible_lps_)
    if (race_.window.start() < owner_.scheduled_time(lp)) exclude(owner_.scheduled_time(lp));
}

bool Runner::has_done_enough() const {
  return saved_.size() >= kMostStepsInRound || work_done_ >= kMostWorkInRound ||
         bytes_held_ >= race_.options.uncommitted_bytes;
}

void Runner::push_conditional(const ConditionalEvent& event) {
  conditional_.push_back(event);
  std::push_heap(conditional_.begin(), conditional_.end(), std::greater());
}

/// Takes every conditional event of the earliest time and entity, and leaves their parcels in `parcels_`.
Owner::Event Runner::pop_conditional() {
  const ConditionalEvent first = conditional_.front();
  const Bytes sent = race_.handover(thread_, race_.owners[index(first.lp)]).parcels.bytes();
  do {
    if (const std::size_t offset = conditional_.front().parcel_offset;
        offset != ConditionalEvent::kReminder) {
      const auto parcel = ByteReader(sent.subspan(offset)).get<Parcel>();
      parcels_.append(sent.subspan(offset, sizeof parcel + parcel.size));
    }
    std::pop_heap(conditional_.begin(), conditional_.end(), std::greater());
    conditional_.pop_back();
  } while (!conditional_.empty() && !(conditional_.front() > first));
  return {first.time, first.lp};
}

/// Runs an entity up to and including `event`.
void Runner::advance(const Owner::Event& event) {
  Entity& entity = race_.entities[index(event.lp)];
  running_ = event.lp;
  handover_ = &race_.handover(thread_, race_.owners[index(event.lp)]);

  __builtin_prefetch(entity.process.get(), 1);
  const std::lock_guard guard(entity.lock);
  if (!(event.time < bound())) return;
  const bool from_own_list = parcels_.empty() && owns(event.lp);
  if (from_own_list) {
    __builtin_prefetch(&entity.mailbox.next_time());
    owner_.unschedule(entity);
  }
  if (!parcels_.empty()) displace_later_steps(entity, event.time);
  const bool rescheduled = step_through(entity, event.time);

  if (!owns(event.lp)) {
    if (rescheduled && entity.process->next_time() < view_.bound)
      push_conditional({entity.process->next_time(), event.lp});
  } else if (rescheduled || from_own_list) {
    owner_.schedule(entity);
    if (race_.irreversible[index(event.lp)]) exclude(owner_.scheduled_time(event.lp));
  }
}

/// A straggler closes the window at the first step that ran without it.
void Runner::displace_later_steps(Entity& entity, const VirtualTime& time) {
  const VirtualTime displaced = entity.roll_back(time, race_.round);
  if (displaced == kNever) return;
  exclude(displaced);
  ++statistics_.counters.stragglers;
  ++statistics_.counters.rollbacks;
}

/// Earlier events that the entity already holds go first, whichever thread owns them: left behind, they would
/// be stragglers. Returns whether the entity's next time may have changed.
bool Runner::step_through(Entity& entity, const VirtualTime& last) {
  bool rescheduled = false;
  VirtualTime own_time = entity.process->next_time();
  do {
    const VirtualTime letter_time = entity.mailbox.next_time();
    now = std::min(std::min(own_time, letter_time), parcels_.empty() ? kNever : last);
    if (last < now) break;
    if (!may_step(entity, now)) exclude(now);
    if (!(now < view_.bound)) break;
    step(entity, now == last);
    const VirtualTime old_own_time = std::exchange(own_time, entity.process->next_time());
    const bool changed = letter_time == now || own_time != old_own_time;
    handover_->visits.push_back({now, events, work, running_, changed && !owns(running_)});
    rescheduled = rescheduled || changed;
  } while (now < last);
  return rescheduled;
}

bool Runner::may_step(const Entity& entity, const VirtualTime& time) const {
  if (race_.irreversible[index(running_)]) return time == race_.window.start();
  return race_.options.engine != Engine::S3a || entity.latest_step(race_.round) == nullptr;
}

/// An irreversible LP would need a round for each of its own events. When it opens a round, it may instead go
/// on until any other LP has an event, for nothing can reach it or lower the bound before that.
VirtualTime Runner::run_ahead_limit(const Entity& entity) const {
  if (!saved_.empty() || !race_.irreversible[index(running_)]) return now;
  return std::min(
      {view_.bound, race_.earliest_elsewhere, owner_.earliest().time, entity.mailbox.next_time()});
}

void Runner::gather_messages(Entity& entity, bool with_parcels) {
  arrivals_.clear();
  while (entity.mailbox.next_time() == now) {
    Letter* letter = entity.mailbox.pop();
    handover_->taken.push_back({letter, running_});
    arrivals_.push_back({{letter->source, BlockPool::contents(letter)}, letter->serial});
  }
  for (ByteReader parcels(with_parcels ? parcels_.bytes() : Bytes()); !parcels.empty();) {
    const auto parcel = parcels.get<Parcel>();
    arrivals_.push_back({{parcel.source, parcels.take(parcel.size)}, parcel.serial});
  }
  if (arrivals_.size() > 1) {
    std::sort(arrivals_.begin(), arrivals_.end(), [](const Arrival& a, const Arrival& b) {
      return std::tie(a.message.source, a.serial) < std::tie(b.message.source, b.serial);
    });
  }
  delivered_.clear();
  for (const Arrival& arrival : arrivals_) delivered_.push_back(arrival.message);
  messages = delivered_;
}

void Runner::step(Entity& entity, bool with_parcels) {
  gather_messages(entity, with_parcels);
  const bool certain = now == race_.window.start();
  undo_record_.clear();
  undo = certain ? nullptr : &undo_record_;
  limit = run_ahead_limit(entity);
  events = work = 0;
  entity.process->execute(*this);

  saved_.push_back(new (history_.allocate<SavedStep>(undo_record_.bytes()))
                       SavedStep{.time = now, .size = undo_record_.size()});
  entity.remember(saved_.back(), race_.round);
  ++(certain ? statistics_.counters.certain_steps : statistics_.counters.speculative_steps);
  work_done_ += work;
  bytes_held_ += sizeof(SavedStep) + undo_record_.size();
}

/// Minimum Time Buckets follows no event to another thread's entity, and S3A only those of the same tick.
bool Runner::must_wait_for_next_round(LpId to, const VirtualTime& at) const {
  if (race_.irreversible[index(to)]) return true;
  if (owns(to)) return false;
  const Engine engine = race_.options.engine;
  return engine == Engine::Mtb || (engine == Engine::S3a && at.tick != now.tick);
}

void Runner::send(LpId to, VirtualTime at, Bytes payload) {
  if (!(now < at) || index(to) >= race_.entities.size()) [[unlikely]]
    throw std::logic_error("an LP sent a message into the past or to no LP");
  // An event of the same tick runs next, or nearly.
  if (at.tick == now.tick) __builtin_prefetch(&race_.entities[index(to)], 1);
  const std::uint32_t owner = race_.owners[index(to)];
  ByteBuffer& parcels = race_.handover(thread_, owner).parcels;
  limit = std::min(limit, at);
  if (must_wait_for_next_round(to, at)) exclude(at);
  if (at < view_.bound) push_conditional({at, to, parcels.size()});
  parcels.put(Parcel{now, at, running_, to, race_.entities[index(running_)].letters_sent++, payload.size()});
  parcels.append(payload);

  bytes_held_ += sizeof(Parcel) + payload.size();
  ++statistics_.counters.messages;
  ++statistics_.messages_to[owner];
  if (owner == thread_) return;
  ++statistics_.counters.remote_messages;
  statistics_.counters.remote_bytes += payload.size();
}

void Runner::emit(Bytes record) {
  emissions_.records.push_back({now, running_, emissions_.bytes.size(), record.size()});
  emissions_.bytes.append(record);
  bytes_held_ += record.size();
}

void Runner::stop(VirtualTime last) {
  race_.end = std::min(race_.end, successor(std::max(last, now)));
  race_.stopped = true;
  limit = std::min(limit, race_.end);
  exclude(race_.end);
}

}  // namespace vsim::runtime::racer
