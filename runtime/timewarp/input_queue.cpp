#include "runtime/timewarp/input_queue.h"

namespace vsim::runtime {

void InputChannel::insert(Event* event) {
  Event* before = last;
  while (before != nullptr && event->at < before->at) before = before->earlier;
  event->earlier = before;
  event->later = std::exchange(before != nullptr ? before->later : first, event);
  (event->later != nullptr ? event->later->earlier : last) = event;
  if (event->later == pending) pending = event;
}

void InputChannel::remove(Event* event) {
  (event->earlier != nullptr ? event->earlier->later : first) = event->later;
  (event->later != nullptr ? event->later->earlier : last) = event->earlier;
  if (pending == event) pending = event->later;
}

void InputQueue::insert(LpId source, Event* event) {
  auto channel = place_of(source);
  if (channel == channels_.end() || channel->source != source) channel = channels_.insert(channel, {source});
  const bool becomes_head = channel->pending == nullptr || event->at < channel->pending->at;
  if (becomes_head) withdraw_head(*channel);
  channel->insert(event);
  if (becomes_head) submit_head(*channel);
}

void InputQueue::process(const VirtualTime& now, std::vector<Message>& messages) {
  messages.clear();
  while (next_time() == now) {
    InputChannel& channel = *place_of(heads_.back().source);
    heads_.pop_back();
    for (; channel.pending != nullptr && channel.pending->at == now; channel.pending = channel.pending->later)
      messages.push_back({channel.source, BlockPool::contents(channel.pending)});
    submit_head(channel);
  }
}

void InputQueue::roll_back(const VirtualTime& time) {
  for (InputChannel& channel : channels_) {
    Event* pending = channel.pending;
    for (Event* event = pending != nullptr ? pending->earlier : channel.last;
         event != nullptr && !(event->at < time); event = event->earlier)
      pending = event;
    if (pending == channel.pending) continue;
    withdraw_head(channel);
    channel.pending = pending;
    submit_head(channel);
  }
}

void InputQueue::fossil_collect(const VirtualTime& time, BlockPool& pool) {
  auto kept = channels_.begin();
  for (InputChannel& channel : channels_) {
    while (channel.first != channel.pending && !(time < channel.first->at)) {
      Event* fossil = channel.first;
      channel.remove(fossil);
      pool.release(fossil);
    }
    if (channel.first != nullptr) *kept++ = channel;
  }
  channels_.erase(kept, channels_.end());
}

VirtualTime InputQueue::first_sent_since(LpId source, const VirtualTime& sent) {
  VirtualTime first = kNever;
  const auto channel = place_of(source);
  if (channel == channels_.end() || channel->source != source) return first;
  for (const Event* event = channel->last; event != nullptr && sent < event->at; event = event->earlier)
    if (!(event->sent < sent)) first = event->at;
  return first;
}

void InputQueue::cancel(LpId source, const VirtualTime& sent, BlockPool& pool) {
  const auto channel = place_of(source);
  withdraw_head(*channel);
  for (Event* next = channel->last; next != nullptr && sent < next->at;) {
    Event* event = std::exchange(next, next->earlier);
    if (event->sent < sent) continue;
    channel->remove(event);
    pool.release(event);
  }
  submit_head(*channel);
  if (channel->first == nullptr) channels_.erase(channel);
}

void InputQueue::write(LpImageWriter& image) const {
  for (const InputChannel& channel : channels_)
    for (const Event* event = channel.first; event != nullptr; event = event->later)
      image.add(event->at, {channel.source, BlockPool::contents(event)});
}

void InputQueue::clear(BlockPool& pool) {
  for (InputChannel& channel : channels_) channel.pending = nullptr;
  heads_.clear();
  fossil_collect(kNever, pool);
}

std::vector<InputChannel>::iterator InputQueue::place_of(LpId source) {
  return std::ranges::lower_bound(channels_, source, {}, &InputChannel::source);
}

void InputQueue::submit_head(const InputChannel& channel) {
  if (channel.pending == nullptr) return;
  const Head head{channel.pending->at, channel.source};
  heads_.insert(std::ranges::lower_bound(heads_, head, runs_later), head);
}

void InputQueue::withdraw_head(const InputChannel& channel) {
  if (channel.pending != nullptr)
    heads_.erase(std::ranges::lower_bound(heads_, Head{channel.pending->at, channel.source}, runs_later));
}

}  // namespace vsim::runtime
