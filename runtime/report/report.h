#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "runtime/engine/statistics.h"

namespace vsim::runtime {

struct ModuleWork {
  std::string name;
  double work = 0;  ///< In any unit. The page shows shares.
};

/// One HTML page with no script and no outside reference. `statistics` comes from a run with
/// `record_history`. `modules` are in any order, and the page lists the hottest.
std::string render_report(const std::string& title, const Statistics& statistics,
                          std::vector<ModuleWork> modules);

}  // namespace vsim::runtime
