// Window Racer and its ablations against the reference scheduler.
#include "runtime/racer/racer.h"

#include <gtest/gtest.h>

#include "runtime/engine/sequential.h"
#include "runtime/racer/window.h"
#include "tests/engines/random_model.h"

namespace vsim::runtime::testing {
namespace {

TEST(RacerWindow, OnlyShrinksAndThenOpensAHundredTimesAsWide) {
  racer::Window window;
  racer::Window::View mine;
  racer::Window::View theirs;
  window.open({10}, kNever);
  window.refresh(mine);
  EXPECT_EQ(mine.bound, VirtualTime{11});
  window.open({20}, kNever);
  window.refresh(mine);
  window.refresh(theirs);
  EXPECT_EQ(mine.bound, VirtualTime{120});
  EXPECT_FALSE(window.has_shrunk());

  window.exclude({23, 5}, theirs);
  window.exclude({50}, mine);
  EXPECT_EQ(mine.bound, (VirtualTime{23, 5}));
  EXPECT_TRUE(window.has_shrunk());

  window.open({30}, kNever);
  window.refresh(mine);
  EXPECT_EQ(mine.bound, VirtualTime{330});
  window.open({kNever.tick - 5}, {kNever.tick - 2});
  window.refresh(mine);
  EXPECT_EQ(mine.bound, VirtualTime{kNever.tick - 2});
}

TEST(Racer, EqualsTheReferenceThroughStragglersAndShrinkingWindows) {
  for (const Engine engine : {Engine::Racer, Engine::Mtb, Engine::S3a}) {
    Counters total;
    std::uint64_t windows_shrunk = 0;
    for (std::uint32_t seed = 0; seed < 12; ++seed) {
      Shape shape{.seed = seed, .lps = 5 + 6 * seed, .ticks = 16};
      if (seed % 3 == 0) shape.stop_tick = 12;
      RandomModel model(shape);
      // A tiny memory bound ends rounds at yet other places.
      const Statistics statistics = run_racer(
          model,
          {.engine = engine, .threads = 1 + seed % 4, .uncommitted_bytes = seed % 5 == 0 ? 200U : 1U << 20});
      ASSERT_TRUE(model.trace == reference_trace(shape)) << statistics.engine << ", seed " << seed;

      RandomModel again(shape);
      const Statistics sequential = run_sequential(again, {});
      EXPECT_EQ(statistics.total.events_committed, sequential.total.events_committed);
      EXPECT_EQ(statistics.ending, sequential.ending);
      total += statistics.total;
      windows_shrunk += statistics.windows_shrunk;
    }
    EXPECT_GT(windows_shrunk, 0U);
    EXPECT_GT(total.events_rolled_back, 0U);
    // Minimum Time Buckets runs nothing at another thread's entities, so nothing can arrive there late.
    EXPECT_EQ(total.stragglers > 0, engine != Engine::Mtb);
  }
}

TEST(Racer, LetsALoneIrreversibleLpRunAhead) {
  for (std::uint32_t lps = 1; lps <= 3; ++lps) {
    const Shape shape{.seed = lps, .lps = lps, .ticks = 100, .stop_tick = 90};
    RandomModel model(shape);
    const Counters total = run_racer(model, {.threads = 2}).total;
    EXPECT_TRUE(model.trace == reference_trace(shape));
    EXPECT_LT(total.certain_steps + total.speculative_steps,
              total.events_committed + total.events_rolled_back);
  }
}

TEST(Racer, SharesCheckpointsWithTheSequentialEngine) {
  for (const bool racer_saves : {true, false}) {
    std::atomic<bool> interrupt = false;
    Shape shape{.ticks = 20};
    const Trace whole = reference_trace(shape);
    shape.on_certain_event = [&](LpId lp, VirtualTime now) {
      if (index(lp) == 0 && now.tick >= 8) interrupt = true;
    };
    ByteBuffer saved;
    RandomModel first(shape);
    const RunOptions saving{
        .threads = 3,
        .interrupt = &interrupt,
        .checkpoint = {.save = [&](Bytes bytes) { saved.append(bytes); }, .on_interrupt = true}};
    EXPECT_EQ((racer_saves ? run_racer : run_sequential)(first, saving).ending, Ending::Interrupted);
    EXPECT_LT(first.trace.records.size(), whole.records.size());

    RandomModel second(shape);
    second.trace = {first.trace.printed, first.trace.records};
    (racer_saves ? run_sequential : run_racer)(second,
                                               {.threads = 2, .checkpoint = {.restore = saved.bytes()}});
    EXPECT_TRUE(second.trace == whole);
  }
}

TEST(Racer, PassesOnAnExceptionFromAnyThread) {
  for (const std::uint32_t failing_lp : {0, 1, 2}) {
    RandomModel model({.lps = 3, .ticks = kNever.tick, .on_certain_event = [&](LpId lp, VirtualTime now) {
                         if (index(lp) == failing_lp && now.tick >= 3) throw std::domain_error("failed");
                       }});
    EXPECT_THROW(run_racer(model, {.threads = 3}), std::domain_error);
  }
}

}  // namespace
}  // namespace vsim::runtime::testing
