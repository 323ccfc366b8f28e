#include "frontend/lower/routing.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <map>
#include <tuple>

#include "frontend/lower/constant_start.h"
#include "frontend/lower/racing_blocks.h"
#include "frontend/lower/references.h"
#include "frontend/lower/route_values.h"
#include "frontend/lower/watched_variables.h"
#include "frontend/synthesis/process_cells.h"
#include "frontend/synthesis/split_checks.h"
#include "ir/code_walk.h"

namespace vsim::frontend::lowering {
namespace {

/// A module's processes while their routes are open.
struct OpenRoutes {
  std::vector<std::string> reasons;  ///< By process: why it is behaviour, if so.
  std::map<std::uint32_t, std::vector<ConstantAssignment>> starts;  ///< By process.
  std::unordered_multimap<std::uint32_t, std::uint32_t> writers;    ///< By signal: processes fit for cells.
  std::vector<bool> subroutines_run;
};

/// Whatever the behaviour writes pulls its other writers into the behaviour, until nothing changes.
class Router {
 public:
  Router(ir::Hierarchy& hierarchy, const LoweringOptions& options)
      : hierarchy_(hierarchy),
        options_(options),
        routings_(hierarchy.modules.size()),
        open_(hierarchy.modules.size()) {}

  std::vector<ModuleRouting> run() {
    const auto count = static_cast<std::uint32_t>(hierarchy_.modules.size());
    for (std::uint32_t module = 0; module < count; ++module) survey(module, {});
    const WatchedVariables watched = options_.synthesis
                                         ? find_watched_variables(hierarchy_, routings_, flow_, options_)
                                         : WatchedVariables(count);
    for (std::uint32_t module = 0; module < count; ++module) open(module, watched[module]);
    for (std::uint32_t module = 0; module < count; ++module) expose_scratch_variables(module);
    if (options_.synthesis && !options_.for_checkpoint_1) {
      for (const RacingBlock& block : find_racing_blocks(hierarchy_, routings_, flow_))
        pull(block.module, block.process, block.reason);
    }
    do {
      spread();
      for (std::uint32_t module = 0; module < count; ++module) pull_mixed_starts(module);
    } while (!pending_.empty());
    for (std::uint32_t module = 0; module < count; ++module) close(module);
    if (options_.synthesis) mark_early_signals(hierarchy_, flow_, routings_);
    if (options_.synthesis && !options_.for_checkpoint_1) mark_pulsing_signals(hierarchy_, flow_, routings_);
    return std::move(routings_);
  }

 private:
  struct Behavioural {
    std::uint32_t module;
    ir::Accesses accesses;
  };

  void survey(std::uint32_t id, const std::set<ir::SignalId>& behavioural) {
    if (options_.synthesis) split_checks(hierarchy_.modules[id], behavioural);
    routings_[id].survey = survey_module(hierarchy_.modules[id]);
  }

  void open(std::uint32_t id, const WatchedVariables::value_type& watched) {
    ir::Module& module = hierarchy_.modules[id];
    ModuleRouting& routing = routings_[id];
    std::set<ir::SignalId> behavioural;
    for (const auto& [variable, reason] : watched) behavioural.insert(variable);
    if (!behavioural.empty()) survey(id, behavioural);
    routing.signals.resize(module.signals.size());
    route_values(module, options_, routing);
    open_[id].reasons.resize(module.processes.size());
    open_[id].subroutines_run.resize(module.subroutines.size());
    for (std::uint32_t process = 0; process < module.processes.size(); ++process) open_process(id, process);
    for (const auto& [variable, reason] : watched) pull_writers({id, index(variable)}, reason);
    pull_overlapping_writers(id);
    for (const ir::BehaviourAssignment& assignment : routing.assignments) {
      std::vector<ir::ExpressionId> values{assignment.value};
      if (assignment.has_delay)
        values.insert(values.end(),
                      {assignment.delay.rise, assignment.delay.fall, assignment.delay.turn_off});
      note_behaviour(id, {.values = values, .follow_calls = true});
    }
  }

  void open_process(std::uint32_t id, std::uint32_t process) {
    const ir::Module& module = hierarchy_.modules[id];
    const ProcessSurvey& survey = routings_[id].survey.processes[process];
    if (auto start = constant_start(module, module.processes[process])) {
      open_[id].starts.emplace(process, std::move(*start));
    } else if (!survey.refusal.empty() || !options_.synthesis) {
      pull(id, process, options_.synthesis ? survey.refusal : kSynthesisIsOff);
    } else {
      for (const SignalBits& bits : survey.writes) {
        if (module[bits.signal].reference != ir::kNone) pull(id, process, "writes by a hierarchical name");
        open_[id].writers.emplace(index(bits.signal), process);
      }
    }
  }

  void pull_overlapping_writers(std::uint32_t id) {
    std::vector<SignalBits> writes;
    for (std::uint32_t process = 0; process < open_[id].reasons.size(); ++process) {
      const ProcessSurvey& survey = routings_[id].survey.processes[process];
      if (is_for_cells(id, process)) writes.insert(writes.end(), survey.writes.begin(), survey.writes.end());
    }
    std::ranges::sort(writes, {},
                      [](const SignalBits& bits) { return std::tuple(bits.signal, bits.word, bits.offset); });
    for (std::size_t next = 1; next < writes.size(); ++next) {
      const SignalBits& a = writes[next - 1];
      const SignalBits& b = writes[next];
      if (a.signal == b.signal && a.word == b.word && a.offset + a.width > b.offset)
        hold({id, index(a.signal)});
    }
  }

  /// Cells keep no scratch variable, so one that another module names needs its processes to run.
  void expose_scratch_variables(std::uint32_t id) {
    for (const ir::Signal& signal : hierarchy_.modules[id].signals) {
      if (signal.reference == ir::kNone) continue;
      const ModuleItem target = follow(hierarchy_, {id, 0}, signal.reference);
      if (routings_[target.module].survey.storage[target.id] != Storage::Scratch) continue;
      const ir::Module& owner = hierarchy_.modules[target.module];
      for (std::uint32_t process = 0; process < owner.processes.size(); ++process) {
        if (!is_for_cells(target.module, process)) continue;
        const ir::AccessRoots roots{.statements = {&owner.processes[process].body, 1}, .follow_calls = true};
        if (std::ranges::count(find_accesses(owner.code, owner.subroutines, roots).writes,
                               ir::SignalId{target.id}) != 0) {
          pull(target.module, process,
               fmt::format("another module looks at '{}'", owner.signals[target.id].name));
        }
      }
    }
  }

  bool is_for_cells(std::uint32_t id, std::uint32_t process) const {
    return open_[id].reasons[process].empty() && !open_[id].starts.contains(process);
  }

  void pull(std::uint32_t id, std::uint32_t process, const std::string& reason) {
    if (!open_[id].reasons[process].empty()) return;
    open_[id].reasons[process] = reason;
    note_behaviour(
        id, {.statements = {&hierarchy_.modules[id].processes[process].body, 1}, .follow_calls = true});
  }

  void note_behaviour(std::uint32_t id, const ir::AccessRoots& roots) {
    const ir::Module& module = hierarchy_.modules[id];
    pending_.push_back({id, find_accesses(module.code, module.subroutines, roots)});
  }

  void spread() {
    for (; !pending_.empty(); pending_.pop_front()) {
      const auto& [id, accesses] = pending_.front();
      const ir::Module& module = hierarchy_.modules[id];
      for (const ir::SignalId signal : accesses.writes)
        hold(follow(hierarchy_, {id, index(signal)}, module[signal].reference));
      for (const ir::SubroutineId call : accesses.calls) {
        if (module[call].reference != ir::kNone)
          run_subroutine(follow(hierarchy_, {id, 0}, module[call].reference));
      }
    }
  }

  void run_subroutine(ModuleItem item) {
    if (open_[item.module].subroutines_run[item.id]) return;
    open_[item.module].subroutines_run[item.id] = true;
    const ir::Subroutine& subroutine = hierarchy_.modules[item.module].subroutines[item.id];
    note_behaviour(item.module, {.statements = {&subroutine.body, 1}, .follow_calls = true});
    for (const ir::SignalId formal : subroutine.inputs) hold({item.module, index(formal)});
  }

  /// Gives a variable to the behaviour.
  void hold(ModuleItem item) {
    const ir::Signal& signal = hierarchy_.modules[item.module].signals[item.id];
    SignalRoute& route = routings_[item.module].signals[item.id];
    if (is_net(signal.kind) || route.behaviour_writes) return;
    route.behaviour_writes = true;
    pull_writers(item, fmt::format("'{}' has another writer", signal.name));
  }

  void pull_writers(ModuleItem variable, const std::string& reason) {
    const auto [first, last] = open_[variable.module].writers.equal_range(variable.id);
    for (auto writer = first; writer != last; ++writer) pull(variable.module, writer->second, reason);
  }

  bool is_cell_variable(std::uint32_t id, ir::SignalId signal) const {
    const SignalRoute& route = routings_[id].signals[index(signal)];
    return !route.behaviour_writes && (open_[id].writers.contains(index(signal)) || is_notifier(id, signal));
  }

  bool is_notifier(std::uint32_t id, ir::SignalId signal) const {
    const auto& checks = hierarchy_.modules[id].checks;
    return std::ranges::find(checks, signal, &ir::SpecifyCheck::notifier) != checks.end();
  }

  bool is_register(std::uint32_t id, ir::SignalId signal) const {
    const auto [first, last] = open_[id].writers.equal_range(index(signal));
    return std::none_of(first, last, [&](const auto& writer) {
      return routings_[id].survey.processes[writer.second].not_registers.contains(signal);
    });
  }

  /// A nonblocking first value comes after what logic has computed at time 0, and replaces it.
  bool is_absorbed(std::uint32_t id, const ConstantAssignment& assignment) const {
    const bool is_blocking =
        hierarchy_.modules[id].code[assignment.statement].kind == ir::StatementKind::Assign;
    return std::ranges::all_of(assignment.writes, [&](const ConstantWrite& write) {
      return is_cell_variable(id, write.bits.signal) && (is_blocking || is_register(id, write.bits.signal));
    });
  }

  /// A statement either becomes initial values or stays whole.
  void pull_mixed_starts(std::uint32_t id) {
    for (const auto& [process, assignments] : open_[id].starts) {
      for (const ConstantAssignment& assignment : assignments) {
        if (is_absorbed(id, assignment)) continue;
        for (const ConstantWrite& write : assignment.writes) {
          const bool is_news = !routings_[id].signals[index(write.bits.signal)].behaviour_writes;
          if (is_news) pending_.push_back({id, {.writes = {write.bits.signal}}});
        }
      }
    }
  }

  void close(std::uint32_t id) {
    const ir::Module& module = hierarchy_.modules[id];
    ModuleRouting& routing = routings_[id];
    for (std::uint32_t process = 0; process < module.processes.size(); ++process) {
      if (open_[id].starts.contains(process)) {
        keep_rest_of_start(id, process);
      } else if (is_for_cells(id, process)) {
        routing.cell_processes.push_back(process);
        const ir::StatementId control = synthesis::event_control_of(module.code, module.processes[process]);
        const bool is_logic = !ir::has_edge(module.code, module.code[control]);
        for (const SignalBits& bits : routing.survey.processes[process].writes) {
          routing.signals[index(bits.signal)].cells_write = true;
          routing.signals[index(bits.signal)].is_logic |= is_logic && !options_.for_checkpoint_1;
        }
      } else {
        routing.processes.push_back(module.processes[process]);
        routing.explain(open_[id].reasons[process], module.processes[process].location);
      }
    }
    for (const ir::SpecifyCheck& check : module.checks) {
      if (check.notifier == ir::kNoSignal) continue;
      SignalRoute& route = routing.signals[index(check.notifier)];
      if (!route.behaviour_writes && !route.cells_write) route.cells_write = route.is_notifier = true;
    }
    routing.initial_values = initial_values(id);
  }

  void keep_rest_of_start(std::uint32_t id, std::uint32_t index) {
    ir::Module& module = hierarchy_.modules[id];
    const std::vector<ConstantAssignment>& assignments = open_[id].starts[index];
    std::vector<ir::StatementId> rest;
    for (const ConstantAssignment& assignment : assignments) {
      if (!is_absorbed(id, assignment)) rest.push_back(assignment.statement);
    }
    if (rest.empty()) return;
    ir::Process process = module.processes[index];
    if (rest.size() < assignments.size())
      process.body = module.code.add(ir::Statement{.location = process.location}, {}, rest);
    routings_[id].processes.push_back(process);
  }

  std::vector<InitialValue> initial_values(std::uint32_t id) const {
    StartValues values(hierarchy_.modules[id]);
    for (const auto& [process, assignments] : open_[id].starts) {
      for (const ConstantAssignment& assignment : assignments) {
        if (is_absorbed(id, assignment)) values.add(hierarchy_.modules[id].processes[process], assignment);
      }
    }
    return values.words();
  }

  ir::Hierarchy& hierarchy_;
  const LoweringOptions& options_;
  const SignalFlow flow_{hierarchy_};
  std::vector<ModuleRouting> routings_;
  std::vector<OpenRoutes> open_;
  std::deque<Behavioural> pending_;
};

}  // namespace

std::vector<ModuleRouting> route(ir::Hierarchy& hierarchy, const LoweringOptions& options) {
  return Router(hierarchy, options).run();
}

void mark_cell_reads(const ir::Hierarchy& hierarchy, const std::vector<Fragment>& fragments,
                     std::vector<ModuleRouting>& routings) {
  for (std::uint32_t id = 0; id < routings.size(); ++id) {
    for (const SignalTap& read : fragments[id].reads)
      routings[id].signals[index(read.signal)].cells_read = true;
    const std::vector<ir::Signal>& signals = hierarchy.modules[id].signals;
    for (std::uint32_t signal = 0; signal < signals.size(); ++signal) {
      if (!routings[id].signals[signal].cells_read) continue;
      const ModuleItem target = follow(hierarchy, {id, signal}, signals[signal].reference);
      routings[target.module].signals[target.id].cells_read = true;
    }
  }
}

}  // namespace vsim::frontend::lowering
