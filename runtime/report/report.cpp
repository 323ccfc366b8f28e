#include "runtime/report/report.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "runtime/report/charts.h"

namespace vsim::runtime {
namespace {

using report::abbreviate;
using report::Series;
using Sample = History::Sample;

constexpr const char* kStyle = R"(
:root { color-scheme: light dark; font: 14px system-ui, sans-serif }
body { max-width: 1200px; margin: 2em auto; padding: 0 1em }
h1 { overflow-wrap: anywhere }
main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(440px, 100%), 1fr)); gap: 1em }
section { border: 1px solid #8884; border-radius: 6px; padding: 0 1em 1em; overflow-x: auto }
h2 { font-size: 1.1em; margin-bottom: 0 }
h2 + p, dt { color: #808080; margin-top: .2em }
dl { display: flex; flex-wrap: wrap; gap: 1em 2.5em }
dd { margin: 0; font-size: 1.4em }
text { font-size: 11px; fill: currentColor }
polyline { fill: none; stroke-width: 1.5; stroke-linejoin: round }
.rule { stroke: #8884 }
.legend span { white-space: nowrap; margin-right: 1em }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { text-align: right; padding: .25em .5em; border-bottom: 1px solid #8882 }
th:first-child, td:first-child { text-align: left; overflow-wrap: anywhere }
.heat th, .heat td { text-align: center; padding: .25em .1em; overflow-wrap: normal }
)";

template <class Number>
double real(Number number) {
  return static_cast<double>(number);
}

double ratio(double part, double whole) { return whole > 0 ? part / whole : 0; }

double efficiency(double committed, double rolled_back) {
  return 100 * (1 - ratio(rolled_back, committed + rolled_back));
}

std::string section(std::string_view heading, std::string_view meaning, const std::string& body) {
  return fmt::format("<section><h2>{}</h2><p>{}</p>{}</section>\n", heading, meaning, body);
}

std::string headline_figures(const Statistics& statistics) {
  const Counters& total = statistics.total;
  const double committed = real(total.events_committed);
  std::string html = "<dl>";
  const auto add = [&](std::string_view name, const std::string& value) {
    html += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", name, report::escape(value));
  };
  add("engine", statistics.engine);
  add("workers", std::to_string(statistics.workers.size()));
  add("seconds", fmt::format("{:.3f}", statistics.simulate_seconds));
  add("events committed", abbreviate(committed));
  add("events a second", abbreviate(ratio(committed, statistics.simulate_seconds)));
  add("efficiency", fmt::format("{:.1f}%", efficiency(committed, real(total.events_rolled_back))));
  add("rollbacks", abbreviate(real(total.rollbacks)));
  add("migrations", abbreviate(real(total.migrations)));
  return html + "</dl>\n";
}

/// Charts `measure(before, after)` for each interval between two samples.
std::string course_of_the_run(const Statistics& statistics) {
  const std::vector<Sample>& samples = statistics.history.samples;
  std::vector<double> seconds;
  for (const Sample& sample : samples) seconds.push_back(sample.seconds);
  const Sample start{.busy_seconds = std::vector<double>(statistics.workers.size())};
  const auto series = [&](std::string name, auto measure) {
    Series line{std::move(name)};
    for (std::size_t at = 0; at < samples.size(); ++at)
      line.values.push_back(measure(at == 0 ? start : samples[at - 1], samples[at]));
    return line;
  };
  const auto chart = [&](auto measure, double top = 0) {
    return report::line_chart(seconds, {series("", measure)}, top);
  };
  const auto committed = [](const Sample& a, const Sample& b) {
    return real(b.events_committed - a.events_committed);
  };
  std::vector<Series> loads;
  for (std::size_t worker = 0; worker < statistics.workers.size(); ++worker) {
    loads.push_back(series(fmt::format("worker {}", worker), [&](const Sample& a, const Sample& b) {
      return 100 * std::clamp(ratio(b.busy_seconds[worker] - a.busy_seconds[worker], b.seconds - a.seconds),
                              0.0, 1.0);
    }));
  }
  return section("GVT progress", "The committed tick.",
                 chart([](auto&, const Sample& b) { return real(b.gvt_tick); })) +
         section("Commit rate", "Events committed in a second.", chart([&](const Sample& a, const Sample& b) {
                   return ratio(committed(a, b), b.seconds - a.seconds);
                 })) +
         section("Efficiency", "Percent of processed events that were not rolled back.",
                 chart(
                     [&](const Sample& a, const Sample& b) {
                       return efficiency(committed(a, b), real(b.events_rolled_back - a.events_rolled_back));
                     },
                     100)) +
         section("Load per worker", "Percent of the time not spent waiting.",
                 report::line_chart(seconds, loads, 100)) +
         section("Migrations", "LPs moved so far.",
                 chart([](auto&, const Sample& b) { return real(b.migrations); }, 4));
}

std::string choices_of(const Statistics& statistics, std::string_view controller) {
  constexpr std::size_t kMostRows = 14;
  std::map<std::string, std::vector<double>> times;
  for (const History::Decision& decision : statistics.history.decisions)
    if (decision.controller == controller) times[decision.choice].push_back(decision.seconds);
  if (times.empty()) return "<p>This controller made no choice.</p>";
  std::vector<Series> rows;
  for (auto& [choice, seconds] : times) rows.push_back({choice, std::move(seconds)});
  std::ranges::stable_sort(rows, std::greater(), [](const Series& row) { return row.values.size(); });
  if (rows.size() > kMostRows) {
    Series others{"others"};
    for (; rows.size() >= kMostRows; rows.pop_back())
      others.values.insert(others.values.end(), rows.back().values.begin(), rows.back().values.end());
    rows.push_back(std::move(others));
  }
  return report::mark_chart(rows, statistics.simulate_seconds);
}

std::string traffic_matrix(const Statistics& statistics) {
  std::vector<std::vector<double>> cells;
  for (const WorkerStatistics& worker : statistics.workers)
    cells.emplace_back(worker.messages_to.begin(), worker.messages_to.end());
  return report::heat_map(cells);
}

std::string worker_table(const Statistics& statistics) {
  std::vector<std::vector<std::string>> rows{
      {"#", "LPs", "committed", "rolled back", "certain steps", "idle"}};
  for (const WorkerStatistics& worker : statistics.workers) {
    const Counters& counters = worker.counters;
    rows.push_back(
        {std::to_string(rows.size() - 1), std::to_string(worker.lps),
         abbreviate(real(counters.events_committed)), abbreviate(real(counters.events_rolled_back)),
         fmt::format("{:.0f}%", 100 * ratio(real(counters.certain_steps),
                                            real(counters.certain_steps + counters.speculative_steps))),
         fmt::format("{:.0f}%", 100 * ratio(worker.idle_seconds, statistics.simulate_seconds))});
  }
  return report::table(rows);
}

std::string module_table(std::vector<ModuleWork> modules) {
  constexpr std::size_t kMostModules = 15;
  double total = 0;
  for (const ModuleWork& module : modules) total += module.work;
  std::ranges::stable_sort(modules, std::greater(), &ModuleWork::work);
  modules.resize(std::min(modules.size(), kMostModules));
  std::vector<std::vector<std::string>> rows{{"module", "share"}};
  for (const ModuleWork& module : modules)
    rows.push_back({module.name, fmt::format("{:.1f}%", 100 * ratio(module.work, total))});
  return report::table(rows);
}

}  // namespace

std::string render_report(const std::string& title, const Statistics& statistics,
                          std::vector<ModuleWork> modules) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{0}</title><style>{1}</style></head><body><h1>{0}</h1>
)",
                     report::escape(title), kStyle) +
         headline_figures(statistics) + "<main>\n" + course_of_the_run(statistics) +
         section("Traffic", "Messages from the worker of each row to the worker of each column.",
                 traffic_matrix(statistics)) +
         section("Window choices", "When each was made.", choices_of(statistics, "window")) +
         section("Balance choices", "When each was made.", choices_of(statistics, "balance")) +
         section("Workers", "LPs at the end, and events over the whole run.", worker_table(statistics)) +
         section("Hottest modules", "Estimated share of the committed work.",
                 module_table(std::move(modules))) +
         "</main></body></html>\n";
}

}  // namespace vsim::runtime
