#include <map>

#include "runtime/report/report.h"
#include "tools/vsim-tw/run_record.h"

namespace vsim::tool {
namespace {

/// Work is measured by LP, and shared evenly among an LP's cells.
std::vector<runtime::ModuleWork> work_by_module(const RunRecord& run) {
  const ir::NameTable& names = run.design.names;
  const std::vector<std::uint64_t>& work = run.statistics.work_by_lp;
  std::vector<double> by_module(names.modules.size());
  std::map<std::string, double> by_name;
  for (std::size_t lp = 0; lp < work.size(); ++lp) {
    const auto effort = static_cast<double>(work[lp]);
    if (lp < ir::kFirstCellLp) {
      by_name[lp == ir::kBehaviourLp ? "(behavioural processes)" : "(stimulus)"] = effort;
      continue;
    }
    const std::vector<ir::NetId>& cells = run.graph.lps[lp].cells;
    for (const ir::NetId cell : cells) {
      by_module[names.instances[run.design.netlist[cell].scope].module] +=
          effort / static_cast<double>(cells.size());
    }
  }
  for (std::size_t module = 0; module < by_module.size(); ++module) {
    by_name[names.modules[module].name.empty() ? "(connections)" : names.modules[module].name] +=
        by_module[module];
  }
  std::vector<runtime::ModuleWork> modules;
  for (const auto& [name, effort] : by_name) {
    if (effort > 0) modules.push_back({name, effort});
  }
  return modules;
}

}  // namespace

std::string report_html(const RunRecord& run) {
  std::string tops;
  for (const ir::ChildName& top : run.design.names.module_of(0).children)
    tops += (tops.empty() ? "" : ", ") + top.name;
  return runtime::render_report(tops, run.statistics, work_by_module(run));
}

}  // namespace vsim::tool
