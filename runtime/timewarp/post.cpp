#include "runtime/timewarp/post.h"

namespace vsim::runtime {

Post::Post(Transport& transport, std::uint32_t self, std::uint32_t workers)
    : transport_(transport),
      self_(self),
      horizon_(self, workers),
      bound_(horizon_.bound()),
      peers_(workers) {}

void Post::publish(const VirtualTime& floor) {
  account_.clear();
  for (const std::uint32_t worker : batches_) {
    const VirtualTime earliest = std::exchange(peers_[worker].earliest, kNever);
    put_item(account_, packet::Sent{worker, earliest});
    horizon_.note_sent(self_, worker, earliest);
  }
  for (const std::uint32_t worker : unacknowledged_) {
    put_item(account_, packet::Received{worker, peers_[worker].batches_received});
    peers_[worker].acknowledged = true;
  }
  put_item(account_, packet::Floor{floor});
  for (std::uint32_t worker = 0; worker < workers(); ++worker) {
    if (worker == self_) continue;
    ByteBuffer& out = peers_[worker].packet;
    if (out.empty()) out.put(self_);
    out.append(account_.bytes());
    bytes_published_ += out.size();
    transport_.send(worker, out);
  }
  batches_.clear();
  unacknowledged_.clear();
  presumed_floor_ = floor;
  urgent_ = false;
}

Bytes Post::receive() {
  if (ByteBuffer& own = peers_[self_].packet; !own.empty()) {
    std::swap(own, looped_back_);
    own.clear();
    return looped_back_.bytes();
  }
  return transport_.receive();
}

void Post::update_bound() {
  bound_ = horizon_.bound();
  for (const std::uint32_t worker : batches_) bound_ = std::min(bound_, peers_[worker].earliest);
}

void Post::note(std::uint32_t from, const packet::Sent& sent) {
  if (sent.to != self_) return horizon_.note_sent(from, static_cast<std::uint32_t>(sent.to), sent.earliest);
  ++peers_[from].batches_received;
  if (std::exchange(peers_[from].acknowledged, false)) unacknowledged_.push_back(from);
  presumed_floor_ = std::min(presumed_floor_, sent.earliest);
}

void Post::note(std::uint32_t from, const packet::Received& received) {
  horizon_.note_received(static_cast<std::uint32_t>(received.from), from, received.batches);
}

}  // namespace vsim::runtime
