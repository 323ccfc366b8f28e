#include "runtime/control/window_controller.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace vsim::runtime {
namespace {

using WindowPolicy = WindowOptions::Policy;

/// The learners' actions, in eighths of a period. The paper has the whole periods.
constexpr std::array<std::uint64_t, 12> kEighths{0, 1, 2, 4, 8, 16, 24, 32, 40, 48, 56, 64};

}  // namespace

std::uint64_t initial_window(const WindowOptions& options) {
  return options.policy == WindowPolicy::Fixed ? options.ticks : kUnboundedWindow;
}

WindowController::WindowController(const WindowOptions& options, std::uint32_t workers, std::uint64_t seed)
    : policy_(options.policy),
      learner_(kEighths.size(), options.epsilon, policy_ == WindowPolicy::QLearning ? options.gamma : 0,
               seed),
      search_(workers, options, seed),
      random_(seed),
      windows_(workers, initial_window(options)) {}

bool WindowController::adapts() const {
  return policy_ != WindowPolicy::Auto && policy_ != WindowPolicy::Off && policy_ != WindowPolicy::Fixed;
}

std::string WindowController::decide(double commit_rate, std::uint64_t period) {
  period = std::min(period, kUnboundedWindow / (2 * kEighths.back()));
  const std::optional<double> reward = reward_(commit_rate);
  if (policy_ == WindowPolicy::Random) return adopt(random_chromosome(windows_.size(), random_), period);
  if (policy_ == WindowPolicy::Genetic) {
    if (reward) search_.judge(commit_rate);
    return adopt(search_.current(), period) + (search_.converged() ? ", converged" : "");
  }
  if (reward) learner_.reward(*reward);
  const std::uint64_t eighths = kEighths[learner_.choose()];
  std::ranges::fill(windows_, (period * eighths + 7) / 8);
  return fmt::format("{} periods", static_cast<double>(eighths) / 8);
}

std::string WindowController::adopt(const Chromosome& periods, std::uint64_t period) {
  std::string choice;
  for (std::size_t worker = 0; worker < windows_.size(); ++worker) {
    windows_[worker] = periods[worker] * period;
    choice += fmt::format("{} ", periods[worker]);
  }
  return choice + "periods";
}

}  // namespace vsim::runtime
