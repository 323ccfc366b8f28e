#pragma once

#include <algorithm>
#include <functional>
#include <utility>

namespace vsim::runtime {

/// Decides how an idle worker passes the time. Spinning answers fastest, but wastes a core that another
/// worker may need. Yielding suits workers that share a core, but hands a busy program a whole time slice.
/// Sleeping wastes nothing, but waking is slow.
class IdlePolicy {
 public:
  enum class Action { Spin, Yield, Sleep };

  /// `is_crowded` tells whether some thread of the machine is waiting for a core.
  IdlePolicy(double workers_per_core, std::function<bool()> is_crowded)
      : workers_per_core_(workers_per_core), is_crowded_(std::move(is_crowded)) {}

  bool has_own_core() const { return workers_per_core_ <= 1; }

  /// All times are in seconds.
  Action choose(double idle_since, double now) {
    if (has_own_core()) return spin_or_sleep(idle_since, now);
    const bool lasting = now - idle_since > kYieldingSeconds * workers_per_core_;
    return lasting || now < shun_yielding_until_ ? Action::Sleep : Action::Yield;
  }
  void note_yield(double before, double after) {
    if (after - before > kSlowYieldSeconds && workers_per_core_ <= kCrowded)
      shun_yielding_until_ = after + kVerdictSeconds;
  }

 private:
  static constexpr double kLongestSpinSeconds = 1e-3;
  static constexpr double kLongestStepSeconds = 20e-3;
  static constexpr double kShortestSpinSeconds = 10e-6;
  static constexpr double kYieldingSeconds = 3e-3;
  /// A yield that takes this long gave the core to a busy program.
  static constexpr double kSlowYieldSeconds = 1e-3;
  /// For how long a sign of competition for the cores is heeded.
  static constexpr double kVerdictSeconds = 20e-3;
  /// With more workers than this on a core, every packet would wake a crowd, so they yield come what may.
  static constexpr double kCrowded = 2;

  /// Each spin in vain halves the next.
  Action spin_or_sleep(double idle_since, double now) {
    if (idle_since == slept_through_) return Action::Sleep;
    if (now > spin_restored_at_ + kVerdictSeconds) {
      spin_restored_at_ = now;
      spin_seconds_ = kLongestSpinSeconds;
    }
    if (now - std::max(idle_since, last_uncrowded_) < spin_seconds_) return Action::Spin;
    // A long step of another worker is no reason to sleep: a virtual machine can be slow to give the core
    // back.
    if (now - idle_since < kLongestStepSeconds && !is_crowded_()) {
      last_uncrowded_ = now;
      return Action::Spin;
    }
    spin_seconds_ = std::max(spin_seconds_ / 2, kShortestSpinSeconds);
    slept_through_ = idle_since;
    return Action::Sleep;
  }

  double workers_per_core_;
  std::function<bool()> is_crowded_;
  double last_uncrowded_ = 0;
  double spin_seconds_ = kLongestSpinSeconds;
  double spin_restored_at_ = 0;
  double slept_through_ = -1;  ///< The start of the last wait that outlasted its spin.
  double shun_yielding_until_ = 0;
};

}  // namespace vsim::runtime
