#pragma once

#include <cstdint>
#include <random>

#include "runtime/transport/transport.h"

namespace vsim::runtime {

/// Estimates the wall time that a worker spends in steps. Reading the clock costs as much as a short step, so
/// only a random few are timed.
class StepTimer {
 public:
  template <class Run>
  auto run(const Transport& clock, Run step) {
    if (--until_sample_ != 0) return step();
    until_sample_ = 1 + random_() % (2 * kStepsPerSample - 1);
    const double start = clock.seconds();
    const auto result = step();
    seconds_ += kStepsPerSample * (clock.seconds() - start);
    return result;
  }
  double seconds() const { return seconds_; }

 private:
  static constexpr unsigned kStepsPerSample = 16;

  std::uint64_t until_sample_ = kStepsPerSample;
  std::minstd_rand random_;
  double seconds_ = 0;
};

}  // namespace vsim::runtime
