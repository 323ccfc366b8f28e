// The controllers on synthetic rewards.
#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <set>

#include "runtime/control/balance_controller.h"
#include "runtime/control/regroup_controller.h"
#include "runtime/control/speculation_predictor.h"
#include "runtime/control/useful_work.h"
#include "runtime/control/window_controller.h"
#include "runtime/transport/idle_policy.h"

namespace vsim::runtime {
namespace {

/// Runs `decisions` in which the rate peaks at a window of `best`, and returns how often the last hundred
/// chose it.
int times_chosen(WindowController& controller, std::uint64_t best, int decisions) {
  std::mt19937_64 random(best);
  int hits = 0;
  for (int left = decisions; left > 0; --left) {
    const double distance = std::abs(std::log2((controller.window(0) + 1.0) / (best + 1.0)));
    controller.decide(1000 / (1 + distance) + std::normal_distribution<>(0, 10)(random), 80);
    hits += left <= 100 && controller.window(0) == best;
  }
  return hits;
}

TEST(WindowController, LearnersFindTheBestWindowAndFollowAChange) {
  for (const auto policy : {WindowOptions::Policy::Bandit, WindowOptions::Policy::QLearning}) {
    WindowController controller({.policy = policy}, 2, 1);
    EXPECT_GT(times_chosen(controller, 20, 300), 80);
    EXPECT_GT(times_chosen(controller, 160, 2000), 80);
  }
}

TEST(WindowController, TheRandomBaselineGivesEachWorkerWholePeriods) {
  WindowController controller({.policy = WindowOptions::Policy::Random}, 64, 1);
  controller.decide(1, 10);
  std::set<std::uint64_t> windows;
  for (std::uint32_t worker = 0; worker < 64; ++worker) windows.insert(controller.window(worker));
  EXPECT_EQ(windows, (std::set<std::uint64_t>{10, 20, 30, 40, 50, 60, 70, 80}));
}

double distance_after_search(GeneticSearch& search, const Chromosome& best, int trials) {
  const auto distance = [&] {
    return std::transform_reduce(best.begin(), best.end(), search.current().begin(), 0.0, std::plus(),
                                 [](double a, double b) { return std::abs(a - b); });
  };
  for (int trial = 0; trial < trials; ++trial) search.judge(1000 / (1 + distance()));
  EXPECT_TRUE(search.converged());
  return distance();
}

TEST(GeneticSearch, ConvergesNearTheBestWindowsAndFollowsAChange) {
  for (const bool universal : {false, true}) {
    double first = 0;
    double second = 0;
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      GeneticSearch search(4, {.universal_sampling = universal}, seed);
      first += distance_after_search(search, {1, 7, 3, 1}, 1000) / 10;
      second += distance_after_search(search, {8, 1, 8, 6}, 1000) / 10;
    }
    // A random chromosome is 12 and 13 away on average.
    EXPECT_LT(first, 2.5);
    EXPECT_LT(second, 2.5);
  }
}

Loads four_workers() {
  return {.work = {100, 10, 80, 20}, .traffic = {{0, 1, 2, 9}, {0, 0, 30, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}}};
}

TEST(LoadMatching, ComputationPairsHeavyWithLightByTraffic) {
  const std::vector<Transfer> two = match_by_computation(four_workers(), 50, 7);
  ASSERT_EQ(two.size(), 2);
  EXPECT_EQ(std::tuple(two[0].sender, two[0].receiver, two[0].max_lps), std::tuple(0, 3, 7));
  EXPECT_DOUBLE_EQ(two[0].share, 0.4);
  EXPECT_EQ(std::tuple(two[1].sender, two[1].receiver), std::tuple(2, 1));
  EXPECT_EQ(match_by_computation(four_workers(), 1, 7).size(), 1);
  EXPECT_TRUE(match_by_computation({{100, 97}, {{0, 0}, {0, 0}}}, 50, 7).empty());
}

TEST(LoadMatching, CommunicationPairsTheTalkersAndTheHeavierSends) {
  const std::vector<Transfer> one = match_by_communication(four_workers(), 20, 7);
  ASSERT_EQ(one.size(), 1);
  EXPECT_EQ(std::tuple(one[0].sender, one[0].receiver), std::tuple(2, 1));
}

TEST(LoadMatching, TheSenderPicksTalkersThatDoNotOvershoot) {
  const std::vector<LpLoad> lps{
      {0, false, 5, 99}, {1, true, 60, 50}, {2, true, 15, 0}, {3, true, 10, 9}, {4, true, 10, 0}};
  using Ids = std::vector<std::uint32_t>;
  EXPECT_EQ(pick_lps(lps, {.max_lps = 9, .share = 0.25}, 0), (Ids{3, 2}));
  EXPECT_EQ(pick_lps(lps, {.max_lps = 1, .share = 0.25}, 0), (Ids{3}));
  EXPECT_EQ(pick_lps(lps, {.aim = Transfer::Aim::Communication, .max_lps = 9, .share = 0.25}, 0), (Ids{3}));
}

TEST(BalanceController, TheBanditFindsTheBestActionAndFollowsAChange) {
  BalanceController controller({.policy = BalanceOptions::Policy::Bandit}, 1);
  std::string choice;
  for (const std::string best : {"communication, P 10%, L 50", "move nothing"}) {
    int hits = 0;
    for (int left = 500; left > 0; --left) {
      choice = controller.decide(four_workers(), choice == best ? 1300 : 1000).choice;
      hits += left <= 100 && choice == best;
    }
    EXPECT_GT(hits, 80) << best;
  }
}

TEST(BalanceController, AutoWaitsForALastingImbalanceAndBacksOffWhenMovesDoNotPay) {
  BalanceController controller({}, 1);
  EXPECT_TRUE(controller.decide(four_workers(), 1000).transfers.empty());
  EXPECT_EQ(controller.decide(four_workers(), 1000).transfers.size(), 2);
  int moves = 0;
  for (int decision = 0; decision < 100; ++decision)
    moves += !controller.decide(four_workers(), 1000).transfers.empty();
  EXPECT_LT(moves, 10);
}

/// Reports of a run, a tenth of a second apart.
class SyntheticRun {
 public:
  explicit SyntheticRun(const RegroupController::Options& options) : controller(options) {}

  /// Each worker spends its share of the time in steps. Returns the first advice within `reports`.
  std::optional<RegroupAdvice> run(int reports, std::vector<double> shares, std::uint64_t ticks = 1000) {
    progress.workers.resize(shares.size());
    for (; reports > 0; --reports) {
      progress.seconds += 0.1;
      progress.committed.tick += ticks;
      for (std::size_t worker = 0; worker < shares.size(); ++worker) {
        progress.workers[worker].work += static_cast<std::uint64_t>(shares[worker] * 1e8);
        progress.workers[worker].step_seconds += shares[worker] * 0.1;
      }
      if (const std::optional<RegroupAdvice> advice = controller.observe(progress)) return advice;
    }
    return std::nullopt;
  }

  RegroupController controller;
  Progress progress;
};

TEST(RegroupController, SplitsOnceAnUnevenLoadHasWastedWhatThatCosts) {
  SyntheticRun run({.cost_seconds = 1, .may_split = true});
  EXPECT_FALSE(run.run(1000, {0.9, 0.8}));
  EXPECT_FALSE(run.run(20, {0.1, 0.9}));
  const RegroupAdvice advice = run.run(10, {0.9, 0.1}).value();
  EXPECT_EQ(advice.move, RegroupAdvice::Move::Split);
  EXPECT_NEAR(advice.share, 0.4, 0.01);
  EXPECT_FALSE(run.run(1000, {0.9, 0.1}));
}

TEST(RegroupController, MergesWorkersThatWaitAndSpreadsThemWhenTheWorkGrows) {
  SyntheticRun run({.cost_seconds = 1, .may_merge = true});
  EXPECT_FALSE(run.run(1000, {0.7, 0.7}));
  EXPECT_EQ(run.run(30, {0.3, 0.3}).value().move, RegroupAdvice::Move::Merge);
  run.controller.note_move(RegroupAdvice::Move::Merge);
  EXPECT_FALSE(run.run(1000, {}, 2000));
  EXPECT_EQ(run.run(30, {}, 100).value().move, RegroupAdvice::Move::Spread);
}

TEST(UsefulWork, RanksByRecentRollbacks) {
  UsefulWork reformed;
  UsefulWork relapsed;
  for (int step = 0; step < 1000; ++step) {
    reformed.note_step(5);
    relapsed.note_step(5);
    if (step % 4 == 0) (step < 500 ? reformed : relapsed).note_undone_step(5);
    EXPECT_TRUE(step != 499 || reformed.index() < relapsed.index());
  }
  EXPECT_GT(reformed.index(), relapsed.index());
}

TEST(SpeculationPredictor, ShunsASiteThatFailsUntilItRecovers) {
  SpeculationPredictor predictor;
  const auto site = SpeculationPredictor::site_of_large_lp(LpId{2}, {5, 1, 0}, {5, 0, 0}, 0);
  EXPECT_EQ(site, SpeculationPredictor::site_of_large_lp(LpId{2}, {15, 1, 0}, {15, 0, 0}, 0));
  int failures = 0;
  for (int attempt = 0; attempt < 1000; ++attempt) {
    if (!predictor.allows(site)) continue;
    predictor.note_rolled_back(site);
    ++failures;
  }
  EXPECT_LT(failures, 10);
  int successes = 0;
  for (int attempt = 0; attempt < 1000; ++attempt) {
    if (!predictor.allows(site)) continue;
    predictor.note_committed(site);
    ++successes;
  }
  EXPECT_GT(successes, 800);
}

TEST(IdlePolicy, SpinsLessWhileSpinningFails) {
  IdlePolicy policy(1, [] { return true; });
  EXPECT_EQ(policy.choose(0, 0.0008), IdlePolicy::Action::Spin);
  EXPECT_EQ(policy.choose(0, 0.002), IdlePolicy::Action::Sleep);
  EXPECT_EQ(policy.choose(0.003, 0.0038), IdlePolicy::Action::Sleep);
  EXPECT_EQ(policy.choose(1, 1.0008), IdlePolicy::Action::Spin);
}

TEST(IdlePolicy, SitsOutALongStepWhileNobodyWantsTheCore) {
  IdlePolicy policy(1, [] { return false; });
  EXPECT_EQ(policy.choose(0, 0.005), IdlePolicy::Action::Spin);
  EXPECT_EQ(policy.choose(0, 0.5), IdlePolicy::Action::Sleep);
}

TEST(IdlePolicy, SharesACoreByYieldingUnlessThatIsSlow) {
  IdlePolicy policy(1.5, [] { return true; });
  EXPECT_EQ(policy.choose(0, 0), IdlePolicy::Action::Yield);
  policy.note_yield(0, 0.004);
  EXPECT_EQ(policy.choose(0.005, 0.005), IdlePolicy::Action::Sleep);
  EXPECT_EQ(policy.choose(1, 1), IdlePolicy::Action::Yield);
}

}  // namespace
}  // namespace vsim::runtime
