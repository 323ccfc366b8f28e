#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

namespace vsim::runtime {

/// The cores that the calling thread may run on.
std::uint32_t allowed_cores();
/// The machine's cores less its threads that run or wait to, the caller included. It may be negative.
int spare_cores();

/// Keeps the threads of a rank on different cores without pinning them. In a virtual machine Linux often
/// starts or wakes a thread on the core of its waker, and leaves two threads that take turns there for
/// seconds.
class CorePlacement {
 public:
  /// The caller is thread 0.
  explicit CorePlacement(std::uint32_t threads);

  /// Notes where the calling thread is. If another is there too, moves it to a core that none of them uses.
  void keep_apart(std::uint32_t thread, double seconds);

 private:
  struct Place {
    std::atomic<int> core = -1;
    double next_move_at = 0;
  };

  void move_to_free_core();

  std::vector<Place> places_;
};

}  // namespace vsim::runtime
