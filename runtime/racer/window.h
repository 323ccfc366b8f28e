#pragma once

#include <algorithm>
#include <mutex>

#include "runtime/engine/virtual_time.h"
#include "runtime/racer/spinning.h"

namespace vsim::runtime::racer {

/// The stretch of virtual time that a round commits: from the earliest pending event up to, but without, a
/// bound that any thread may lower. The bound stays after the start, so steps at the start are certain.
class alignas(kCacheLine) Window {
 public:
  /// A thread's copy of the bound. Virtual time is too wide for one atomic word, so a version number says
  /// when the copy is out of date.
  struct View {
    VirtualTime bound;
    std::uint64_t version = 0;
  };

  /// Starts a round, a hundred times as wide as the last one came to be. No other thread may be running.
  void open(VirtualTime start, VirtualTime end_of_run) {
    constexpr std::uint64_t kGrowth = 100;
    const std::uint64_t last_width = std::min(bound_.tick - start_.tick, kNever.tick / kGrowth);
    const std::uint64_t width = std::max<std::uint64_t>(last_width * kGrowth, 1);
    start_ = start;
    bound_ =
        std::min(width <= kNever.tick - start.tick ? VirtualTime{start.tick + width} : kNever, end_of_run);
    first_version_ = version_.fetch_add(1, std::memory_order_relaxed) + 1;
  }

  const VirtualTime& start() const { return start_; }
  bool has_shrunk() const { return version_.load(std::memory_order_relaxed) != first_version_; }

  void refresh(View& view) {
    if (version_.load(std::memory_order_acquire) == view.version) [[likely]]
      return;
    const std::lock_guard guard(lock_);
    view = {bound_, version_.load(std::memory_order_relaxed)};
  }
  /// Leaves `time` and everything later to another round.
  void exclude(const VirtualTime& time, View& view) {
    if (!(time < view.bound)) return;
    const std::lock_guard guard(lock_);
    if (time < bound_) {
      bound_ = time;
      version_.fetch_add(1, std::memory_order_release);
    }
    view = {bound_, version_.load(std::memory_order_relaxed)};
  }

 private:
  std::atomic<std::uint64_t> version_ = 0;
  VirtualTime start_;
  VirtualTime bound_;
  SpinLock lock_;
  std::uint64_t first_version_ = 0;
};

}  // namespace vsim::runtime::racer
