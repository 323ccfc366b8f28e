#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <random>

#include "codegen/kernel/program.h"
#include "codegen/kernel/vector_kernel.h"
#include "runtime/engine/sequential.h"
#include "runtime/timewarp/time_warp.h"
#include "tests/circuit/circuit_model.h"
#include "tests/circuit/plain_simulator.h"

namespace vsim::test {
namespace {

using codegen::JitMode;
using partition::Method;

/// VSIM_SEEDS multiplies the number of circuits tried, for longer runs.
std::uint64_t seeds(std::uint64_t quick) {
  const char* factor = std::getenv("VSIM_SEEDS");
  return quick * (factor != nullptr ? std::strtoull(factor, nullptr, 10) : 1);
}

std::string first_difference(const Circuit& circuit, const Waves& want, const Waves& got) {
  std::pair<ir::Tick, std::string> first{~ir::Tick{0}, ""};
  for (const auto& [one, other] : {std::pair(&want, &got), std::pair(&got, &want)}) {
    for (const auto& [net, wave] : *one) {
      for (const auto& [tick, value] : wave) {
        if (tick >= first.first) break;
        if (other->contains(net) && other->at(net).contains(tick) && other->at(net).at(tick) == value)
          continue;
        first = {tick, "net " + std::to_string(index(net)) + " of kind " +
                           std::to_string(static_cast<int>(circuit.netlist[net].kind)) + " at " +
                           std::to_string(tick)};
      }
    }
  }
  return first.second;
}

/// Returns the number of compiled kernels that ran.
std::uint64_t expect_plain_waves(const CircuitShape& shape, std::uint64_t count,
                                 std::initializer_list<partition::Options> partitions,
                                 JitMode jit = JitMode::Off) {
  std::uint64_t settled = 0;
  std::uint64_t kernels = 0;
  for (std::uint64_t seed = 1; seed <= count; ++seed) {
    const Circuit circuit = random_circuit(seed, shape);
    const std::optional<Waves> want = simulate_plainly(circuit);
    if (!want) continue;
    ++settled;
    for (const partition::Options& options : partitions) {
      CircuitModel model(circuit, options, jit);
      runtime::run_sequential(model, {});
      EXPECT_EQ(first_difference(circuit, *want, model.waves), "")
          << "seed " << seed << ", " << options.workers << " workers, LP size " << options.lp_size;
      kernels += model.cells.jit_kernels();
    }
  }
  EXPECT_GT(settled, count / 2);
  return kernels;
}

TEST(CellLps, EveryPartitionGivesThePlainWaves) {
  expect_plain_waves({.ticks = 60}, seeds(12),
                     {{},
                      {.lp_size = 1},
                      {.workers = 3, .lp_size = 7},
                      {.workers = 2, .method = Method::Dfs},
                      {.workers = 2}});
}

TEST(CellLps, UnitAndMixedDelayGatesGiveThePlainWaves) {
  for (const unsigned longest : {1, 9}) {
    expect_plain_waves({.ticks = 60, .word_percent = 0, .delay_percent = 95, .longest_delay = longest},
                       seeds(4), {{}, {.workers = 2, .lp_size = 10}, {.workers = 2}});
  }
}

TEST(CellLps, DelaysBeyondTheWheelGiveThePlainWaves) {
  expect_plain_waves({.cells = 12, .ticks = 6000, .delay_percent = 50, .longest_delay = 5000}, seeds(2),
                     {{}});
}

TEST(CellLps, LookaheadChangesNothingThatTheTestbenchSees) {
  unsigned with_lookahead = 0;
  for (std::uint64_t seed = 1; seed <= seeds(30); ++seed) {
    const Circuit circuit = random_circuit(seed, {.cells = 40,
                                                  .ticks = 500,
                                                  .longest_pause = 30,
                                                  .word_percent = 10,
                                                  .delay_percent = 60,
                                                  .unknown_percent = 0});
    const partition::Options options{.workers = static_cast<std::uint32_t>(1 + seed % 2),
                                     .method = Method::Dfs};
    CircuitModel plain(circuit, options, JitMode::Off);
    if (!std::exchange(plain.graph.coupled_ticks, std::nullopt)) continue;
    ++with_lookahead;
    CircuitModel ahead(circuit, options, JitMode::Off);
    plain.sampled = ahead.sampled = true;
    const runtime::Statistics without = runtime::run_sequential(plain, {});
    runtime::run_interleaved(ahead, {.threads = options.workers}, {.seed = seed});
    EXPECT_GT(without.total.events_committed, 0U);
    EXPECT_EQ(first_difference(circuit, plain.waves, ahead.waves), "") << "seed " << seed;
  }
  EXPECT_GE(with_lookahead, seeds(5));
}

/// Deep unit-delay logic that glitches a lot and is looked at seldom.
Circuit glitching_circuit(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  Circuit circuit{.last_tick = 2000};
  ir::Netlist& netlist = circuit.netlist;
  netlist.delays.push_back({1, 1, 1});
  constexpr std::uint32_t kInputs = 12;
  while (netlist.size() < kInputs)
    netlist.add(ir::CellKind::External, 1, {}, static_cast<std::uint32_t>(ir::Driver::Stimulus));
  while (netlist.size() < 300) {
    std::vector<ir::NetId> inputs(1 + random() % 4);
    for (ir::NetId& input : inputs)
      input = ir::NetId{netlist.size() - 1 - static_cast<std::uint32_t>(random() % kInputs)};
    const auto kind = static_cast<unsigned>(ir::CellKind::Xnor) - random() % (random() % 2 == 0 ? 2 : 6);
    const ir::NetId gate = netlist.add(static_cast<ir::CellKind>(kind), 1, inputs);
    netlist[gate].delay = 1;
    if (random() % 8 == 0) circuit.observed.behaviour_nets.push_back(gate);
  }
  for (ir::Tick tick = 0; tick < circuit.last_tick; tick += 40 + random() % 120) {
    for (std::uint32_t input = 0; input < kInputs; ++input) {
      circuit.stimulus[tick].emplace_back(ir::NetId{input},
                                          ir::Word{random() % 2, random() % 100 == 0 ? 1U : 0U});
    }
  }
  return circuit;
}

TEST(CellLps, WaveformWordsGiveTheSameValuesAndEventsForLessWork) {
  std::uint64_t work_by_events = 0;
  std::uint64_t work_by_words = 0;
  for (std::uint64_t seed = 1; seed <= seeds(6); ++seed) {
    const Circuit circuit = glitching_circuit(seed);
    CircuitModel by_events(circuit, {}, JitMode::Off);
    CircuitModel by_words(circuit, {}, JitMode::Off);
    by_events.graph.coupled_ticks.reset();
    by_events.sampled = by_words.sampled = true;
    const runtime::Counters want = runtime::run_sequential(by_events, {}).total;
    const runtime::Counters got = runtime::run_sequential(by_words, {}).total;
    EXPECT_EQ(first_difference(circuit, by_events.waves, by_words.waves), "") << "seed " << seed;
    EXPECT_EQ(got.events_committed, want.events_committed) << "seed " << seed;
    work_by_events += want.work_committed;
    work_by_words += got.work_committed;
  }
  EXPECT_LT(work_by_words, work_by_events / 2);
}

TEST(TimeWarp, RandomNetlistsRollBackAndMigrateToTheSequentialWaves) {
  runtime::Counters total;
  for (std::uint64_t seed = 1; seed <= seeds(16); ++seed) {
    const bool gates = seed % 4 == 0;
    const Circuit circuit = random_circuit(seed, {.ticks = 80,
                                                  .longest_pause = 20,
                                                  .word_percent = gates ? 0U : 50U,
                                                  .delay_percent = gates ? 95U : 50U,
                                                  .longest_delay = seed % 8 == 0 ? 1U : 6U,
                                                  .library_cells = !gates});
    CircuitModel whole(circuit, {}, JitMode::Off);
    const runtime::Statistics want = runtime::run_sequential(whole, {});
    if (whole.unsettled) continue;

    const auto ranks = static_cast<std::uint32_t>(1 + seed % 3);
    CircuitModel cut(circuit, {.workers = 2 * ranks, .lp_size = seed % 5 == 0 ? 1U : 12U}, JitMode::Off);
    runtime::RunOptions options{.threads = 2, .control_round_seconds = 100e-6, .seed = seed};
    options.window.policy = runtime::WindowOptions::Policy::Off;
    options.balance = {.policy = runtime::BalanceOptions::Policy::Random, .rounds = 5};
    const runtime::Statistics got = runtime::run_interleaved(
        cut, options, {.seed = seed, .ranks = ranks, .longest_delay_seconds = 10e-6});
    EXPECT_EQ(first_difference(circuit, whole.waves, cut.waves), "") << "seed " << seed;
    EXPECT_EQ(got.total.events_committed, want.total.events_committed) << "seed " << seed;
    total += got.total;
  }
  EXPECT_GT(total.stragglers, 0U);
  EXPECT_GT(total.rb_messages, 0U);
  EXPECT_GT(total.cascaded_rollbacks, 0U);
  EXPECT_GT(total.migrations, 0U);
}

/// Takes up another partition, and another engine, at every rest. Returns how many there were.
unsigned run_regrouping(CircuitModel& model, std::uint64_t seed, runtime::Statistics& statistics) {
  const std::atomic<bool> end_at_rest = true;
  std::mt19937_64 random(seed);
  const auto one_to = [&](std::uint32_t most) { return static_cast<std::uint32_t>(1 + random() % most); };
  for (unsigned rests = 0;; ++rests) {
    runtime::RunOptions options{
        .threads = model.graph.workers, .control_round_seconds = 5e-6, .end_at_rest = &end_at_rest};
    options.window.policy = runtime::WindowOptions::Policy::Off;
    statistics.append(options.threads == 1 ? runtime::run_sequential(model, options)
                                           : runtime::run_interleaved(model, options, {.seed = random()}));
    if (statistics.ending != runtime::Ending::AtRest) return rests;
    model.regroup({.workers = one_to(3),
                   .method = one_to(2) == 1 ? Method::Dfs : Method::Metis,
                   .lp_size = one_to(3) == 1 ? one_to(20) : 0,
                   .lps_per_worker = one_to(2)},
                  statistics.end_time.tick);
  }
}

TEST(TimeWarp, RegroupingAtRestChangesNoWaveAndNoEventCount) {
  unsigned rests = 0;
  for (std::uint64_t seed = 1; seed <= seeds(16); ++seed) {
    const bool gates = seed % 4 == 0;
    const Circuit circuit = random_circuit(seed, {.ticks = 600,
                                                  .longest_pause = 60,
                                                  .word_percent = gates ? 0U : 50U,
                                                  .delay_percent = gates ? 90U : 20U,
                                                  .longest_delay = seed % 8 == 0 ? 1U : 4U});
    CircuitModel whole(circuit, {}, JitMode::Off);
    CircuitModel regrouped(circuit, {.workers = 2}, JitMode::Off);
    const runtime::Statistics want = runtime::run_sequential(whole, {});
    if (whole.unsettled) continue;
    runtime::Statistics got;
    rests += run_regrouping(regrouped, seed, got);
    EXPECT_EQ(first_difference(circuit, whole.waves, regrouped.waves), "") << "seed " << seed;
    EXPECT_EQ(got.total.events_committed, want.total.events_committed) << "seed " << seed;
  }
  EXPECT_GT(rests, seeds(50));
}

TEST(Kernels, CompiledCodeGivesThePlainWaves) {
  EXPECT_GT(expect_plain_waves({.cells = 300, .ticks = 40, .word_percent = 85, .delay_percent = 0}, seeds(6),
                               {{}}, JitMode::Always),
            0U);
}

/// Runs a kernel both ways on random inputs, of which `unknown_percent` are x or z.
void expect_same_as_interpreter(const codegen::Program& program, codegen::Kernel kernel,
                                codegen::VectorKernel& vector, unsigned unknown_percent,
                                std::mt19937& random) {
  const auto lasting = static_cast<std::ptrdiff_t>(program.data.scratch_end);
  std::vector<std::uint8_t> want = program.arena;
  std::generate(want.begin() + lasting, want.end(), [&] {
    return codegen::code_of(ir::Word{random(), random() % 100 < unknown_percent ? 1U : 0U});
  });
  std::vector<std::uint8_t> got = want;
  codegen::interpret(kernel, {want.data(), program.data.tables.data(), &program.data});
  vector.run({got.data(), program.data.tables.data(), &program.data});
  EXPECT_TRUE(std::equal(want.begin() + lasting, want.end(), got.begin() + lasting))
      << unknown_percent << "% unknown";
}

TEST(Kernels, VectorCodeAgreesWithTheInterpreter) {
  if (!codegen::VectorKernel::is_supported()) GTEST_SKIP() << "this processor has no AVX-512 VBMI";
  std::mt19937 random(1);
  unsigned vectorised = 0;
  for (std::uint64_t seed = 1; seed <= seeds(4); ++seed) {
    // Without unknown constants there are only plain gates; with them, tables of every sort.
    const Circuit circuit = random_circuit(seed, {.cells = 3000,
                                                  .ticks = 0,
                                                  .word_percent = 0,
                                                  .delay_percent = 0,
                                                  .unknown_percent = seed % 2 == 0 ? 0U : 10U,
                                                  .widest_primitive = 4});
    const codegen::Program program = codegen::compile(
        circuit.netlist, partition::partition(circuit.netlist, circuit.observed, {}), ir::kFirstCellLp);
    for (const codegen::Block& block : program.blocks) {
      const auto vector = codegen::VectorKernel::make(block.ops.of(program.ops), program.data);
      if (!vector) continue;
      ++vectorised;
      for (const unsigned unknown_percent : {0, 2, 0, 40, 100}) {
        expect_same_as_interpreter(program, block.ops.of(program.ops), *vector, unknown_percent, random);
      }
    }
  }
  EXPECT_GE(vectorised, seeds(4));
}

TEST(Partition, WalksAChainTooDeepForRecursion) {
  Circuit circuit;
  ir::NetId net =
      circuit.netlist.add(ir::CellKind::External, 1, {}, static_cast<std::uint32_t>(ir::Driver::Stimulus));
  circuit.stimulus[0] = {{net, {1, 0}}};
  for (int gate = 0; gate < 300'001; ++gate) net = circuit.netlist.add(ir::CellKind::Nand, 1, {&net, 1});
  circuit.observed.behaviour_nets = {net};
  CircuitModel model(circuit, {.workers = 3, .method = Method::Dfs}, JitMode::Off);
  runtime::run_sequential(model, {});
  EXPECT_EQ(model.waves, (Waves{{net, {{0, {0, 0}}}}}));
  EXPECT_LT(partition::measure(circuit.netlist, model.graph).imbalance, 1.01);
}

TEST(Partition, MinCutSeparatesInterleavedCircuits) {
  ir::Netlist netlist;
  netlist.clockings.push_back({.edges = {ir::kPosedge}});
  const ir::NetId clock = netlist.add(ir::CellKind::External, 1);
  std::array ends{clock, clock};
  for (int flop = 0; flop < 1000; ++flop) {
    ir::NetId& end = ends[flop % 2];
    end = netlist.add(ir::CellKind::Register, 1, std::array{end, clock});
  }
  const auto cut = [&](Method method) {
    return partition::measure(netlist, partition::partition(netlist, {}, {.workers = 2, .method = method}))
        .cut_nets;
  };
  EXPECT_EQ(cut(Method::Dfs), 2U);
  EXPECT_EQ(cut(Method::Metis), 0U);
}

}  // namespace
}  // namespace vsim::test
