#include "frontend/lower/route_values.h"

#include <utility>

#include "frontend/lower/wiring.h"

namespace vsim::frontend::lowering {
namespace {

class ValueRouter {
 public:
  ValueRouter(ir::Module& module, ModuleRouting& routing, bool synthesis)
      : module_(module), routing_(routing), synthesis_(synthesis) {}

  /// A cell's delay is constant and covers one word, so the behaviour takes the other delays.
  void move_delays_to_behaviour() {
    for (ir::Gate& gate : module_.gates) {
      if (!is_constant_delay(module_, gate.delay)) delay_by_assignment(gate);
    }
    for (ir::ContinuousAssignment& assignment : module_.assignments) {
      if (fits_cell(assignment.delay, module_.code[assignment.value].type)) continue;
      assignment.value =
          add_node(add_delay(assignment.value, assignment.delay, assignment.scope, assignment.location));
      assignment.delay = ir::kNone;
    }
    for (std::uint32_t id = 0; id < module_.signals.size(); ++id) {
      if (fits_cell(module_.signals[id].delay, module_.signals[id].type)) continue;
      const ir::Signal net = module_.signals[id];
      if (net.is_array() || net.reference != ir::kNone) continue;
      const ir::SignalId early = add_signal(ir::SignalKind::Wire, net.type);
      routing_.delayed_nets[ir::SignalId{id}] = {
          early, add_delay(add_node(early), net.delay, net.scope, net.location)};
    }
  }

  void route_all() {
    for (const ir::ContinuousAssignment& assignment : module_.assignments)
      route(assignment.value, assignment.scope, assignment.location);
    for (const ir::Gate& gate : module_.gates) {
      for (const ir::ExpressionId terminal : module_.code.list(gate.terminals))
        route(terminal, gate.scope, gate.location);
    }
    for (const ir::Instance& instance : module_.instances) {
      for (const ir::ExpressionId value : module_.code.list(instance.connections))
        route(value, instance.scope, instance.location);
    }
    for (const ir::Port& port : module_.ports) route(port.expression, {}, module_.location);
    for (const ir::SpecifyPath& path : module_.paths) {
      for (const ir::ExpressionId value : {path.source.terminal, path.source.condition, path.destination})
        route(value, {}, path.location);
    }
    for (const ir::SpecifyCheck& check : module_.checks) {
      for (const ir::ExpressionId value :
           {check.reference.terminal, check.reference.condition, check.data.terminal, check.data.condition,
            check.timestamp_condition, check.timecheck_condition}) {
        route(value, {}, check.location);
      }
    }
  }

 private:
  void route(ir::ExpressionId id, ir::ScopeId scope, ir::Location location) {
    if (id == ir::kNoExpression) return;
    const ir::Expression& node = module_.code[id];
    if (!is_wiring(module_, routing_.survey, id)) {
      if (!routing_.computed.contains(id)) routing_.computed[id] = compute(id, scope, location);
    } else if (names_signal(node.kind)) {
      routing_.signals[node.attribute].cells_read = true;
    } else {
      for (const ir::ExpressionId operand : module_.code.operands(node)) route(operand, scope, location);
    }
  }

  ComputedValue compute(ir::ExpressionId id, ir::ScopeId scope, ir::Location location) {
    if (const auto refusal =
            !synthesis_ ? kSynthesisIsOff : expression_refusal(module_, routing_.survey, id)) {
      routing_.explain(*refusal, location);
      return {.variable = add_assignment(id, scope, location)};
    }
    routing_.cell_values.push_back(id);
    return {.fragment_value = static_cast<std::uint32_t>(routing_.cell_values.size() - 1)};
  }

  bool fits_cell(std::uint32_t delay, ir::Type type) const {
    return delay == ir::kNone ||
           (is_constant_delay(module_, delay) && type.width <= ir::kWordBits && !type.is_real);
  }

  ir::SignalId add_delay(ir::ExpressionId value, std::uint32_t delay, ir::ScopeId scope,
                         ir::Location location) {
    routing_.explain("has a delay that varies or covers more than a word", location);
    const ir::SignalId variable = add_assignment(value, scope, location);
    routing_.assignments.back().has_delay = true;
    routing_.assignments.back().delay = module_.delays[delay];
    return variable;
  }

  void delay_by_assignment(ir::Gate& gate) {
    const ir::ExpressionId between = add_node(add_signal(ir::SignalKind::Wire, ir::kBitType));
    const auto terminals = module_.code.list(gate.terminals);
    std::vector<ir::ExpressionId> rewired(terminals.begin(), terminals.end());
    if (gate.kind < ir::GateKind::Tran) {
      module_.assignments.push_back(
          {std::exchange(rewired[0], between), between, gate.delay, gate.drive, gate.scope, gate.location});
    } else if (gate.kind != ir::GateKind::Tran) {
      // A two-way switch's delays are those of turning on and off, which its control can take.
      ir::DriverDelay delay = module_.delays[gate.delay];
      if (gate.kind == ir::GateKind::Tranif0) std::swap(delay.rise, delay.fall);
      module_.delays.push_back(delay);
      module_.assignments.push_back({between,
                                     std::exchange(rewired[2], between),
                                     static_cast<std::uint32_t>(module_.delays.size() - 1),
                                     {},
                                     gate.scope,
                                     gate.location});
    }
    gate.terminals = module_.code.add_list(rewired);
    gate.delay = ir::kNone;
  }

  ir::SignalId add_assignment(ir::ExpressionId value, ir::ScopeId scope, ir::Location location) {
    const ir::Type type = module_.code[value].type;
    const ir::SignalId variable = add_signal(type.is_real ? ir::SignalKind::Real : ir::SignalKind::Reg, type);
    routing_.signals.back() = {.behaviour_writes = true, .cells_read = true};
    routing_.assignments.push_back(
        {.target = variable, .value = value, .scope = scope, .location = location});
    return variable;
  }

  ir::SignalId add_signal(ir::SignalKind kind, ir::Type type) {
    module_.signals.push_back({.kind = kind, .type = type});
    routing_.signals.emplace_back();
    routing_.survey.storage.push_back(Storage::Bits);
    return ir::SignalId{static_cast<std::uint32_t>(module_.signals.size() - 1)};
  }

  ir::ExpressionId add_node(ir::SignalId signal) {
    return module_.code.add(ir::Expression{
        .kind = ir::ExpressionKind::Signal, .type = module_[signal].type, .attribute = index(signal)});
  }

  ir::Module& module_;
  ModuleRouting& routing_;
  bool synthesis_;
};

}  // namespace

void route_values(ir::Module& module, const LoweringOptions& options, ModuleRouting& routing) {
  ValueRouter router(module, routing, options.synthesis);
  if (options.delay == DelayModel::Declared) router.move_delays_to_behaviour();
  router.route_all();
}

bool is_constant_delay(const ir::Module& module, std::uint32_t delay) {
  if (delay == ir::kNone) return true;
  const auto& [rise, fall, turn_off] = module.delays[delay];
  const ir::Code& code = module.code;
  return code.constant(rise) != nullptr && code.constant(fall) != nullptr &&
         code.constant(turn_off) != nullptr;
}

}  // namespace vsim::frontend::lowering
