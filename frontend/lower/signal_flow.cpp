#include "frontend/lower/signal_flow.h"

#include "ir/code_walk.h"

namespace vsim::frontend::lowering {

SignalFlow::SignalFlow(const ir::Hierarchy& hierarchy) : hierarchy_(hierarchy) {
  for (std::uint32_t id = 0; id < hierarchy.modules.size(); ++id) add_module(id);
}

ModuleItem SignalFlow::item(std::uint32_t module, ir::SignalId id) const {
  return follow(hierarchy_, {module, index(id)}, hierarchy_.modules[module][id].reference);
}

void SignalFlow::add_module(std::uint32_t id) {
  const ir::Module& module = hierarchy_.modules[id];
  for (const ir::ContinuousAssignment& assignment : module.assignments)
    connect({id, assignment.value}, {id, assignment.target}, assignment.delay == ir::kNone);
  for (const ir::Gate& gate : module.gates) {
    const auto terminals = module.code.list(gate.terminals);
    for (const ir::ExpressionId input : terminals.subspan(1)) connect({id, input}, {id, terminals[0]}, false);
  }
  for (const ir::Instance& instance : module.instances) {
    const auto connections = module.code.list(instance.connections);
    for (std::size_t next = 0; next < connections.size(); ++next) {
      const ir::Port& port = hierarchy_[instance.module].ports[next];
      if (connections[next] == ir::kNoExpression || port.expression == ir::kNoExpression) continue;
      const End outer{id, connections[next]};
      const End inner{index(instance.module), port.expression};
      if (port.direction != ir::Direction::Output) connect(outer, inner, true);
      if (port.direction != ir::Direction::Input) connect(inner, outer, true);
    }
  }
}

void SignalFlow::connect(End source, End target, bool may_be_copy) {
  const auto is_whole = [&](End end) {
    return hierarchy_.modules[end.module].code[end.expression].kind == ir::ExpressionKind::Signal;
  };
  const bool is_copy = may_be_copy && is_whole(source) && is_whole(target);
  const std::vector<ModuleItem> readers = signals_in(target);
  for (const ModuleItem read : signals_in(source)) {
    for (const ModuleItem reader : readers) readers_.emplace(read, reader);
    if (is_copy) originals_.emplace(readers[0], read);
  }
}

std::vector<ModuleItem> SignalFlow::signals_in(End end) const {
  const ir::Code& code = hierarchy_.modules[end.module].code;
  std::vector<ModuleItem> signals;
  for_each_expression(code, end.expression, [&](ir::ExpressionId id) {
    if (names_signal(code[id].kind)) signals.push_back(item(end.module, code[id].signal()));
  });
  return signals;
}

std::vector<ModuleItem> SignalFlow::originals(ModuleItem copy) const {
  std::vector<ModuleItem> found;
  for (auto [next, last] = originals_.equal_range(copy); next != last; ++next) found.push_back(next->second);
  return found;
}

std::set<ModuleItem> SignalFlow::followers(std::vector<ModuleItem> signals) const {
  std::set<ModuleItem> found;
  while (!signals.empty()) {
    const ModuleItem signal = signals.back();
    signals.pop_back();
    if (!found.insert(signal).second) continue;
    for (auto [next, last] = readers_.equal_range(signal); next != last; ++next)
      signals.push_back(next->second);
  }
  return found;
}

}  // namespace vsim::frontend::lowering
