#include <gtest/gtest.h>

#include <numeric>

#include "runtime/run/run.h"
#include "tools/pdes/models/phold.h"
#include "tools/pdes/models/reactions.h"

namespace vsim::pdes {
namespace {

using runtime::Engine;
using runtime::Statistics;

Statistics simulate(runtime::Model& model, Engine engine, std::uint32_t threads = 1) {
  static const runtime::World world;
  return runtime::run(model, {.engine = engine, .threads = threads}, world);
}

/// `make(seed)` gives a model.
void expect_one_answer(auto make) {
  std::uint64_t stragglers = 0;
  std::uint64_t windows_shrunk = 0;
  for (std::uint32_t seed = 1; seed <= 4; ++seed) {
    auto reference = make(seed);
    const std::uint64_t events = simulate(reference, Engine::Sequential).total.events_committed;
    for (const Engine engine : {Engine::TimeWarp, Engine::Racer, Engine::Mtb, Engine::S3a}) {
      auto model = make(seed);
      const Statistics statistics = simulate(model, engine, 2 + seed % 2);
      EXPECT_EQ(statistics.total.events_committed, events) << statistics.engine << ", seed " << seed;
      EXPECT_EQ(model.checksum(), reference.checksum()) << statistics.engine << ", seed " << seed;
      if (engine != Engine::Racer) continue;
      stragglers += statistics.total.stragglers;
      windows_shrunk += statistics.windows_shrunk;
    }
  }
  EXPECT_GT(stragglers, 0U);
  EXPECT_GT(windows_shrunk, 0U);
}

TEST(Phold, HasOneAnswerOnEveryEngine) {
  expect_one_answer([](std::uint32_t seed) {
    return Phold(
        {.entities = 50, .epsilon_ratio = seed - 1.0, .aggregation = seed, .seed = seed, .end_time = 5});
  });
}

TEST(Phold, DependsOnTheSeedButNotOnAggregation) {
  const auto checksum = [](std::uint64_t seed, std::uint32_t aggregation) {
    Phold model({.entities = 100, .epsilon_ratio = 2, .aggregation = aggregation, .seed = seed});
    simulate(model, Engine::Sequential);
    return model.checksum();
  };
  EXPECT_EQ(checksum(1, 1), checksum(1, 7));
  EXPECT_EQ(checksum(1, 1), checksum(1, 1000));
  EXPECT_NE(checksum(1, 1), checksum(2, 1));
}

TEST(Phold, RunsAsManyEventsAsItsRatesSay) {
  // A Poisson number of chains, 20,000 on average, each geometric with mean 4 and variance 12.
  Phold model({.entities = 2000, .epsilon_ratio = 3, .end_time = 10});
  const double deviation = std::sqrt(20'000.0 * (12 + 4 * 4));
  EXPECT_NEAR(simulate(model, Engine::Sequential).total.events_committed, 80'000, 4 * deviation);
}

TEST(Reactions, HaveOneAnswerOnEveryEngine) {
  expect_one_answer([](std::uint32_t seed) {
    return ReactionNetwork(
        {.subvolumes = 3 * seed, .molecules = 6, .coupling = 2, .seed = seed, .end_time = 3});
  });
}

// Molecules are independent, and in the steady state each is of a species for a share of the time that is
// inverse to that species' rate. So each total is binomial. The tolerance is four standard deviations.
TEST(Reactions, ReachTheAnalyticSteadyState) {
  constexpr ReactionOptions kOptions{.subvolumes = 400, .molecules = 20, .coupling = 0.5, .end_time = 20};
  constexpr double kMolecules = kOptions.subvolumes * kOptions.molecules;
  ReactionNetwork model(kOptions);
  simulate(model, Engine::Sequential);
  const ReactionNetwork::Totals& totals = model.totals();
  EXPECT_EQ(std::accumulate(totals.molecules.begin(), totals.molecules.end(), 0.0), kMolecules);

  double cycle_time = 0;
  for (const double rate : ReactionNetwork::kRates) cycle_time += 1 / rate;
  for (std::uint32_t species = 0; species < ReactionNetwork::kSpecies; ++species) {
    const double share = 1 / ReactionNetwork::kRates[species] / cycle_time;
    EXPECT_NEAR(totals.molecules[species], kMolecules * share,
                4 * std::sqrt(kMolecules * share * (1 - share)))
        << "species " << species;
  }

  // Before each firing of the first reaction a molecule diffuses `coupling` times on average. The molecules'
  // unfinished cycles give the number of those firings.
  double first_firings = static_cast<double>(totals.cycle_firings);
  for (std::uint32_t species = 1; species < ReactionNetwork::kSpecies; ++species)
    first_firings += static_cast<double>(totals.molecules[species] * (ReactionNetwork::kSpecies - species));
  first_firings /= ReactionNetwork::kSpecies;
  EXPECT_NEAR(totals.diffusion_firings, kOptions.coupling * first_firings,
              4 * std::sqrt(first_firings * kOptions.coupling * (1 + kOptions.coupling)));
}

}  // namespace
}  // namespace vsim::pdes
