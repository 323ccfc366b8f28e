#pragma once

#include <vector>

#include "runtime/timewarp/horizon.h"
#include "runtime/timewarp/packet.h"
#include "runtime/transport/transport.h"

namespace vsim::runtime {

/// A worker's outgoing packets, one under way for each worker, and its account of what is in transit.
class Post {
 public:
  Post(Transport& transport, std::uint32_t self, std::uint32_t workers);

  std::uint32_t self() const { return self_; }
  std::uint32_t workers() const { return static_cast<std::uint32_t>(peers_.size()); }

  void send_event(std::uint32_t worker, const packet::Event& event, Bytes payload) {
    packet::append_counted(append(worker, event), payload);
    add_to_batch(worker, event.at);
  }
  void send_rollback(std::uint32_t worker, const packet::Rollback& rollback) {
    append(worker, rollback);
    add_to_batch(worker, rollback.sent);
  }
  /// Any other item, to any worker. One for this worker comes back through `receive`.
  template <class Item>
  void send(std::uint32_t worker, const Item& item) {
    append(worker, item);
    urgent_ = true;
  }
  template <class Item>
  void send(std::uint32_t worker, const Item& item, Bytes tail) {
    send(worker, item);
    packet::append_counted(peers_[worker].packet, tail);
  }
  template <class... Parts>
  void broadcast(const Parts&... parts) {
    for (std::uint32_t worker = 0; worker < workers(); ++worker) send(worker, parts...);
  }

  /// Whether `publish` would tell anyone anything.
  bool has_news(const VirtualTime& floor) const {
    return urgent_ || !batches_.empty() || floor != presumed_floor_;
  }
  /// Sends every packet, each with the worker's floor and its batches sent and received.
  void publish(const VirtualTime& floor);
  std::uint64_t bytes_published() const { return bytes_published_; }

  /// The next packet, or nothing.
  Bytes receive();
  void note(std::uint32_t from, const packet::Floor& floor) { horizon_.note_floor(from, floor.time); }
  void note(std::uint32_t from, const packet::Sent& sent);
  void note(std::uint32_t from, const packet::Received& received);

  /// Call this between packets.
  void update_bound();
  /// No other worker will run a step before this time.
  const VirtualTime& bound() const { return bound_; }

 private:
  struct Peer {
    ByteBuffer packet;
    VirtualTime earliest = kNever;  ///< In the batch under way.
    std::uint64_t batches_received = 0;
    bool acknowledged = true;
  };

  template <class Item>
  static void put_item(ByteBuffer& out, const Item& item) {
    out.put(Item::kTag);
    out.put(item);
  }
  template <class Item>
  ByteBuffer& append(std::uint32_t worker, const Item& item) {
    ByteBuffer& out = peers_[worker].packet;
    if (out.empty()) out.put(self_);
    put_item(out, item);
    return out;
  }
  void add_to_batch(std::uint32_t worker, const VirtualTime& time) {
    VirtualTime& earliest = peers_[worker].earliest;
    if (!(time < earliest)) return;
    if (earliest == kNever) batches_.push_back(worker);
    earliest = time;
    bound_ = std::min(bound_, time);
  }

  Transport& transport_;
  std::uint32_t self_;
  Horizon horizon_;
  VirtualTime bound_;
  std::vector<Peer> peers_;
  std::vector<std::uint32_t> batches_;         ///< The workers for which a batch is under way.
  std::vector<std::uint32_t> unacknowledged_;  ///< The workers with batches received since `publish`.
  /// What the others take this worker's floor to be, counting the batches that it has not acknowledged.
  VirtualTime presumed_floor_;
  bool urgent_ = false;
  std::uint64_t bytes_published_ = 0;
  ByteBuffer account_;
  ByteBuffer looped_back_;
};

}  // namespace vsim::runtime
