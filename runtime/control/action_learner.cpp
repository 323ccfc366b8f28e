#include "runtime/control/action_learner.h"

#include <algorithm>

namespace vsim::runtime {

ActionLearner::ActionLearner(std::size_t actions, double epsilon, double discount, std::uint64_t seed)
    : values_(actions), trials_(actions), epsilon_(epsilon), discount_(discount), random_(seed) {}

std::size_t ActionLearner::choose() {
  if (const auto untried = std::ranges::find(trials_, 0); untried != trials_.end())
    chosen_ = static_cast<std::size_t>(untried - trials_.begin());
  else if (std::bernoulli_distribution(epsilon_)(random_))
    chosen_ = random_() % values_.size();
  else
    chosen_ = best();
  return chosen_;
}

void ActionLearner::reward(double reward) {
  // A running mean at first. The step then stays put, or the learner could not follow a change.
  constexpr double kLeastStep = 0.2;
  const double step = std::max(kLeastStep, 1 / static_cast<double>(++trials_[chosen_]));
  // An action's first value leaves out the future, which would favour whichever is tried last.
  const double future = trials_[chosen_] > 1 ? discount_ * values_[best()] : 0;
  values_[chosen_] += step * (reward + future - values_[chosen_]);
}

std::size_t ActionLearner::best() const {
  return static_cast<std::size_t>(std::ranges::max_element(values_) - values_.begin());
}

}  // namespace vsim::runtime
