#include "frontend/lower/describe_design.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <set>

#include "ir/code_walk.h"

namespace vsim::frontend::lowering {
namespace {

bool steers_the_run(const ir::Code& code, const ir::Process& process) {
  bool steers = false;
  for_each_statement(code, process.body, [&](ir::StatementId id) {
    const ir::Statement& statement = code[id];
    const bool waits =
        statement.kind >= ir::StatementKind::Delay && statement.kind <= ir::StatementKind::Wait;
    steers |= waits || (statement.kind == ir::StatementKind::SystemCall &&
                        code.call_sites[statement.attribute].call == ir::SystemCall::Finish);
  });
  return steers && process.kind == ir::ProcessKind::Initial;
}

bool is_power_name(std::string name) {
  static constexpr std::array kPrefixes{"VPWR", "VGND", "VPB", "VNB", "VDD", "VSS", "VCC", "GND", "KAPWR"};
  std::ranges::transform(name, name.begin(), [](unsigned char letter) { return std::toupper(letter); });
  return std::ranges::any_of(kPrefixes, [&](const char* prefix) { return name.starts_with(prefix); });
}

std::string first_few(const std::vector<std::string>& names) {
  constexpr std::size_t kShown = 5;
  std::string text;
  for (std::size_t next = 0; next < std::min(names.size(), kShown); ++next)
    text += (next == 0 ? "" : ", ") + names[next];
  return names.size() > kShown ? text + " and more" : text;
}

}  // namespace

bool has_testbench(const ir::Hierarchy& hierarchy, const std::vector<ModuleRouting>& routings) {
  std::vector<bool> has_process;
  for (std::size_t id = 0; id < routings.size(); ++id) {
    const auto& instances = hierarchy.modules[id].instances;
    has_process.push_back(!routings[id].reason.empty() ||
                          std::ranges::any_of(instances, [&](const ir::Instance& child) -> bool {
                            return has_process[index(child.module)];
                          }));
  }
  bool any_input = false;
  for (const ir::ModuleId root : hierarchy.roots) {
    const ir::Module& top = hierarchy[root];
    const bool has_input = std::ranges::any_of(top.ports, [](const ir::Port& port) {
      return port.direction == ir::Direction::Input && port.expression != ir::kNoExpression;
    });
    any_input |= has_input;
    if (!has_input && has_process[index(root)]) return true;
    if (std::ranges::any_of(top.processes,
                            [&](const ir::Process& process) { return steers_the_run(top.code, process); }))
      return true;
  }
  return !any_input;
}

void list_modules(const ir::Hierarchy& hierarchy, const std::vector<ModuleRouting>& routings,
                  ir::Design& design) {
  std::set<std::string> synthesized;
  std::map<std::string, std::string> interpreted;
  for (std::size_t id = 0; id < routings.size(); ++id) {
    const ModuleRouting& routing = routings[id];
    const std::string& name = hierarchy.modules[id].name;
    if (!routing.cell_processes.empty() || !routing.cell_values.empty()) synthesized.insert(name);
    if (routing.reason.empty()) continue;
    const ir::Location place = routing.reason_location;
    interpreted.emplace(name,
                        fmt::format("{}:{}: {}", hierarchy.files[place.file], place.line, routing.reason));
  }
  design.synthesized_modules.assign(synthesized.begin(), synthesized.end());
  for (const auto& [name, reason] : interpreted) design.interpreted_modules.push_back({name, reason});
}

void hint_at_undriven_nets(const std::vector<SignalBit>& undriven, ir::Design& design) {
  std::vector<std::string> power_pins;
  std::vector<std::string> others;
  for (const auto& [place, offset] : undriven) {
    const ir::SignalName& signal = design.names.module_of(place.instance).signals[place.signal];
    std::string path = signal_path(design.names, place);
    if (signal.has_range) path += fmt::format("[{}]", signal.declared_index(offset));
    (is_power_name(signal.name) ? power_pins : others).push_back(std::move(path));
  }
  if (!power_pins.empty()) {
    design.hints.push_back(
        fmt::format("power pins are not connected: {}; define USE_POWER_PINS for the netlist and the library "
                    "alike, or for neither",
                    first_few(power_pins)));
  }
  if (!others.empty())
    design.hints.push_back("nothing drives these nets, which logic reads: " + first_few(others));
}

}  // namespace vsim::frontend::lowering
