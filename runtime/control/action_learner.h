// Wang and Tropper, Optimizing Time Warp Simulation with Reinforcement Learning Techniques, 2007.
#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <vector>

namespace vsim::runtime {

/// Learns which of a few actions earns most, choosing epsilon-greedily once it has tried each. With a
/// discount of 0 it is the n-armed bandit, and otherwise Q-learning with one state.
class ActionLearner {
 public:
  ActionLearner(std::size_t actions, double epsilon, double discount, std::uint64_t seed);

  std::size_t choose();
  /// Credits the latest choice.
  void reward(double reward);
  std::size_t best() const;

 private:
  std::vector<double> values_;
  std::vector<std::uint64_t> trials_;
  double epsilon_;
  double discount_;
  std::mt19937_64 random_;
  std::size_t chosen_ = 0;
};

/// The papers' reward: the rate of committed events, less that of the first interval of the run.
class CommitRateReward {
 public:
  /// Nothing for the first interval, which sets the reference.
  std::optional<double> operator()(double commit_rate) {
    if (reference_) return commit_rate - *reference_;
    reference_ = commit_rate;
    return std::nullopt;
  }

 private:
  std::optional<double> reference_;
};

}  // namespace vsim::runtime
