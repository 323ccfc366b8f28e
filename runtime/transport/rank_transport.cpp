#include "runtime/transport/rank_transport.h"

#include <thread>

namespace vsim::runtime {
namespace {

using namespace std::chrono_literals;

/// An idle worker with a core of its own spins for this long. Then it yields, and at last it sleeps.
constexpr double kSpinSeconds = 4e-6;
constexpr double kYieldingSeconds = 3e-3;
/// A yield that takes this long gave the core to a busy program. A sleeper would have got it back on waking.
constexpr double kSlowYieldSeconds = 1e-3;
constexpr double kShunYieldingSeconds = 20e-3;
/// Falling asleep and being woken costs about this much.
constexpr double kWakingSeconds = 30e-6;
/// With more workers than this on a core, every packet would wake a crowd, so they yield come what may.
constexpr double kCrowded = 2;

double workers_per_core(const World& world, std::uint32_t threads) {
  return std::max(static_cast<double>(threads) / allowed_cores(),
                  static_cast<double>(world.ranks_on_host() * threads) /
                      std::max(1U, std::thread::hardware_concurrency()));
}

void relax_processor() {
#if defined(__x86_64__)
  __builtin_ia32_pause();
#endif
}

}  // namespace

RankTransport::RankTransport(const World& world, std::uint32_t threads)
    : rank_(world.rank()),
      threads_(threads),
      workers_per_core_(workers_per_core(world, threads)),
      placement_(threads) {
  for (std::uint32_t thread = 0; thread < threads; ++thread) endpoints_.emplace_back(*this, thread);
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

RankTransport::Endpoint::Endpoint(RankTransport& rank, std::uint32_t thread) : rank_(rank), thread_(thread) {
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
  if (rank_.workers_per_core_ <= 1) rank_.placement_.keep_apart(thread_, seconds());
}

void RankTransport::Endpoint::wait(double idle_since) {
  const double crowding = rank_.workers_per_core_;
  const double now = seconds();
  const bool shuns_yielding = now < shun_yielding_until_;
  if (crowding <= 1 && now - idle_since < (shuns_yielding ? kWakingSeconds : kSpinSeconds))
    return relax_processor();
  if (shuns_yielding || now - idle_since > kYieldingSeconds * std::max(crowding, 1.0)) return sleep();
  find_core();
  std::this_thread::yield();
  if (const double after = seconds(); after - now > kSlowYieldSeconds && crowding <= kCrowded)
    shun_yielding_until_ = after + kShunYieldingSeconds;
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
