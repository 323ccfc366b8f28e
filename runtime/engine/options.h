// How a run is carried out. No option changes its result.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <vector>

#include "runtime/engine/bytes.h"
#include "runtime/engine/virtual_time.h"

namespace vsim::runtime {

/// `Auto` is sequential on one worker and Time Warp on more.
/// `Mtb` and `S3a` are the two ablations of Window Racer.
enum class Engine { Auto, Sequential, TimeWarp, Racer, Mtb, S3a };

/// Bounds optimism: a worker runs no uncertain event later than GVT plus its window.
struct WindowOptions {
  enum class Policy { Auto, Off, Fixed, Bandit, QLearning, Genetic, Random };

  Policy policy = Policy::Auto;
  /// The window of `Fixed`. For the learned policies, unless 0, the unit in place of `Model::period`.
  std::uint64_t ticks = 0;
  double epsilon = 0.1;       ///< How often the bandit and Q-learning explore.
  double gamma = 0.9;         ///< Q-learning's discount.
  std::uint32_t rounds = 10;  ///< Control rounds over which a choice is judged.
  std::uint32_t population = 12;
  double mutation = 0.05;
  bool universal_sampling = true;  ///< Choose parents by stochastic universal sampling, else by roulette.
};

/// Moves LPs between workers during the run.
struct BalanceOptions {
  /// `Random` moves LPs for no reason, to test migration.
  enum class Policy { Auto, Off, Computation, Communication, Bandit, Random };

  Policy policy = Policy::Auto;
  std::uint32_t rounds = 10;    ///< C: control rounds between decisions.
  std::uint32_t percent = 20;   ///< P: the share of workers that send LPs. At least one does.
  std::uint32_t max_lps = 150;  ///< L: the most LPs that a worker sends at a time.
  double epsilon = 0.1;         ///< How often the bandit explores.
};

/// Which of its LPs a worker runs next.
enum class Scheduler { Timestamp, UsefulWork };

/// Totals since the start of the run.
struct WorkerProgress {
  std::uint64_t work = 0;   ///< Committed `Step::work`.
  double step_seconds = 0;  ///< Wall time in steps, estimated from a sample of them.
};

struct Progress {
  VirtualTime committed;  ///< Everything earlier is final.
  std::uint64_t events_committed = 0;
  double seconds = 0;
  std::vector<WorkerProgress> workers;  ///< Under Time Warp only.
};

/// A checkpoint is a committed cut: every LP's state, and the messages that cross the cut.
struct CheckpointOptions {
  /// Called on worker 0, after `Model::commit` has had every record before the cut and none after it.
  /// Empty on rank 0 means no checkpoints.
  std::function<void(Bytes checkpoint)> save;
  double every_seconds = 0;  ///< 0 is never.
  /// Set it, from a signal handler for instance, to ask for one checkpoint. The engine clears it.
  std::atomic<bool>* request = nullptr;
  bool on_interrupt = false;  ///< Save one before an interrupted run ends.
  /// What `save` was given, on every rank, to go on from there with any engine and number of workers.
  Bytes restore;
};

struct RunOptions {
  Engine engine = Engine::Auto;
  std::uint32_t threads = 1;  ///< Workers in each rank; the same on all of them.
  WindowOptions window;
  BalanceOptions balance;
  Scheduler scheduler = Scheduler::Timestamp;
  /// The least wall time of a control round, the GVT round in which workers report to the controllers.
  double control_round_seconds = 0.001;
  /// A worker stops speculating while it holds more undo records and messages than this.
  std::size_t uncommitted_bytes = std::size_t{32} << 20;
  std::uint64_t seed = 1;  ///< For the controllers.
  bool record_history = false;

  /// Set it on any rank, from a signal handler for instance, to end the run at a committed time.
  const std::atomic<bool>* interrupt = nullptr;
  /// Called on worker 0 about ten times a second.
  std::function<void(const Progress&)> progress;
  CheckpointOptions checkpoint;
  /// While it is set on rank 0, the sequential engine and Time Warp look for a *rest* at which to end: a time
  /// when all that is pending is the irreversible LPs' own events in later ticks. The model can then go on in
  /// another run, with other LPs.
  const std::atomic<bool>* end_at_rest = nullptr;
};

}  // namespace vsim::runtime
