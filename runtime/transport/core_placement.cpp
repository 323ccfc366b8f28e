#include "runtime/transport/core_placement.h"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <thread>

namespace vsim::runtime {

std::uint32_t allowed_cores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0)
    return std::max(1U, std::thread::hardware_concurrency());
  return static_cast<std::uint32_t>(CPU_COUNT(&allowed));
}

int spare_cores() {
  int running = 1;
  if (std::FILE* file = std::fopen("/proc/loadavg", "re")) {
    if (std::fscanf(file, "%*f %*f %*f %d", &running) != 1) running = 1;
    std::fclose(file);
  }
  static const auto online = static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN));
  return online - running;
}

CorePlacement::CorePlacement(std::uint32_t threads) : places_(threads) { places_[0].core = sched_getcpu(); }

void CorePlacement::keep_apart(std::uint32_t thread, double seconds) {
  constexpr double kSecondsBetweenMoves = 2e-3;
  Place& own = places_[thread];
  const int core = sched_getcpu();
  if (own.core != core) own.core = core;
  const auto shares_core = [&](const Place& other) { return &other != &own && other.core == core; };
  if (seconds < own.next_move_at || std::ranges::none_of(places_, shares_core)) return;
  own.next_move_at = seconds + kSecondsBetweenMoves;
  move_to_free_core();
  own.core = sched_getcpu();
}

/// This is only a hint, so a failure is ignored.
void CorePlacement::move_to_free_core() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
  cpu_set_t free = allowed;
  for (const Place& place : places_)
    if (const int core = place.core; core >= 0) CPU_CLR(core, &free);
  if (sched_setaffinity(0, sizeof free, &free) == 0) sched_setaffinity(0, sizeof allowed, &allowed);
}

}  // namespace vsim::runtime
