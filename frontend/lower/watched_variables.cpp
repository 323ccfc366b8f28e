#include "frontend/lower/watched_variables.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/lower/constant_start.h"
#include "frontend/lower/pulses.h"
#include "frontend/synthesis/process_cells.h"
#include "ir/code_walk.h"

namespace vsim::frontend::lowering {
namespace {

/// The variables that have a value before any process waits, with the lowest bit of it.
std::map<ModuleItem, ir::Bit> silently_started(const ir::Hierarchy& hierarchy) {
  std::map<ModuleItem, ir::Bit> levels;
  for (std::uint32_t id = 0; hierarchy.has_silent_initializers && id < hierarchy.modules.size(); ++id) {
    const ir::Module& module = hierarchy.modules[id];
    for (std::uint32_t signal = 0; signal < module.signals.size(); ++signal) {
      if (module.signals[signal].is_two_state) levels[{id, signal}] = ir::Bit::Zero;
    }
    for (const ir::Process& process : module.processes) {
      const auto start =
          process.kind == ir::ProcessKind::Initializer ? constant_start(module, process) : std::nullopt;
      if (!start) continue;
      for (const ConstantAssignment& assignment : *start) {
        for (const auto& [bits, value] : assignment.writes) levels[{id, index(bits.signal)}] = value.bit(0);
      }
    }
  }
  return levels;
}

/// Whether the statement is sure to call a system task, or to assign a variable from its own value.
bool shows_each_run(const ir::Code& code, ir::StatementId root) {
  std::set<ir::SignalId> assigned;
  const auto shows = [&](const auto& self, ir::StatementId id) -> bool {
    const ir::Statement& statement = code[id];
    if (statement.kind == ir::StatementKind::SystemCall) return true;
    if (statement.kind == ir::StatementKind::Block)
      return std::ranges::any_of(code.children(statement),
                                 [&](ir::StatementId child) { return self(self, child); });
    const ir::Accesses accesses = find_accesses(code, {}, {.statements = {&id, 1}});
    return std::ranges::any_of(accesses.writes, [&](ir::SignalId written) {
      return assigned.insert(written).second && has_target(statement.kind) &&
             code[code.operands(statement)[0]].kind == ir::ExpressionKind::Signal &&
             std::ranges::count(accesses.reads, written) != 0;
    });
  };
  return shows(shows, root);
}

class WatchFinder {
 public:
  WatchFinder(const ir::Hierarchy& hierarchy, const std::vector<ModuleRouting>& routings,
              const LoweringOptions& options)
      : hierarchy_(hierarchy),
        routings_(routings),
        options_(options),
        first_levels_(silently_started(hierarchy)),
        found_(routings.size()) {}

  WatchedVariables run(const SignalFlow& flow) && {
    for (std::uint32_t module = 0; module < routings_.size(); ++module) add_candidates(module);
    if (writers_.empty()) return std::move(found_);
    for (std::uint32_t module = 0; module < routings_.size(); ++module) add_watches(module);
    std::set<Watch> seen;
    while (!watches_.empty()) {
      const Watch watch = watches_.back();
      watches_.pop_back();
      if (!seen.insert(watch).second) continue;
      for (const ModuleItem original : flow.originals(watch.signal))
        watches_.push_back({original, watch.edges});
      if (writers_.contains(watch.signal)) judge(watch);
    }
    return std::move(found_);
  }

 private:
  struct Watch {
    ModuleItem signal;
    ir::EdgeSet edges = 0;  ///< Those that wake behaviour. Cells and `$monitor` are not misled by the start.

    friend auto operator<=>(const Watch&, const Watch&) = default;
  };

  bool is_for_cells(std::uint32_t module, std::uint32_t process) const {
    return routings_[module].survey.processes[process].refusal.empty();
  }

  void add_candidates(std::uint32_t id) {
    const ir::Module& module = hierarchy_.modules[id];
    for (std::uint32_t process = 0; process < module.processes.size(); ++process) {
      if (!is_for_cells(id, process)) continue;
      for (const ir::SignalId variable :
           find_pulsing_variables(module.code, module.subroutines, {&module.processes[process], 1})) {
        pulsing_.insert({id, index(variable)});
      }
      for (const SignalBits& bits : routings_[id].survey.processes[process].writes) {
        const ModuleItem variable{id, index(bits.signal)};
        if (pulsing_.contains(variable) || first_levels_.contains(variable))
          writers_[variable].insert(process);
      }
    }
  }

  void add_watches(std::uint32_t id) {
    const ir::Module& module = hierarchy_.modules[id];
    for (std::uint32_t process = 0; process < module.processes.size(); ++process) {
      if (!is_for_cells(id, process)) {
        add_behavioural_watches(id, module.processes[process].body);
      } else if (const ir::Statement& control = control_of(id, process); ir::has_edge(module.code, control)) {
        add_events(id, control, false);
      }
    }
    for (const ir::Subroutine& subroutine : module.subroutines) {
      if (subroutine.body != ir::kNoStatement) add_behavioural_watches(id, subroutine.body);
    }
  }

  const ir::Statement& control_of(std::uint32_t id, std::uint32_t process) const {
    const ir::Module& module = hierarchy_.modules[id];
    return module.code[synthesis::event_control_of(module.code, module.processes[process])];
  }

  /// `@*` counts only if each of its runs shows. A checker that may complain would otherwise take all the
  /// logic before it into the behaviour, for the sake of how often it does.
  void add_behavioural_watches(std::uint32_t module, ir::StatementId body) {
    const ir::Code& code = hierarchy_.modules[module].code;
    for_each_statement(code, body, [&](ir::StatementId id) {
      const ir::Statement& statement = code[id];
      if (statement.kind == ir::StatementKind::EventWait &&
          (!synthesis::has_implied_list(statement) ||
           (!options_.for_checkpoint_1 && shows_each_run(code, code.children(statement)[0]))))
        add_events(module, statement, true);
      if (statement.kind != ir::StatementKind::SystemCall ||
          !is_monitor(code.call_sites[statement.attribute].call))
        return;
      for (const ir::ExpressionId shown : code.operands(statement))
        add_watch(module, code[shown].kind == ir::ExpressionKind::Slice ? code.operands(shown)[0] : shown, 0);
    });
  }

  void add_events(std::uint32_t module, const ir::Statement& control, bool is_behavioural) {
    const ir::Code& code = hierarchy_.modules[module].code;
    for (const ir::ExpressionId event : code.operands(control))
      add_watch(module, code.operands(event)[0], is_behavioural ? synthesis::edges_of(code[event]) : 0);
  }

  /// A pulse is not sure to get through an expression.
  void add_watch(std::uint32_t id, ir::ExpressionId watched, ir::EdgeSet edges) {
    const ir::Module& module = hierarchy_.modules[id];
    const ir::Expression& node = module.code[watched];
    if (node.kind == ir::ExpressionKind::Signal)
      watches_.push_back({follow(hierarchy_, {id, node.attribute}, module[node.signal()].reference), edges});
  }

  void judge(Watch watch) {
    const auto [id, signal] = watch.signal;
    const ir::Module& module = hierarchy_.modules[id];
    const std::string& name = module.signals[signal].name;
    if (!pulsing_.contains(watch.signal)) {
      if ((watch.edges & ir::edge(ir::Bit::X, first_levels_.at(watch.signal))) != 0)
        found_[id].emplace(ir::SignalId{signal},
                           fmt::format("behaviour waits for '{}' to leave its first value", name));
      return;
    }
    found_[id].emplace(ir::SignalId{signal},
                       fmt::format("assigns '{}' twice, and the pulse can be seen", name));
    // Whatever wakes the writer makes a pulse.
    for (const std::uint32_t process : writers_.at(watch.signal)) {
      const ir::Statement& control = control_of(id, process);
      if (!ir::has_edge(module.code, control)) add_events(id, control, true);
    }
  }

  const ir::Hierarchy& hierarchy_;
  const std::vector<ModuleRouting>& routings_;
  const LoweringOptions& options_;
  std::map<ModuleItem, ir::Bit> first_levels_;
  std::set<ModuleItem> pulsing_;
  std::map<ModuleItem, std::set<std::uint32_t>>
      writers_;  ///< Of the variables in those two, if fit for cells.
  std::vector<Watch> watches_;
  WatchedVariables found_;
};

}  // namespace

WatchedVariables find_watched_variables(const ir::Hierarchy& hierarchy,
                                        const std::vector<ModuleRouting>& routings, const SignalFlow& flow,
                                        const LoweringOptions& options) {
  return WatchFinder(hierarchy, routings, options).run(flow);
}

void mark_pulsing_signals(const ir::Hierarchy& hierarchy, const SignalFlow& flow,
                          std::vector<ModuleRouting>& routings) {
  std::set<ModuleItem> awaited;
  for (std::uint32_t id = 0; id < routings.size(); ++id) {
    const ir::Module& module = hierarchy.modules[id];
    for (const std::uint32_t process : routings[id].cell_processes) {
      const ir::Statement& control =
          module.code[synthesis::event_control_of(module.code, module.processes[process])];
      if (module.processes[process].kind != ir::ProcessKind::Always || ir::has_edge(module.code, control))
        continue;
      const std::vector<SignalBits>& own = routings[id].survey.processes[process].writes;
      for (const ir::SignalId signal :
           find_accesses(module.code, {}, {.values = module.code.operands(control)}).reads) {
        if (std::ranges::count(own, signal, &SignalBits::signal) == 0)
          awaited.merge(flow.with_originals(flow.item(id, signal)));
      }
    }
  }
  for (std::uint32_t id = 0; id < routings.size() && !awaited.empty(); ++id) {
    const ir::Module& module = hierarchy.modules[id];
    for (const std::uint32_t process : routings[id].cell_processes) {
      for (const ir::SignalId variable :
           find_pulsing_variables(module.code, module.subroutines, {&module.processes[process], 1})) {
        if (awaited.contains({id, index(variable)}) && routings[id].signals[index(variable)].cells_write)
          routings[id].pulsing_signals.insert(variable);
      }
    }
  }
}

void mark_early_signals(const ir::Hierarchy& hierarchy, const SignalFlow& flow,
                        std::vector<ModuleRouting>& routings) {
  std::vector<ModuleItem> variables;
  for (const auto& [variable, level] : silently_started(hierarchy)) variables.push_back(variable);
  if (variables.empty()) return;
  const std::set<ModuleItem> early = flow.followers(std::move(variables));
  for (std::uint32_t module = 0; module < routings.size(); ++module) {
    for (std::uint32_t signal = 0; signal < hierarchy.modules[module].signals.size(); ++signal) {
      if (early.contains(flow.item(module, ir::SignalId{signal})))
        routings[module].early_signals.insert(ir::SignalId{signal});
    }
  }
}

}  // namespace vsim::frontend::lowering
