#include "frontend/lower/signal_flow.h"

#include "ir/code_walk.h"

namespace vsim::frontend::lowering {

const SignalFlow::Graph& SignalFlow::graph() const {
  if (graph_) return *graph_;
  graph_.emplace();
  for (std::uint32_t id = 0; id < hierarchy_.modules.size(); ++id) add_module(id);
  return *graph_;
}

ModuleItem SignalFlow::item(std::uint32_t module, ir::SignalId id) const {
  return follow(hierarchy_, {module, index(id)}, hierarchy_.modules[module][id].reference);
}

void SignalFlow::add_module(std::uint32_t id) const {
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

void SignalFlow::connect(End source, End target, bool may_be_copy) const {
  const auto is_whole = [&](End end) {
    return hierarchy_.modules[end.module].code[end.expression].kind == ir::ExpressionKind::Signal;
  };
  const bool is_copy = may_be_copy && is_whole(source) && is_whole(target);
  const auto is_word = [&](End end) {
    const ir::Module& module = hierarchy_.modules[end.module];
    const ir::Expression& node = module.code[end.expression];
    return is_whole(end) ||
           (node.kind == ir::ExpressionKind::ArrayWord && is_net(module[node.signal()].kind) &&
            module.code.constant(module.code.operands(node)[0]) != nullptr);
  };
  const bool is_word_copy = may_be_copy && is_word(source) && is_word(target);
  const std::vector<ModuleItem> readers = signals_in(target);
  for (const ModuleItem read : signals_in(source)) {
    for (const ModuleItem reader : readers) graph_->readers.emplace(read, reader);
    if (is_copy) graph_->originals.emplace(readers[0], read);
    if (is_word_copy) graph_->word_originals.emplace(readers[0], read);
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
  for (auto [next, last] = graph().originals.equal_range(copy); next != last; ++next)
    found.push_back(next->second);
  return found;
}

std::set<ModuleItem> SignalFlow::with_originals(ModuleItem copy) const {
  return reached(graph().word_originals, {copy});
}

std::set<ModuleItem> SignalFlow::followers(std::vector<ModuleItem> signals) const {
  return reached(graph().readers, std::move(signals));
}

std::set<ModuleItem> SignalFlow::reached(const Links& links, std::vector<ModuleItem> signals) {
  std::set<ModuleItem> found;
  while (!signals.empty()) {
    const ModuleItem signal = signals.back();
    signals.pop_back();
    if (!found.insert(signal).second) continue;
    for (auto [next, last] = links.equal_range(signal); next != last; ++next) signals.push_back(next->second);
  }
  return found;
}

}  // namespace vsim::frontend::lowering
