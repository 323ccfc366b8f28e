#include "runtime/timewarp/time_warp.h"

#include <optional>
#include <system_error>
#include <thread>

#include "runtime/timewarp/worker.h"
#include "runtime/transport/delaying_transport.h"
#include "runtime/transport/rank_transport.h"

namespace vsim::runtime {
namespace {

using Workers = std::vector<std::unique_ptr<Worker>>;

void drive(Worker& worker, RankTransport::Endpoint& endpoint) {
  endpoint.find_core();
  while (!worker.finished()) {
    if (worker.advance()) continue;
    const double quiet_since = endpoint.seconds();
    while (!worker.advance()) endpoint.wait(quiet_since);
  }
}

Statistics outcome_of(const Workers& workers) {
  for (const auto& worker : workers)
    if (worker->failure()) std::rethrow_exception(worker->failure());
  return std::move(workers.front()->statistics());
}

}  // namespace

Statistics run_time_warp(Model& model, const RunOptions& options, const World& world) {
  RankTransport transport(world, options.threads);
  std::optional<Rank> rank;
  Workers workers;
  try {
    rank.emplace(model, options, world.rank(), world.size());
    for (std::uint32_t thread = 0; thread < options.threads; ++thread)
      workers.push_back(std::make_unique<Worker>(*rank, transport.endpoint(thread),
                                                 world.rank() * options.threads + thread));
  } catch (...) {
    // The other ranks would wait for ever for workers that do not exist.
    world.agree({.exit_code = 1});
    throw;
  }
  if (world.agree({}).exit_code != 0) throw PeerFailure();
  std::vector<std::jthread> threads;
  for (std::uint32_t thread = 1; thread < options.threads; ++thread) {
    try {
      threads.emplace_back(drive, std::ref(*workers[thread]), std::ref(transport.endpoint(thread)));
    } catch (const std::system_error& error) {
      workers[thread]->fail(std::make_exception_ptr(
          std::runtime_error(std::string("error: cannot start a worker thread: ") + error.what())));
    }
  }
  // A new thread may be waiting for this very core, and cannot leave it before it has run.
  if (!threads.empty()) std::this_thread::yield();
  drive(*workers.front(), transport.endpoint(0));
  threads.clear();
  return outcome_of(workers);
}

Statistics run_interleaved(Model& model, const RunOptions& options, const Interleaving& interleaving) {
  const std::uint32_t count = interleaving.ranks * options.threads;
  DelayingTransport transport(count, interleaving.seed, interleaving.longest_delay_seconds);
  std::deque<Rank> ranks;
  Workers workers;
  std::vector<Worker*> unfinished;
  for (std::uint32_t worker = 0; worker < count; ++worker) {
    if (worker % options.threads == 0)
      ranks.emplace_back(model, options, worker / options.threads, interleaving.ranks);
    workers.push_back(std::make_unique<Worker>(ranks.back(), transport.endpoint(worker), worker));
    unfinished.push_back(workers.back().get());
  }
  std::mt19937_64 random(interleaving.seed);
  while (!unfinished.empty()) {
    Worker* worker = unfinished[random() % unfinished.size()];
    // Now and then one worker gets far ahead.
    const std::uint64_t longest_turn = random() % 16 == 0 ? 64 : 4;
    for (std::uint64_t steps = 1 + random() % longest_turn;
         steps != 0 && !worker->finished() && worker->advance();)
      --steps;
    if (worker->finished()) std::erase(unfinished, worker);
    transport.pass_time(1e-6 / count);
  }
  return outcome_of(workers);
}

}  // namespace vsim::runtime
