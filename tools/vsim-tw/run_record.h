// All that is known of a finished run, and the forms in which the user gets it.
#pragma once

#include <string>

#include "runtime/engine/statistics.h"
#include "runtime/simulation/simulation.h"

namespace vsim::tool {

struct RunRecord {
  const ir::Design& design;
  const ir::LpGraph& graph;
  const runtime::stimulus::Plan& plan;
  runtime::Statistics statistics;
  runtime::simulation::Verdict verdict;
  std::uint32_t ranks = 1;
  std::uint32_t regroupings = 0;
  std::uint64_t jit_kernels = 0;
  double compile_seconds = 0;
  bool from_cache = false;

  ir::Tick end_tick() const { return std::max(statistics.end_time.tick, verdict.behaviour.final_time); }
  std::size_t workers() const { return std::max<std::size_t>(statistics.workers.size(), 1); }
};

/// The closing lines for standard error.
std::string summary_text(const RunRecord& run);
/// For `--stats`.
std::string stats_json(const RunRecord& run);
/// For `--report`: one page that needs no other file.
std::string report_html(const RunRecord& run);

/// Such as "1500 ns".
std::string format_time(ir::Tick ticks, int precision);
/// Three digits and a suffix, such as "12.3M".
std::string format_count(double count);

}  // namespace vsim::tool
