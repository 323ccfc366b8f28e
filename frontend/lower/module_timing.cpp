#include "frontend/lower/module_timing.h"

#include <algorithm>
#include <optional>

namespace vsim::frontend::lowering {
namespace {

void apply_path_delays(const ModuleTiming& timing, const TimingValues& values, std::span<ir::Cell> cells,
                       ir::Netlist& netlist) {
  for (std::size_t next = 0; next < timing.paths.size(); ++next) {
    const BitPath& path = timing.paths[next];
    if (next == 0 || timing.paths[next - 1].cell != path.cell) {
      cells[index(path.cell)].attribute = static_cast<std::uint32_t>(netlist.path_sets.size());
      netlist.path_sets.emplace_back();
    }
    netlist.path_sets.back().paths.push_back(
        {path.source_pin, path.condition_pin, path.edges, values.delays[next]});
  }
}

/// Whether the limits enclose a window. Only such checks bind the delays of their terminals.
bool has_window(const BitCheck& check, CheckLimits limits) {
  return check.check.kind == ir::TimingCheck::Kind::Window && limits.before + limits.after > 0;
}

/// The least delays of the terminals under which every window holds its delayed reference event (IEEE 1364
/// clause 15.8), by Bellman and Ford. Nothing if the limits contradict each other.
std::optional<std::vector<std::int64_t>> terminal_delays(const ModuleTiming& timing,
                                                         std::span<const CheckLimits> limits) {
  std::vector<std::int64_t> delays(timing.copies.size());
  bool changed = false;
  const auto at_least = [&](std::uint32_t copy, std::int64_t delay) {
    changed |= delay > delays[copy];
    delays[copy] = std::max(delays[copy], delay);
  };
  for (std::size_t round = 0; round <= delays.size(); ++round) {
    changed = false;
    for (std::size_t next = 0; next < limits.size(); ++next) {
      const BitCheck& check = timing.checks[next];
      const auto [before, after] = limits[next];
      if (!has_window(check, limits[next])) continue;
      // One tick more keeps data at the very limit from racing with the reference.
      const auto margin = [&](std::int64_t limit) { return limit < 0 && before + after > 1 ? 1 : 0; };
      at_least(check.reference_copy, delays[check.data_copy] - before + margin(before));
      at_least(check.data_copy, delays[check.reference_copy] - after + margin(after));
    }
    if (!changed) return delays;
  }
  return std::nullopt;
}

/// As the standard says, negative limits become 0, the smallest first, until the rest can be met.
std::vector<std::int64_t> settle_limits(const ModuleTiming& timing, std::vector<CheckLimits>& limits) {
  while (true) {
    if (auto delays = terminal_delays(timing, limits)) return std::move(*delays);
    std::int64_t* smallest = &limits[0].before;
    for (CheckLimits& pair : limits) {
      for (std::int64_t* limit : {&pair.before, &pair.after})
        smallest = *limit < *smallest ? limit : smallest;
    }
    *smallest = 0;
  }
}

/// Delays move the reference into the window, so a breach on its far side is still one of the positive limit.
void name_shifted_limits(ir::TimingCheck& check, CheckLimits declared) {
  if (declared.after <= 0) check.after_name = check.before_name;
  if (declared.before <= 0) check.before_name = check.after_name;
  for (std::string* name : {&check.before_name, &check.after_name}) *name += " between delayed terminals";
}

void apply_limits(const ModuleTiming& timing, std::vector<CheckLimits> limits, std::span<ir::Cell> cells,
                  ir::AttributePools& pools) {
  const std::vector<std::int64_t> delays = settle_limits(timing, limits);
  for (std::size_t copy = 0; copy < delays.size(); ++copy) {
    ir::Cell& cell = cells[index(timing.copies[copy])];
    cell.kind = delays[copy] == 0 ? ir::CellKind::Slice : ir::CellKind::Transport;
    cell.attribute = delays[copy] == 0 ? 0 : pools.ticks(delays[copy]);
  }
  std::vector<ir::TimingCheck>& checks = pools.netlist().timing_checks;
  for (std::size_t next = 0; next < limits.size(); ++next) {
    const BitCheck& check = timing.checks[next];
    auto [before, after] = limits[next];
    if (has_window(check, limits[next])) {
      const std::int64_t shift = delays[check.reference_copy] - delays[check.data_copy];
      before += shift;
      after -= shift;
    } else if (check.check.kind == ir::TimingCheck::Kind::Window) {
      before = after = 0;
    }
    for (const CheckCell& cell : check.cells) {
      cells[index(cell.cell)].attribute = static_cast<std::uint32_t>(checks.size());
      checks.push_back(check.check);
      if (delays[check.reference_copy] != delays[check.data_copy])
        name_shifted_limits(checks.back(), limits[next]);
      checks.back().before = cell.checks_before ? std::max<std::int64_t>(before, 0) : 0;
      checks.back().after = cell.checks_after ? std::max<std::int64_t>(after, 0) : 0;
    }
  }
}

}  // namespace

void apply_timing(const ModuleTiming& timing, const TimingValues& values, std::span<ir::Cell> cells,
                  ir::AttributePools& pools) {
  apply_path_delays(timing, values, cells, pools.netlist());
  apply_limits(timing, values.limits, cells, pools);
}

}  // namespace vsim::frontend::lowering
