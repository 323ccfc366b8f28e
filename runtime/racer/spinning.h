// The waits of Window Racer, which are short unless a thread has lost its core.
#pragma once

#include <atomic>
#include <cstdint>
#include <thread>

#include "runtime/engine/processor.h"

namespace vsim::runtime::racer {

/// One byte, so that every entity can have its own.
class SpinLock {
 public:
  void lock() {
    constexpr unsigned kSpins = 256;
    while (held_.exchange(true, std::memory_order_acquire)) {
      for (unsigned spin = 0; held_.load(std::memory_order_relaxed); ++spin)
        spin < kSpins ? relax() : std::this_thread::yield();
    }
  }
  void unlock() { held_.store(false, std::memory_order_release); }

 private:
  std::atomic<bool> held_ = false;
};

/// A barrier at which one thread, the leader, does something alone while the others are held.
class Barrier {
 public:
  explicit Barrier(std::uint32_t threads)
      : followers_(threads - 1), spins_(threads <= std::thread::hardware_concurrency() ? kSpins : 0) {}

  template <class Alone>
  void lead(Alone alone) {
    const std::uint32_t passage = released_.load(std::memory_order_relaxed) + 1;
    await(arrived_, passage * followers_);
    alone();
    released_.store(passage);
    released_.notify_all();
  }
  void follow() {
    const std::uint32_t passage = released_.load(std::memory_order_relaxed) + 1;
    if (arrived_.fetch_add(1) + 1 == passage * followers_) arrived_.notify_one();
    await(released_, passage);
  }

 private:
  static constexpr unsigned kSpins = 2000;

  void await(const std::atomic<std::uint32_t>& counter, std::uint32_t wanted) const {
    unsigned spin = 0;
    for (std::uint32_t seen; (seen = counter.load(std::memory_order_acquire)) != wanted; ++spin)
      spin < spins_ ? relax() : counter.wait(seen, std::memory_order_acquire);
  }

  const std::uint32_t followers_;
  const unsigned spins_;
  // Both count up for the whole run, and wrap around together.
  alignas(kCacheLine) std::atomic<std::uint32_t> arrived_ = 0;
  alignas(kCacheLine) std::atomic<std::uint32_t> released_ = 0;
};

}  // namespace vsim::runtime::racer
