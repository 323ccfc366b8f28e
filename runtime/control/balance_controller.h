#pragma once

#include <string>

#include "runtime/control/action_learner.h"
#include "runtime/control/load_matching.h"
#include "runtime/engine/options.h"

namespace vsim::runtime {

struct BalanceDecision {
  std::string choice;
  std::vector<Transfer> transfers;
};

/// Decides which workers hand LPs to which. The bandit is algorithm 3 of Meraji, Zhang and Tropper.
class BalanceController {
 public:
  BalanceController(const BalanceOptions& options, std::uint64_t seed);

  /// From the loads and the commit rate since the last decision.
  BalanceDecision decide(const Loads& loads, double commit_rate);

 private:
  struct Action {
    BalanceOptions::Policy algorithm = BalanceOptions::Policy::Off;
    std::uint32_t percent = 0;
    std::uint32_t max_lps = 0;
  };

  static std::vector<Action> bandit_actions(const BalanceOptions& options);
  static BalanceDecision apply(const Action& action, const Loads& loads);
  BalanceDecision level_lasting_imbalance(const Loads& loads, double commit_rate);
  BalanceDecision match_at_random(std::size_t workers);

  BalanceOptions options_;
  std::vector<Action> actions_;
  CommitRateReward reward_;
  ActionLearner learner_;
  std::mt19937_64 random_;

  // The state of `Auto`.
  std::vector<Transfer> suspected_;
  std::optional<double> rate_before_move_;
  std::uint32_t rest_ = 0;       ///< Decisions to sit out.
  std::uint32_t next_rest_ = 1;  ///< Doubles with each move that does not pay.
};

}  // namespace vsim::runtime
