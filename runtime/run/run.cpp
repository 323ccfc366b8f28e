#include "runtime/run/run.h"

#include "runtime/engine/sequential.h"

namespace vsim::runtime {
namespace {

Statistics run_on_first_rank(Model& model, const RunOptions& options, const World& world) {
  Statistics statistics{.engine = "sequential"};
  try {
    if (world.rank() == 0) statistics = run_sequential(model, options);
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

}  // namespace

Statistics run(Model& model, const RunOptions& options, const World& world) {
  return run_on_first_rank(model, options, world);
}

}  // namespace vsim::runtime
