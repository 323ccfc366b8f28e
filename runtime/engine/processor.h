// What code that shares memory between threads needs to know of the processor.
#pragma once

#include <cstddef>

namespace vsim::runtime {

inline constexpr std::size_t kCacheLine = 64;

/// Call it in each turn of a loop that waits for another thread.
inline void relax() {
#if defined(__x86_64__)
  __builtin_ia32_pause();
#endif
}

}  // namespace vsim::runtime
