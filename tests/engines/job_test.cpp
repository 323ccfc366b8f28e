// Real threads, and real ranks when the program runs under mpirun.
#include <gtest/gtest.h>

#include "runtime/run/run.h"
#include "tests/engines/random_model.h"

namespace vsim::runtime::testing {
namespace {

const World& world() {
  static const World instance;
  return instance;
}

bool on_last_rank() { return world().rank() + 1 == world().size(); }

Statistics expect_reference_on_rank_0(const Shape& shape, const RunOptions& options) {
  RandomModel model(shape);
  Statistics statistics = run(model, options, world());
  EXPECT_TRUE(world().rank() != 0 || model.trace == reference_trace(shape));
  return statistics;
}

TEST(Job, EqualsTheReferenceOnEachEngine) {
  for (const Engine engine : {Engine::Sequential, Engine::TimeWarp}) {
    for (const std::uint32_t threads : {1, 2, 3}) {
      const Statistics statistics = expect_reference_on_rank_0(
          {.seed = threads, .ticks = 20, .stop_tick = 15}, {.engine = engine, .threads = threads});
      EXPECT_EQ(statistics.ending, Ending::Stopped);
    }
  }
}

TEST(Job, MigratesLps) {
  const Statistics statistics = expect_reference_on_rank_0(
      {.ticks = 40}, {.threads = 2,
                      .window = {.policy = WindowOptions::Policy::Off},
                      .balance = {.policy = BalanceOptions::Policy::Random, .rounds = 1},
                      .control_round_seconds = 0});
  EXPECT_TRUE(world().rank() != 0 || statistics.total.migrations > 0);
}

TEST(Job, CarriesLargeMessages) {
  expect_reference_on_rank_0({.lps = 6, .ticks = 3, .longest_payload = 700'000}, {.threads = 2});
}

TEST(Job, HeedsAnInterruptOnAnyRank) {
  const std::atomic<bool> interrupt = on_last_rank();
  RandomModel model({.ticks = kNever.tick});
  EXPECT_EQ(run(model, {.threads = 2, .interrupt = &interrupt}, world()).ending, Ending::Interrupted);
}

TEST(Job, AFailureEndsEveryRank) {
  struct CannotCreate : RandomModel {
    using RandomModel::RandomModel;
    std::unique_ptr<LogicalProcess> create(LpId lp) override {
      if (index(lp) == 2 * world().size() - 1) throw std::domain_error("failed");
      return RandomModel::create(lp);
    }
  } cannot_create(Shape{});
  struct CannotSummarize : RandomModel {
    using RandomModel::RandomModel;
    void summarize(LpId lp, const LogicalProcess& process, ByteBuffer& summary) override {
      if (index(lp) == 2 * world().size() - 1) throw std::domain_error("failed");
      process.save(summary);
    }
  } cannot_summarize({.ticks = 3});
  struct CannotCommit : RandomModel {
    using RandomModel::RandomModel;
    void commit(VirtualTime, LpId, Bytes) override { throw std::domain_error("failed"); }
  } cannot_commit({.ticks = kNever.tick});

  const auto expect_failure = [](Model& model, bool fails_here) {
    const RunOptions options{.threads = 2, .balance = {.policy = BalanceOptions::Policy::Off}};
    if (fails_here)
      EXPECT_THROW(run(model, options, world()), std::domain_error);
    else
      EXPECT_THROW(run(model, options, world()), PeerFailure);
  };
  expect_failure(cannot_create, on_last_rank());
  expect_failure(cannot_summarize, on_last_rank());
  expect_failure(cannot_commit, world().rank() == 0);
}

TEST(Job, SharesStringsAndOutcomes) {
  std::string text = world().rank() == 0 ? std::string(100'000, 'a') : "";
  world().broadcast(text);
  EXPECT_EQ(text, std::string(100'000, 'a'));

  const std::string own(world().rank(), 'b');
  const std::vector<std::string> parts = world().gather(own);
  EXPECT_EQ(parts.size(), world().rank() == 0 ? world().size() : 0);
  for (std::size_t rank = 0; rank < parts.size(); ++rank) EXPECT_EQ(parts[rank], std::string(rank, 'b'));

  EXPECT_EQ(world().agree({}).exit_code, 0);
  const Outcome agreed = world().agree(on_last_rank() ? Outcome{3, "full disk"} : Outcome{});
  EXPECT_EQ(agreed.exit_code, 3);
  EXPECT_EQ(agreed.message, "full disk");
}

}  // namespace
}  // namespace vsim::runtime::testing
