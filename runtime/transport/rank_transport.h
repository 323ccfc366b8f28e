#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>

#include "runtime/engine/observer.h"
#include "runtime/transport/core_placement.h"
#include "runtime/transport/idle_policy.h"
#include "runtime/transport/packet_queue.h"
#include "runtime/transport/transport.h"
#include "runtime/transport/world.h"

namespace vsim::runtime {

/// The transports of the threads of one rank: a queue between each two, and the network to other ranks.
class RankTransport {
 public:
  class Endpoint final : public Transport {
   public:
    Endpoint(RankTransport& rank, std::uint32_t thread, double workers_per_core);

    void send(std::uint32_t worker, ByteBuffer& packet) override;
    Bytes receive() override;
    double seconds() const override { return rank_.stopwatch_.seconds(); }
    /// Passes a little time, the more politely the longer the worker has been idle.
    void wait(double idle_since);
    /// Moves the calling thread off the core of another worker, if there are cores enough.
    void find_core();

   private:
    friend RankTransport;

    void deliver(std::uint32_t from_thread, Bytes packet);
    void sleep();

    RankTransport& rank_;
    std::uint32_t thread_;
    /// By sending thread. This thread's own place takes what comes from other ranks.
    std::vector<std::unique_ptr<PacketQueue>> inbox_;
    /// Calls of `receive` sweep the queues once, and then return nothing once.
    alignas(kCacheLine) std::uint32_t next_queue_ = 0;
    IdlePolicy idle_policy_;
    alignas(kCacheLine) std::atomic<bool> drowsy_ = false;
    std::mutex bed_;
    std::condition_variable doorbell_;
  };

  /// Collective.
  RankTransport(const World& world, std::uint32_t threads);
  /// Collective.
  ~RankTransport();

  Endpoint& endpoint(std::uint32_t thread) { return endpoints_[thread]; }

 private:
  void poll_network();

  Stopwatch stopwatch_;
  std::uint32_t rank_;
  std::uint32_t threads_;
  CorePlacement placement_;
  std::deque<Endpoint> endpoints_;
  std::unique_ptr<Network> network_;
  alignas(kCacheLine) std::mutex network_lock_;
};

}  // namespace vsim::runtime
