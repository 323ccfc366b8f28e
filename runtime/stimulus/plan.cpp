#include "runtime/stimulus/plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "ir/error.h"
#include "runtime/stimulus/settle_time.h"

namespace vsim::runtime::stimulus {
namespace {

bool is_reset(Role role) { return role == Role::ResetHigh || role == Role::ResetLow; }

/// The first few of the ports that `wanted` accepts.
template <class Wanted>
std::string port_list(const ir::Design& design, const Plan& plan, Wanted wanted) {
  constexpr std::size_t kMostNames = 8;
  std::string names;
  std::size_t count = 0;
  for (std::uint32_t port = 0; port < plan.roles.size(); ++port) {
    if (!wanted(port) || ++count > kMostNames) continue;
    names += (count == 1 ? "" : ", ") + design.ports[port].name;
    if (is_reset(plan.roles[port]))
      names += plan.roles[port] == Role::ResetLow ? " (active low)" : " (active high)";
  }
  return count > kMostNames ? fmt::format("{} and {} more", names, count - kMostNames) : names;
}

void add_vectors(const ir::Design& design, const Options& options, Plan& plan) {
  const VectorTable& table = plan.vectors.emplace(options.vectors_text, options.vectors_path, design.ports);
  bool resets_itself = false;
  for (std::uint32_t port = 0; port < plan.roles.size(); ++port) {
    if (!table.has_column(port)) continue;
    if (plan.roles[port] == Role::Clock) {
      throw ir::InputError(
          fmt::format("{}: error: column '{}' is the clock, and a row is a whole cycle: remove the column, "
                      "or drive it as data with --clock none",
                      table.path(), design.ports[port].name));
    }
    resets_itself |= is_reset(plan.roles[port]);
  }
  if (!resets_itself && std::ranges::any_of(plan.roles, is_reset))
    plan.first_vector_cycle = plan.reset_cycles;
  const std::uint64_t available = plan.first_vector_cycle + table.row_count();
  plan.cycles = options.cycles == 0 ? available : std::min(options.cycles, available);
}

}  // namespace

Plan make_plan(const ir::Design& design, const Options& options) {
  const bool needs_ports = !options.vectors_path.empty() || !options.outputs_path.empty() ||
                           !options.clocks.empty() || !options.resets.empty();
  if (needs_ports && design.ports.empty()) {
    throw ir::InputError(
        "error: --vectors, --outputs, --clock and --reset need a top module with ports; choose one with -s");
  }
  if (design.has_testbench && !needs_ports) return {};
  Plan plan{.active = true,
            .roles = find_roles(design, options.clocks, options.resets),
            .period = options.period != 0 ? options.period : 4 * settle_time(design),
            .cycles = options.cycles != 0 ? options.cycles : kDefaultCycles,
            .reset_cycles = options.reset_cycles,
            .seed = options.seed,
            .outputs_path = options.outputs_path};
  if (!options.vectors_path.empty()) add_vectors(design, options, plan);
  if (plan.cycles >= std::numeric_limits<ir::Tick>::max() / 2 / plan.period) {
    throw ir::InputError(
        fmt::format("error: {} cycles of {} ticks do not fit in 64-bit time", plan.cycles, plan.period));
  }
  return plan;
}

std::vector<std::string> describe(const ir::Design& design, const Plan& plan) {
  if (!plan.active) return {};
  const auto undriven = [&](std::uint32_t port) { return !plan.vectors || !plan.vectors->has_column(port); };
  const std::string clocks =
      port_list(design, plan, [&](std::uint32_t port) { return plan.roles[port] == Role::Clock; });
  const std::string resets = port_list(
      design, plan, [&](std::uint32_t port) { return is_reset(plan.roles[port]) && undriven(port); });
  std::vector<std::string> lines{
      fmt::format("no testbench: {} cycles of {} ticks, with {}", plan.cycles, plan.period,
                  plan.vectors ? "vectors from " + plan.vectors->path()
                               : fmt::format("random inputs from seed {}", plan.seed)),
      clocks.empty() ? "no clock (name one with --clock)" : "clock: " + clocks};
  if (!resets.empty()) {
    lines.push_back(fmt::format("reset: {}, for the first {} cycles", resets, plan.reset_cycles));
  } else if (!plan.vectors) {
    lines.emplace_back("no reset (name one with --reset)");
  }
  const std::string absent = port_list(
      design, plan, [&](std::uint32_t port) { return plan.roles[port] == Role::Data && undriven(port); });
  if (plan.vectors && !absent.empty())
    lines.push_back("warning: inputs without a column are held at 0: " + absent);
  return lines;
}

}  // namespace vsim::runtime::stimulus
