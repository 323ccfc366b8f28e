#include "frontend/lower/early_values.h"

#include <algorithm>
#include <map>
#include <set>

namespace vsim::frontend::lowering {
namespace {

using VariableValues = std::unordered_map<ir::SignalId, ir::Logic>;

/// The variable that a statement gives a constant as a whole, if it does.
ir::SignalId constantly_assigned(const ir::Code& code, const ir::Statement& statement) {
  if (statement.kind != ir::StatementKind::Assign) return ir::kNoSignal;
  const auto operands = code.operands(statement);
  const bool is_whole = code[operands[0]].kind == ir::ExpressionKind::Signal;
  return is_whole && code.constant(operands[1]) != nullptr ? code[operands[0]].signal() : ir::kNoSignal;
}

/// Notes the constants that a process assigns as it starts. Returns whether it gets past `id` at once.
bool note_opening_values(const ir::Code& code, ir::StatementId id, VariableValues& values) {
  const ir::Statement& statement = code[id];
  if (statement.kind == ir::StatementKind::Block) {
    return std::ranges::all_of(code.children(statement), [&](ir::StatementId child) {
      return note_opening_values(code, child, values);
    });
  }
  if (statement.kind == ir::StatementKind::Forever)
    note_opening_values(code, code.children(statement)[0], values);
  const ir::SignalId variable = constantly_assigned(code, statement);
  if (variable != ir::kNoSignal) values[variable] = *code.constant(code.operands(statement)[1]);
  return has_target(statement.kind) || statement.kind == ir::StatementKind::SystemCall;
}

/// Whether a process of the module that waits for an edge of the signal is written before `location`.
bool waits_earlier(const ir::Module& module, const ModuleRouting& routing, std::uint32_t signal,
                   ir::Location location) {
  const ir::Code& code = module.code;
  const auto is_its_edge = [&](ir::ExpressionId event) {
    const ir::Expression& watched = code[code.operands(event)[0]];
    return code[event].kind == ir::ExpressionKind::Edge && watched.kind == ir::ExpressionKind::Signal &&
           watched.attribute == signal;
  };
  return std::ranges::any_of(routing.cell_processes, [&](std::uint32_t id) {
    const ir::Process& process = module.processes[id];
    return std::pair(process.location.line, process.location.column) <
               std::pair(location.line, location.column) &&
           code[process.body].kind == ir::StatementKind::EventWait &&
           std::ranges::any_of(code.operands(process.body), is_its_edge);
  });
}

/// What version 1 checkpoints had in place of `find_early_edges`: source order within an instance.
VariableValues values_by_source_order(const ir::Hierarchy& hierarchy,
                                      const std::vector<ModuleRouting>& routings, const ir::Design& design) {
  const ir::Behaviour& behaviour = design.behaviour;
  VariableValues early;
  for (const ir::Process& process : behaviour.processes) {
    VariableValues opening;
    note_opening_values(behaviour.code, process.body, opening);
    const std::uint32_t instance = behaviour[process.scope].place.instance;
    const std::uint32_t module = design.names.instances[instance].module;
    for (auto& [variable, value] : opening) {
      const ir::SignalPlace place = behaviour[variable].place;
      if (place.instance != instance || value.width != 1) continue;
      if (process.kind == ir::ProcessKind::Initializer ||
          !waits_earlier(hierarchy.modules[module], routings[module], place.signal, process.location)) {
        early[variable] = std::move(value);
      }
    }
  }
  return early;
}

VariableValues take_initializers(ir::Behaviour& behaviour) {
  const ir::Code& code = behaviour.code;
  VariableValues early;
  for (std::uint32_t id = 0; id < behaviour.variables.size(); ++id) {
    const ir::Variable& variable = behaviour.variables[id];
    if (variable.is_two_state) early[ir::SignalId{id}] = ir::Logic::of(variable.type.width, 0);
  }
  std::erase_if(behaviour.processes, [&](const ir::Process& process) {
    const ir::SignalId variable = constantly_assigned(code, code[process.body]);
    if (process.kind != ir::ProcessKind::Initializer || variable == ir::kNoSignal) return false;
    const ir::Expression& value = code[code.operands(process.body)[1]];
    behaviour.variables[index(variable)].initial = value.attribute;
    early[variable] = code.constants[value.attribute];
    return true;
  });
  return early;
}

std::unordered_map<ir::NetId, ir::Word> values_of_outputs(const ir::Design& design,
                                                          const VariableValues& values) {
  std::unordered_map<ir::NetId, ir::Word> words;
  for (const ir::OutputBinding& output : design.behaviour.outputs) {
    const auto value = values.find(output.variable);
    if (value != values.end())
      words.emplace(output.net, value->second.word_at(output.offset, design.netlist[output.net].width));
  }
  return words;
}

/// By signal: the first values of the variables that cells write, unless an `initial` block changes them.
std::map<std::uint32_t, ir::Logic> silent_values(const ir::Module& module, const ModuleRouting& routing) {
  std::map<std::uint32_t, ir::Logic> values;
  for (const ir::SignalId id : routing.early_signals) {
    if (routing.signals[index(id)].cells_write) values[index(id)] = ir::Logic::of(module[id].type.width, 0);
  }
  for (const InitialValue& initial : routing.initial_values) {
    const auto value = values.find(index(initial.signal));
    if (value == values.end()) continue;
    value->second = initial.value;
    if (initial.value != initial.declared) values.erase(value);
  }
  return values;
}

/// Whether the cell shows its variable's first value until the variable's process has run.
bool keeps_first_value(const ir::Netlist& netlist, const ir::Cell& cell) {
  const auto is_awake = [&](ir::NetId input) { return netlist[input].kind == ir::CellKind::Awake; };
  return cell.kind == ir::CellKind::Register || cell.kind == ir::CellKind::Latch ||
         std::ranges::any_of(netlist.inputs(cell), is_awake);
}

void add_values_of_cells(const CellOrigins& origins, const std::vector<ModuleRouting>& routings,
                         const ir::Design& design, std::unordered_map<ir::NetId, ir::Word>& words) {
  const ir::Hierarchy& hierarchy = origins.hierarchy();
  std::set<ir::NetId> block_outputs;
  origins.for_each_block_output([&](const BlockOutput& output) {
    block_outputs.insert(output.net);
    if (output.is_logic && output.first_value.unknown != 0) words[output.net] = output.first_value;
  });
  std::vector<std::map<std::uint32_t, ir::Logic>> by_module;
  for (std::size_t id = 0; id < routings.size(); ++id)
    by_module.push_back(silent_values(hierarchy.modules[id], routings[id]));
  for (std::uint32_t instance = 1; instance < design.names.instances.size(); ++instance) {
    for (const auto& [signal, value] : by_module[design.names.instances[instance].module]) {
      std::uint32_t offset = 0;
      for (const ir::NetPiece piece : pieces_of(design.names, {instance, signal})) {
        const ir::NetId net =
            block_outputs.contains(piece.net) ? design.netlist.inputs(piece.net)[0] : piece.net;
        const ir::Cell& cell = design.netlist[net];
        if (cell.width == piece.width && keeps_first_value(design.netlist, cell))
          words[net] = value.word_at(offset, piece.width);
        offset += piece.width;
      }
    }
  }
}

}  // namespace

ir::EarlyValues take_early_values(const CellOrigins& origins, const std::vector<ModuleRouting>& routings,
                                  ir::Design& design, bool for_checkpoint_1) {
  const ir::Hierarchy& hierarchy = origins.hierarchy();
  ir::EarlyValues early;
  if (hierarchy.has_silent_initializers) {
    early.everywhere = values_of_outputs(design, take_initializers(design.behaviour));
    add_values_of_cells(origins, routings, design, *early.everywhere);
  }
  if (for_checkpoint_1)
    early.within_instance = values_of_outputs(design, values_by_source_order(hierarchy, routings, design));
  return early;
}

}  // namespace vsim::frontend::lowering
