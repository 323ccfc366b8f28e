#include "runtime/transport/rank_transport.h"

#include <thread>

namespace vsim::runtime {
namespace {

using namespace std::chrono_literals;

/// A wait this long may mean that the worker awaited is stuck behind this one, on the same core.
constexpr double kSuspiciousWaitSeconds = 4e-6;

double workers_per_core(const World& world, std::uint32_t threads) {
  return std::max(static_cast<double>(threads) / allowed_cores(),
                  static_cast<double>(world.ranks_on_host() * threads) /
                      std::max(1U, std::thread::hardware_concurrency()));
}

}  // namespace

RankTransport::RankTransport(const World& world, std::uint32_t threads)
    : rank_(world.rank()), threads_(threads), placement_(threads) {
  for (std::uint32_t thread = 0; thread < threads; ++thread)
    endpoints_.emplace_back(*this, thread, workers_per_core(world, threads));
  if (world.size() > 1) network_ = world.connect();
}

RankTransport::~RankTransport() {
  if (network_) network_->close();
}

/// Whichever thread gets the lock sorts the packets for all, and so is the one producer of those queues.
void RankTransport::poll_network() {
  const std::unique_lock lock(network_lock_, std::try_to_lock);
  if (!lock) return;
  for (Bytes packet; !(packet = network_->receive()).empty();) {
    ByteReader reader(packet);
    const auto thread = reader.get_last<std::uint32_t>();
    endpoints_[thread].deliver(thread, reader.rest());
  }
}

RankTransport::Endpoint::Endpoint(RankTransport& rank, std::uint32_t thread, double workers_per_core)
    : rank_(rank), thread_(thread), idle_policy_(workers_per_core, [] { return spare_cores() < 0; }) {
  const std::size_t chunk_bytes = std::clamp<std::size_t>((256 << 10) / rank.threads_, 4 << 10, 32 << 10);
  for (std::uint32_t from = 0; from < rank.threads_; ++from)
    inbox_.push_back(std::make_unique<PacketQueue>(chunk_bytes));
}

void RankTransport::Endpoint::send(std::uint32_t worker, ByteBuffer& packet) {
  const std::uint32_t rank = worker / rank_.threads_;
  const std::uint32_t thread = worker % rank_.threads_;
  if (rank == rank_.rank_) {
    rank_.endpoints_[thread].deliver(thread_, packet.bytes());
    packet.clear();
    return;
  }
  packet.put(thread);
  const std::scoped_lock lock(rank_.network_lock_);
  rank_.network_->send(rank, packet);
}

Bytes RankTransport::Endpoint::receive() {
  if (next_queue_ == 0 && rank_.network_) rank_.poll_network();
  while (next_queue_ < inbox_.size()) {
    if (const Bytes packet = inbox_[next_queue_]->pop(); !packet.empty()) return packet;
    ++next_queue_;
  }
  next_queue_ = 0;
  return {};
}

void RankTransport::Endpoint::deliver(std::uint32_t from_thread, Bytes packet) {
  inbox_[from_thread]->push(packet);
  // A fence here would slow every packet. Without one a wake-up is lost once in a long while, and the
  // sleeper's time-out makes up for it.
  if (!drowsy_.load(std::memory_order_relaxed)) return;
  if (const std::scoped_lock lock(bed_); !drowsy_.exchange(false)) return;
  doorbell_.notify_one();
}

void RankTransport::Endpoint::find_core() {
  if (idle_policy_.has_own_core()) rank_.placement_.keep_apart(thread_, seconds());
}

void RankTransport::Endpoint::wait(double idle_since) {
  const double now = seconds();
  switch (idle_policy_.choose(idle_since, now)) {
    case IdlePolicy::Action::Spin:
      if (now - idle_since > kSuspiciousWaitSeconds) rank_.placement_.keep_apart(thread_, now);
      return relax();
    case IdlePolicy::Action::Yield: std::this_thread::yield(); return idle_policy_.note_yield(now, seconds());
    case IdlePolicy::Action::Sleep: return sleep();
  }
}

void RankTransport::Endpoint::sleep() {
  // The first call only raises the flag: the worker looks for packets once more before it sleeps.
  if (!drowsy_.exchange(true)) return;
  std::unique_lock lock(bed_);
  // Another rank cannot ring the doorbell.
  doorbell_.wait_for(lock, rank_.network_ ? 20us : 1000us, [&] { return !drowsy_.load(); });
  lock.unlock();
  find_core();
}

}  // namespace vsim::runtime
