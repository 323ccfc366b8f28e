#include "runtime/behaviour/violation_log.h"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/behaviour/number_text.h"

namespace vsim::runtime::behaviour {
namespace {

constexpr std::uint64_t kShownInAll = 100;
constexpr std::uint64_t kShownPerLimit = 10;
constexpr std::size_t kSummaryRows = 10;

std::uint64_t key_of(const circuit::Change& violation) {
  return std::uint64_t{violation.target} << 1 | violation.word.unknown;
}
ir::NetId cell_of(std::uint64_t key) { return static_cast<ir::NetId>(key >> 1); }
bool is_after_limit(std::uint64_t key) { return (key & 1) != 0; }

}  // namespace

std::uint64_t& ViolationLog::count_of(std::uint64_t key) {
  const auto place = std::ranges::lower_bound(tallies_, key, {}, &Tally::key);
  return (place != tallies_.end() && place->key == key ? place : tallies_.insert(place, {key, 0}))->count;
}

const ir::TimingCheck& ViolationLog::check_of(std::uint64_t key) const {
  return design_.netlist.timing_checks[design_.netlist[cell_of(key)].attribute];
}

std::string ViolationLog::name_of(std::uint64_t key) const {
  const ir::TimingCheck& check = check_of(key);
  return fmt::format("{}: {}", scope_path(design_.names, {design_.netlist[cell_of(key)].scope, 0}),
                     is_after_limit(key) ? check.after_name : check.before_name);
}

std::string ViolationLog::describe(const circuit::Change& violation, ir::Tick now) const {
  const std::uint64_t key = key_of(violation);
  const ir::TimingCheck& check = check_of(key);
  const auto time = [&](ir::Tick ticks) { return time_with_unit(ticks, design_.precision); };
  return fmt::format(
      "{}:{}:{}: warning: timing violation at {} in {}: the events are {} apart, the limit is {}\n",
      design_.files[check.location.file], check.location.line, check.location.column, time(now), name_of(key),
      time(violation.word.value), time(is_after_limit(key) ? check.after : check.before));
}

void ViolationLog::report(ir::Tick now) {
  std::vector<std::string> lines;
  for (const circuit::Change& violation : pending_) {
    if (++count_of(key_of(violation)) <= kShownPerLimit && shown_ < kShownInAll)
      lines.push_back(describe(violation, now));
  }
  total_ += pending_.size();
  pending_.clear();
  std::ranges::sort(lines);
  lines.resize(std::min<std::size_t>(lines.size(), kShownInAll - shown_));
  shown_ += lines.size();
  for (const std::string& line : lines) files_.diagnose(line);
}

void ViolationLog::summarise() {
  if (shown_ == total_) return;
  std::vector<std::pair<std::uint64_t, std::string>> rows;
  for (const Tally& tally : tallies_) rows.emplace_back(tally.count, name_of(tally.key));
  std::ranges::sort(rows, [](const auto& a, const auto& b) {
    return a.first != b.first ? a.first > b.first : a.second < b.second;
  });
  files_.diagnose(fmt::format(
      "warning: {} more timing violations are not shown; of {} limits breached, the most frequent:\n",
      total_ - shown_, rows.size()));
  rows.resize(std::min(rows.size(), kSummaryRows));
  for (const auto& [count, name] : rows) files_.diagnose(fmt::format("{:>12}  {}\n", count, name));
}

}  // namespace vsim::runtime::behaviour
