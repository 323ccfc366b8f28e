#include "runtime/control/balance_controller.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace vsim::runtime {
namespace {

using BalancePolicy = BalanceOptions::Policy;

constexpr const char* kMoveNothing = "move nothing";

}  // namespace

BalanceController::BalanceController(const BalanceOptions& options, std::uint64_t seed)
    : options_(options),
      actions_(bandit_actions(options)),
      learner_(actions_.size(), options.epsilon, 0, seed),
      random_(seed) {}

std::vector<BalanceController::Action> BalanceController::bandit_actions(const BalanceOptions& options) {
  std::vector<Action> actions;
  for (const BalancePolicy algorithm : {BalancePolicy::Computation, BalancePolicy::Communication})
    for (const std::uint32_t percent : {options.percent, options.percent / 2})
      for (const std::uint32_t max_lps : {options.max_lps, std::max(1U, options.max_lps / 3)})
        actions.push_back({algorithm, percent, max_lps});
  actions.emplace_back();
  return actions;
}

BalanceDecision BalanceController::decide(const Loads& loads, double commit_rate) {
  switch (options_.policy) {
    case BalancePolicy::Auto: return level_lasting_imbalance(loads, commit_rate);
    case BalancePolicy::Random: return match_at_random(loads.work.size());
    case BalancePolicy::Bandit:
      if (const std::optional<double> reward = reward_(commit_rate)) learner_.reward(*reward);
      return apply(actions_[learner_.choose()], loads);
    default: return apply({options_.policy, options_.percent, options_.max_lps}, loads);
  }
}

BalanceDecision BalanceController::apply(const Action& action, const Loads& loads) {
  if (action.algorithm == BalancePolicy::Off) return {kMoveNothing};
  const bool computation = action.algorithm == BalancePolicy::Computation;
  return {
      fmt::format("{}, P {}%, L {}", computation ? "computation" : "communication", action.percent,
                  action.max_lps),
      (computation ? match_by_computation : match_by_communication)(loads, action.percent, action.max_lps)};
}

/// Levels the pairs whose sender was overloaded twice running, and backs off while that brings no speed.
BalanceDecision BalanceController::level_lasting_imbalance(const Loads& loads, double commit_rate) {
  constexpr double kWorthwhileGain = 1.03;
  constexpr std::uint32_t kLongestRest = 32;
  if (const std::optional<double> before = std::exchange(rate_before_move_, std::nullopt)) {
    const bool paid = commit_rate > *before * kWorthwhileGain;
    rest_ = paid ? 0 : next_rest_;
    next_rest_ = paid ? 1 : std::min(2 * next_rest_, kLongestRest);
  }
  std::vector<Transfer> transfers = match_by_computation(loads, 50, ~0U);
  const std::vector<Transfer> suspected = std::exchange(suspected_, transfers);
  if (rest_ != 0) {
    --rest_;
    return {kMoveNothing};
  }
  std::erase_if(transfers, [&](const Transfer& transfer) {
    return std::ranges::find(suspected, transfer.sender, &Transfer::sender) == suspected.end();
  });
  if (transfers.empty()) return {kMoveNothing};
  suspected_.clear();
  rate_before_move_ = commit_rate;
  return {"level the load", std::move(transfers)};
}

BalanceDecision BalanceController::match_at_random(std::size_t workers) {
  std::vector<std::uint32_t> order(workers);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::shuffle(order, random_);
  BalanceDecision decision{"random"};
  for (std::size_t first = 0; first + 1 < workers; first += 2)
    if (random_() % 2 == 0)
      decision.transfers.push_back({Transfer::Aim::Random, order[first], order[first + 1], options_.max_lps});
  return decision;
}

}  // namespace vsim::runtime
