// The engines against the reference scheduler, with Time Warp on the deterministic transport.
#include <gtest/gtest.h>

#include "runtime/engine/sequential.h"
#include "runtime/timewarp/time_warp.h"
#include "tests/engines/random_model.h"

namespace vsim::runtime::testing {
namespace {

using Window = WindowOptions::Policy;
using Balance = BalanceOptions::Policy;

Shape varied_shape(std::uint64_t seed) {
  return {.seed = seed,
          .lps = static_cast<std::uint32_t>(2 + seed * 7 % 39),
          .ticks = 30,
          .stop_tick = seed % 3 == 0 ? std::optional<std::uint64_t>(seed % 25) : std::nullopt,
          .work = seed % 2 == 0 ? 100U : 5000U};
}

RunOptions brisk_options(std::uint32_t threads, Window window, Balance balance = Balance::Off) {
  return {.threads = threads,
          .window = {.policy = window, .ticks = 2, .rounds = 1},
          .balance = {.policy = balance, .rounds = 1},
          .control_round_seconds = 20e-6};
}

Statistics expect_reference_result(const Shape& shape, const RunOptions& options, std::uint32_t ranks = 1) {
  RandomModel model(shape);
  Statistics statistics = run_interleaved(model, options, {.seed = shape.seed, .ranks = ranks});
  EXPECT_TRUE(model.trace == reference_trace(shape)) << "seed " << shape.seed;
  return statistics;
}

/// The part of `whole` up to and including `last`.
std::vector<Trace::Record> records_until(const Trace& whole, const VirtualTime& last) {
  std::vector<Trace::Record> records = whole.records;
  std::erase_if(records, [&](const Trace::Record& record) { return last < std::get<VirtualTime>(record); });
  return records;
}

Statistics run_on(std::uint32_t workers, Model& model, RunOptions options, std::uint64_t seed) {
  options.threads = 1;
  return workers == 1 ? run_sequential(model, options)
                      : run_interleaved(model, options, {.seed = seed, .ranks = workers});
}

TEST(Sequential, EqualsTheReference) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    const Shape shape = varied_shape(seed);
    RandomModel model(shape);
    const Statistics statistics = run_sequential(model, {});
    EXPECT_TRUE(model.trace == reference_trace(shape)) << "seed " << seed;
    EXPECT_EQ(statistics.ending, shape.stop_tick ? Ending::Stopped : Ending::Exhausted);
  }
}

TEST(TimeWarp, RollsBackToTheReferenceResult) {
  Counters total;
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    const Shape shape = varied_shape(seed);
    const Statistics statistics = expect_reference_result(shape, brisk_options(1 + seed % 5, Window::Off));
    RandomModel model(shape);
    const Statistics sequential = run_sequential(model, {});
    EXPECT_EQ(statistics.total.events_committed, sequential.total.events_committed);
    EXPECT_EQ(statistics.ending, sequential.ending);
    EXPECT_EQ(statistics.end_time, sequential.end_time);
    total += statistics.total;
  }
  EXPECT_GT(total.stragglers, 100);
  EXPECT_GT(total.rb_messages, 100);
  EXPECT_GT(total.cascaded_rollbacks, 100);
  EXPECT_GT(total.certain_steps, 100);
}

TEST(TimeWarp, NoControllerChangesTheResult) {
  std::uint32_t seed = 100;
  for (const Window window :
       {Window::Auto, Window::Fixed, Window::Bandit, Window::QLearning, Window::Genetic, Window::Random}) {
    for (const Balance balance :
         {Balance::Auto, Balance::Computation, Balance::Communication, Balance::Bandit}) {
      RunOptions options = brisk_options(2 + ++seed % 3, window, balance);
      options.scheduler = seed % 5 < 2 ? Scheduler::UsefulWork : Scheduler::Timestamp;
      expect_reference_result(varied_shape(seed), options);
    }
  }
}

TEST(TimeWarp, AWindowOfNothingNeverSpeculates) {
  RunOptions options = brisk_options(3, Window::Fixed);
  options.window.ticks = 0;
  EXPECT_EQ(expect_reference_result({.ticks = 20}, options).total.speculative_steps, 0);
}

TEST(TimeWarp, SurvivesRandomMigrations) {
  std::uint32_t seed = 200;
  for (const auto& [ranks, threads] :
       {std::pair{1U, 2U}, {2, 1}, {3, 1}, {2, 2}, {1, 5}, {7, 1}, {4, 4}, {8, 4}}) {
    Counters total;
    for (std::uint32_t repeat = 0; repeat < (ranks * threads < 8 ? 4 : 1); ++repeat) {
      Shape shape = varied_shape(++seed);
      if (ranks * threads >= 8) shape = {.seed = seed, .lps = 40, .ticks = 8};
      total +=
          expect_reference_result(shape, brisk_options(threads, Window::Off, Balance::Random), ranks).total;
    }
    EXPECT_GT(total.migrations, 0);
    EXPECT_GT(total.rollbacks, 0);
  }
}

TEST(TimeWarp, BalancersSpreadALopsidedLoad) {
  for (const Balance balance : {Balance::Auto, Balance::Computation, Balance::Bandit}) {
    const Statistics statistics = expect_reference_result(
        {.ticks = 600, .work = 5000, .all_start_on_worker_0 = true}, brisk_options(2, Window::Off, balance));
    EXPECT_GT(statistics.workers[1].lps, 5);
    EXPECT_GT(statistics.workers[0].lps, 5);
  }
}

TEST(TimeWarp, BoundsUncommittedWork) {
  RunOptions options = brisk_options(2, Window::Off);
  const Shape shape{.ticks = 100};
  constexpr std::size_t kBound = 1500;
  constexpr std::size_t kOneStep = 500;
  EXPECT_GT(expect_reference_result(shape, options).workers[1].peak_uncommitted_bytes, 3 * kBound);
  options.uncommitted_bytes = kBound;
  for (const WorkerStatistics& worker : expect_reference_result(shape, options).workers)
    EXPECT_LT(worker.peak_uncommitted_bytes, kBound + kOneStep);
}

TEST(Engines, AnInterruptedRunIsCompleteUpToItsEnd) {
  const Trace whole = reference_trace({.ticks = 200});
  for (std::uint32_t workers = 1; workers <= 4; ++workers) {
    std::atomic<bool> interrupt = false;
    RandomModel model({.ticks = 200, .on_certain_event = [&](LpId, VirtualTime now) {
                         interrupt = interrupt || now.tick > 9;
                       }});
    RunOptions options = brisk_options(1, Window::Off);
    options.interrupt = &interrupt;
    const Statistics statistics = run_on(workers, model, options, workers);
    EXPECT_EQ(statistics.ending, Ending::Interrupted);
    EXPECT_LT(statistics.end_time.tick, 200);
    EXPECT_TRUE(model.trace.records == records_until(whole, statistics.end_time));
  }
}

TEST(Engines, AFailureKeepsTheRecordsBeforeIt) {
  const Trace whole = reference_trace({});
  for (std::uint32_t workers = 1; workers <= 4; ++workers) {
    VirtualTime failed_at;
    RandomModel model({.on_certain_event = [&](LpId lp, VirtualTime now) {
      if (index(lp) != 0 || now.tick < 20) return;
      failed_at = now;
      throw std::domain_error("failed");
    }});
    EXPECT_THROW(run_on(workers, model, brisk_options(1, Window::Off), workers), std::domain_error);
    const VirtualTime tick_before{failed_at.tick - 1, kNever.phase, 0};
    EXPECT_TRUE(records_until(model.trace, tick_before) == records_until(whole, tick_before));
    EXPECT_TRUE(records_until(model.trace, failed_at) == model.trace.records);
  }
}

TEST(Engines, GoOnFromEachOthersCheckpoints) {
  for (std::uint32_t seed = 0; seed < 9; ++seed) {
    std::atomic<bool> request = false;
    Shape shape{.seed = seed, .ticks = 40, .work = 5000};
    const Trace whole = reference_trace(shape);
    shape.on_certain_event = [&](LpId, VirtualTime now) { request = request || now.tick < 15; };
    RandomModel first(shape);
    RandomModel second(shape);
    ByteBuffer saved;
    RunOptions options = brisk_options(1, Window::Off, Balance::Random);
    options.checkpoint.request = &request;
    options.checkpoint.save = [&](Bytes checkpoint) {
      saved.clear();
      saved.append(checkpoint);
      second.trace = first.trace;
    };
    run_on(1 + seed % 3, first, options, seed);
    EXPECT_TRUE(first.trace == whole);
    ASSERT_FALSE(second.trace.records.empty());
    EXPECT_LT(second.trace.records.size(), whole.records.size());
    options.checkpoint = {.restore = saved.bytes()};
    run_on(1 + seed / 3 * 2, second, options, seed);
    EXPECT_TRUE(second.trace == whole) << "seed " << seed;

    RandomModel other({.lps = 5});
    EXPECT_THROW(run_on(1 + seed % 2, other, options, seed), std::runtime_error);
  }
}

}  // namespace
}  // namespace vsim::runtime::testing
