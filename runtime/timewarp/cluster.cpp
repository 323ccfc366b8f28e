#include "runtime/timewarp/cluster.h"

namespace vsim::runtime {

Cluster::Cluster(Rank& rank, Post& post)
    : rank_(rank), post_(post), messages_to_(rank.workers), meter_(rank.workers) {}

std::uint64_t Cluster::run_certain(const Entry& next, const VirtualTime& horizon) {
  Lp& lp = lps_[next.slot];
  const VirtualTime following = take_event(next);
  limit = std::min(std::min(following, lp.inputs.next_time()), horizon);
  undo = nullptr;
  execute(next);
  if (!delivered_.empty()) lp.inputs.fossil_collect(next.time, pool_);
  ++counters_.certain_steps;
  count_committed(next.slot, now, events, work);
  finish_step(next.slot);
  return work;
}

std::uint64_t Cluster::run_uncertain(const Entry& next, SpeculationPredictor::Site site) {
  Lp& lp = lps_[next.slot];
  take_event(next);
  step_undo_.clear();
  step_records_.clear();
  step_receivers_.clear();
  step_message_bytes_ = 0;
  limit = next.time;
  undo = &step_undo_;
  execute(next);

  const std::size_t undo_size = step_undo_.size();
  step_undo_.append(step_records_.bytes());
  step_undo_.append(std::as_bytes(std::span(step_receivers_)));
  PastStep* step = new (pool_.allocate<PastStep>(step_undo_.bytes()))
      PastStep{.time = next.time,
               .events = events,
               .work = work,
               .size = step_undo_.size(),
               .undo_size = undo_size,
               .records_size = step_records_.size(),
               .weight = sizeof(PastStep) + step_undo_.size() + step_message_bytes_,
               .site = site,
               .earlier = lp.newest};
  if (lp.newest == nullptr) oldest_steps_.set(next.slot, next.time);
  (lp.newest != nullptr ? lp.newest->later : lp.oldest) = step;
  lp.newest = step;
  ++uncommitted_steps_;
  uncommitted_bytes_ += step->weight;
  peak_uncommitted_bytes_ = std::max(peak_uncommitted_bytes_, uncommitted_bytes_);
  ++counters_.speculative_steps;
  predictor_.note_step(site, work);
  finish_step(next.slot);
  return work;
}

/// Returns the earliest time of the other LPs. With a million LPs a step is mostly cache misses, so they are
/// started early and side by side.
VirtualTime Cluster::take_event(const Entry& next) {
  Lp& lp = lps_[next.slot];
  __builtin_prefetch(lp.process);
  lp.inputs.prefetch();
  meter_.prefetch(next.slot);
  queue_.set(next.slot, kNever);
  const Entry following = queue_.earliest();
  __builtin_prefetch(&lps_[following.slot]);
  __builtin_prefetch(&lps_[following.slot].irreversible);
  queue_.prefetch(following.slot);
  oldest_steps_.prefetch(following.slot);
  lp.inputs.process(next.time, delivered_);
  return following.time;
}

void Cluster::execute(const Entry& next) {
  running_ = next.slot;
  now = next.time;
  messages = delivered_;
  events = work = 0;
  lps_[next.slot].process->execute(*this);
}

void Cluster::finish_step(std::uint32_t slot) {
  Lp& lp = lps_[slot];
  lp.peak_work = std::max(work, lp.peak_work - lp.peak_work / 16);
  if (!useful_work_.empty()) useful_work_[slot].note_step(events);
  reschedule(slot);
  cancel_local_messages();
}

void Cluster::reschedule(std::uint32_t slot) {
  queue_.set(slot, std::min(lps_[slot].process->next_time(), lps_[slot].inputs.next_time()));
}

void Cluster::send(LpId to, VirtualTime at, Bytes payload) {
  if (!(now < at) || index(to) >= homes_.size()) [[unlikely]]
    throw std::logic_error("an LP sent a message into the past or to no LP");
  limit = std::min(limit, at);
  if (undo != nullptr) {
    step_receivers_.push_back(to);
    step_message_bytes_ += sizeof(Event) + payload.size();
  }
  const std::uint32_t worker = homes_[index(to)].worker;
  ++counters_.messages;
  ++messages_to_[worker];
  const packet::Event event{lps_[running_].id, to, at, now};
  if (worker == post_.self()) return deliver(event, payload);
  ++counters_.remote_messages;
  counters_.remote_bytes += payload.size();
  meter_.add_message(running_, worker);
  post_.send_event(worker, event, payload);
}

void Cluster::emit(Bytes record) {
  packet::append_record(undo != nullptr ? step_records_ : records_, now, lps_[running_].id, record);
}

void Cluster::stop(VirtualTime last) {
  if (!lps_[running_].irreversible) throw std::logic_error("only an irreversible LP can stop the run");
  stop_end_ = std::min(stop_end_, successor(std::max(last, now)));
  limit = std::min(limit, stop_end_);
  post_.broadcast(packet::Stop{stop_end_});
}

void Cluster::receive(const packet::Event& event, Bytes payload) {
  deliver(event, payload);
  cancel_local_messages();
}

void Cluster::receive(const packet::Rollback& rollback) {
  local_rb_messages_.push_back(rollback);
  cancel_local_messages();
}

void Cluster::deliver(const packet::Event& event, Bytes payload) {
  const std::uint32_t slot = homes_[index(event.to)].slot;
  queue_.prefetch(slot);
  Lp& lp = lps_[slot];
  lp.inputs.prefetch();
  if (lp.newest != nullptr && !(lp.newest->time < event.at)) {
    ++counters_.stragglers;
    roll_back(slot, event.at);
  }
  lp.inputs.insert(event.source,
                   new (pool_.allocate<Event>(payload)) Event{event.at, event.sent, payload.size()});
  queue_.lower(slot, event.at);
}

/// The LP has a step at or after `time`. Its rb-messages to this cluster wait for `cancel_local_messages`.
void Cluster::roll_back(std::uint32_t slot, const VirtualTime& time) {
  Lp& lp = lps_[slot];
  VirtualTime first_undone = kNever;
  undone_receivers_.clear();
  while (lp.newest != nullptr && !(lp.newest->time < time)) {
    PastStep* step = std::exchange(lp.newest, lp.newest->earlier);
    ByteReader contents(BlockPool::contents(step));
    lp.process->undo(contents.take(step->undo_size));
    contents.take(step->records_size);
    while (!contents.empty()) undone_receivers_.push_back(contents.get<LpId>());
    first_undone = step->time;
    counters_.events_rolled_back += step->events;
    predictor_.note_rolled_back(step->site);
    if (!useful_work_.empty()) useful_work_[slot].note_undone_step(step->events);
    forget(step);
  }
  (lp.newest != nullptr ? lp.newest->later : lp.oldest) = nullptr;
  if (lp.oldest == nullptr) oldest_steps_.set(slot, kNever);
  ++counters_.rollbacks;
  lp.inputs.roll_back(time);
  reschedule(slot);
  send_rb_messages(slot, first_undone);
}

/// One for each channel that the undone steps used.
void Cluster::send_rb_messages(std::uint32_t slot, const VirtualTime& sent) {
  std::ranges::sort(undone_receivers_);
  undone_receivers_.erase(std::ranges::unique(undone_receivers_).begin(), undone_receivers_.end());
  for (const LpId to : undone_receivers_) {
    const packet::Rollback rollback{lps_[slot].id, to, sent};
    if (const std::uint32_t worker = homes_[index(to)].worker; worker == post_.self())
      local_rb_messages_.push_back(rollback);
    else
      post_.send_rollback(worker, rollback);
    ++counters_.rb_messages;
    if (!useful_work_.empty()) useful_work_[slot].note_rb_message();
  }
}

void Cluster::cancel_local_messages() {
  while (!local_rb_messages_.empty()) {
    const packet::Rollback rollback = local_rb_messages_.back();
    local_rb_messages_.pop_back();
    const std::uint32_t slot = homes_[index(rollback.to)].slot;
    Lp& lp = lps_[slot];
    const VirtualTime first = lp.inputs.first_sent_since(rollback.source, rollback.sent);
    if (first == kNever) continue;
    if (lp.newest != nullptr && !(lp.newest->time < first)) {
      ++counters_.cascaded_rollbacks;
      roll_back(slot, first);
    }
    lp.inputs.cancel(rollback.source, rollback.sent, pool_);
    reschedule(slot);
  }
}

void Cluster::roll_back_all(const VirtualTime& time) {
  for (std::uint32_t slot = 0; slot < lps_.size() && uncommitted_steps_ != 0; ++slot)
    if (lps_[slot].newest != nullptr && !(lps_[slot].newest->time < time)) roll_back(slot, time);
  cancel_local_messages();
}

void Cluster::commit_steps_before(const VirtualTime& end) {
  for (Entry oldest; (oldest = oldest_steps_.earliest()).time < end;) {
    Lp& lp = lps_[oldest.slot];
    PastStep* step = std::exchange(lp.oldest, lp.oldest->later);
    (lp.oldest != nullptr ? lp.oldest->earlier : lp.newest) = nullptr;
    oldest_steps_.set(oldest.slot, lp.oldest != nullptr ? lp.oldest->time : kNever);
    records_.append(BlockPool::contents(step).subspan(step->undo_size, step->records_size));
    lp.inputs.fossil_collect(step->time, pool_);
    count_committed(oldest.slot, step->time, step->events, step->work);
    predictor_.note_committed(step->site);
    forget(step);
  }
}

void Cluster::count_committed(std::uint32_t slot, const VirtualTime& time, std::uint64_t step_events,
                              std::uint64_t step_work) {
  latest_committed_ = std::max(latest_committed_, time);
  counters_.events_committed += step_events;
  counters_.work_committed += step_work;
  meter_.add_work(slot, step_work);
}

void Cluster::forget(PastStep* step) {
  --uncommitted_steps_;
  uncommitted_bytes_ -= step->weight;
  pool_.release(step);
}

std::uint64_t Cluster::next_irreversible_tick() const {
  std::uint64_t tick = kNever.tick;
  for (const Lp& lp : lps_)
    if (lp.irreversible) tick = std::min(tick, lp.process->next_time().tick);
  return tick;
}

packet::Report Cluster::report() const {
  return {.counters = counters_,
          .latest_committed = latest_committed_,
          .peak_uncommitted_bytes = peak_uncommitted_bytes_,
          .lps = static_cast<std::uint32_t>(lps_.size() - free_slots_.size())};
}

}  // namespace vsim::runtime
