// Palaniswamy and Wilsey, Scheduling Time Warp Processes Using Adaptive Control Techniques, 1994.
#pragma once

#include <cstdint>

namespace vsim::runtime {

/// How productive an LP's recent speculation was. The higher `index`, the sooner it should run.
class UsefulWork {
 public:
  void note_step(std::uint64_t events) {
    processed_ += static_cast<float>(events);
    if (++steps_ < kMeasurementSteps) return;
    steps_ = 0;
    for (float* count : {&processed_, &undone_, &undone_steps_, &rb_messages_}) *count /= 2;
  }
  void note_undone_step(std::uint64_t events) {
    undone_ += static_cast<float>(events);
    ++undone_steps_;
  }
  void note_rb_message() { ++rb_messages_; }

  /// Equation 7, in which rollbacks times their mean length is the steps undone. Each count is one higher,
  /// so that an LP that never rolled back has an index too.
  float index() const {
    return (processed_ + 1) / ((undone_ + 1) * (rb_messages_ + 1) * (undone_steps_ + 1));
  }

 private:
  /// The counts halve after this many steps.
  static constexpr std::uint32_t kMeasurementSteps = 32;

  std::uint32_t steps_ = 0;
  float processed_ = 0;
  float undone_ = 0;
  float undone_steps_ = 0;
  float rb_messages_ = 0;
};

}  // namespace vsim::runtime
