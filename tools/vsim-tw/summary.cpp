#include <fmt/core.h>

#include "ir/time_unit.h"
#include "tools/vsim-tw/run_record.h"

namespace vsim::tool {
namespace {

std::string_view ending_text(const RunRecord& run) {
  if (run.statistics.ending == runtime::Ending::Interrupted) return "interrupted";
  return run.statistics.ending == runtime::Ending::Stopped ? "finished" : "ran out of events";
}

std::vector<std::string> stimulus_lines(const RunRecord& run) {
  const runtime::stimulus::Score& score = run.verdict.score;
  std::vector<std::string> lines{fmt::format("{} cycles ran", score.cycles)};
  if (run.plan.vectors)
    lines[0] += fmt::format("; {} values checked, {} mismatches", score.checks, score.mismatches);
  if (!run.plan.outputs_path.empty()) lines[0] += "; outputs are in " + run.plan.outputs_path;
  if (!run.plan.vectors && run.plan.outputs_path.empty())
    lines[0] += "; --outputs FILE.csv or --vcd FILE shows the values";
  if (score.unknown_outputs.empty()) return lines;
  const std::size_t others = score.unknown_outputs.size() - 1;
  lines.push_back(fmt::format("output {}{} still unknown (x) in the last cycle", score.unknown_outputs[0],
                              others == 0 ? " was" : fmt::format(" and {} more were", others)));
  for (const std::string& hint : run.design.hints) lines.push_back("hint: " + hint);
  if (run.design.flip_flops != 0)
    lines.emplace_back("hint: flip-flops that no reset reaches need --init 0, 1 or random");
  return lines;
}

}  // namespace

std::string format_time(ir::Tick ticks, int precision) {
  // The unit is "1ns", "10ns" or "100ns": its zeros go behind the count.
  const std::string digits = std::to_string(ticks);
  const std::string unit = ir::time_unit(precision, " ");
  return digits + unit.substr(ticks == 0 ? unit.find(' ') : 1);
}

std::string format_count(double count) {
  constexpr std::string_view kSuffixes = "kMGT";
  std::size_t thousands = 0;
  for (; count >= 999.5 && thousands < kSuffixes.size(); ++thousands) count /= 1000;
  return fmt::format("{:.3g}{}", count, thousands == 0 ? "" : kSuffixes.substr(thousands - 1, 1));
}

std::string summary_text(const RunRecord& run) {
  const runtime::Statistics& statistics = run.statistics;
  std::vector<std::string> lines = run.design.notes;
  if (run.plan.active) {
    for (std::string& line : stimulus_lines(run)) lines.push_back(std::move(line));
  }
  lines.push_back(fmt::format("{} at {}: {} events, {} gates, {} flip-flops", ending_text(run),
                              format_time(run.end_tick(), run.design.precision),
                              format_count(static_cast<double>(statistics.total.events_committed)),
                              run.design.gates, run.design.flip_flops));
  lines.push_back(fmt::format("{} in {:.2f} s, simulated in {:.2f} s ({}{})",
                              run.from_cache ? "loaded from the cache" : "compiled", run.compile_seconds,
                              statistics.simulate_seconds, statistics.engine,
                              run.workers() == 1 ? "" : fmt::format(", {} workers", run.workers())));
  std::string text;
  for (const std::string& line : lines) text += "vsim-tw: " + line + '\n';
  return text;
}

}  // namespace vsim::tool
