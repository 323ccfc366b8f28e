#include "runtime/run/run.h"

#include "runtime/engine/sequential.h"
#include "runtime/racer/racer.h"
#include "runtime/timewarp/time_warp.h"

namespace vsim::runtime {
namespace {

Statistics run_own_part(Model& model, const RunOptions& options, const World& world) {
  if (options.threads == 0) throw std::invalid_argument("error: a run needs one thread at least");
  const bool one_worker = world.size() * options.threads == 1;
  if (options.engine == Engine::TimeWarp || (options.engine == Engine::Auto && !one_worker))
    return run_time_warp(model, options, world);
  if (options.engine != Engine::Auto && options.engine != Engine::Sequential) {
    if (world.size() > 1)
      throw std::invalid_argument("error: Window Racer needs shared memory; use threads in place of mpirun");
    return run_racer(model, options);
  }
  return world.rank() == 0 ? run_sequential(model, options) : Statistics{.engine = "sequential"};
}

}  // namespace

Statistics run(Model& model, const RunOptions& options, const World& world) {
  Statistics statistics;
  try {
    statistics = run_own_part(model, options, world);
  } catch (...) {
    world.agree({.exit_code = 1});
    throw;
  }
  if (world.agree({}).exit_code != 0) throw PeerFailure();
  std::string ending(1, static_cast<char>(statistics.ending));
  world.broadcast(ending);
  statistics.ending = static_cast<Ending>(ending.front());
  return statistics;
}

}  // namespace vsim::runtime
