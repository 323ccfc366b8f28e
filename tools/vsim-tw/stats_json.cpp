#include <fstream>
#include <nlohmann/json.hpp>

#include "ir/time_unit.h"
#include "partition/partition.h"
#include "tools/vsim-tw/run_record.h"

namespace vsim::tool {
namespace {

using Json = nlohmann::ordered_json;

void add_counters(Json& object, const runtime::Counters& counters) {
  runtime::Counters::for_each([&](const char* name, auto counter) { object[name] = counters.*counter; });
}

Json worker_json(const runtime::WorkerStatistics& worker) {
  Json object{{"lps", worker.lps},
              {"idle_seconds", worker.idle_seconds},
              {"peak_uncommitted_bytes", worker.peak_uncommitted_bytes},
              {"messages_to", worker.messages_to}};
  add_counters(object, worker.counters);
  return object;
}

/// `getrusage` would include the peak of the process that started this one.
long peak_memory_kilobytes() {
  std::ifstream status("/proc/self/status");
  long kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kilobytes;
  }
  return kilobytes;
}

}  // namespace

std::string stats_json(const RunRecord& run) {
  const runtime::Statistics& statistics = run.statistics;
  const partition::Quality quality = partition::measure(run.design.netlist, run.graph);
  Json stats{{"engine", statistics.engine},
             {"workers", run.workers()},
             {"ranks", run.ranks},
             {"gates", run.design.gates},
             {"flip_flops", run.design.flip_flops},
             {"cells", run.design.netlist.size()},
             {"lps", run.graph.lps.size()},
             {"jit_kernels", run.jit_kernels}};
  add_counters(stats, statistics.total);
  stats["gvt_rounds"] = statistics.gvt_rounds;
  stats["regroupings"] = run.regroupings;
  stats["compile_seconds"] = run.compile_seconds;
  stats["simulate_seconds"] = statistics.simulate_seconds;
  stats["design_from_cache"] = run.from_cache;
  stats["peak_memory_kb"] = peak_memory_kilobytes();
  stats["end_tick"] = run.end_tick();
  stats["tick"] = ir::time_unit(run.design.precision);
  stats["timing_violations"] = run.verdict.behaviour.timing_violations;
  stats["cut_nets"] = quality.cut_nets;
  stats["imbalance"] = quality.imbalance;
  stats["replication"] = quality.replication;
  stats["synthesized_modules"] = run.design.synthesized_modules;
  stats["interpreted_modules"] = Json::array();
  stats["interpreted_reasons"] = Json::object();
  for (const ir::InterpretedModule& module : run.design.interpreted_modules) {
    stats["interpreted_modules"].push_back(module.name);
    stats["interpreted_reasons"][module.name] = module.reason;
  }
  stats["per_worker"] = Json::array();
  for (const runtime::WorkerStatistics& worker : statistics.workers)
    stats["per_worker"].push_back(worker_json(worker));
  return stats.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace vsim::tool
