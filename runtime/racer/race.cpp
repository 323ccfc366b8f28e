#include "runtime/racer/race.h"

#include <limits>
#include <stdexcept>

namespace vsim::runtime::racer {

Race::Race(Model& model, const RunOptions& options)
    : model(model), options(options), threads(options.threads), entities(model.lp_count()) {
  if (threads == 0 || threads > std::numeric_limits<std::uint16_t>::max())
    throw std::invalid_argument("error: Window Racer takes from 1 to 65535 threads");
  handovers.resize(std::size_t{threads} * threads);
  owners.reserve(entities.size());
  for (std::uint32_t lp = 0; lp < entities.size(); ++lp) {
    irreversible.push_back(model.irreversible(LpId{lp}));
    owners.push_back(irreversible.back() ? 0 : model.initial_worker(LpId{lp}, threads));
  }
  if (options.record_history) work_by_lp.resize(entities.size());
}

}  // namespace vsim::runtime::racer
