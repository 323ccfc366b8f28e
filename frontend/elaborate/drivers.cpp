#include "frontend/elaborate/drivers.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/references.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/rules.h"
#include "frontend/elaborate/structure.h"

namespace vsim::frontend::elaboration {
namespace {

/// Icarus's extensions: `logic`, and `output real`.
bool may_be_net_in_verilog(const ast::Declaration& declaration) {
  return declaration.type->kind == ast::TypeKind::Logic ||
         (declaration.type->kind == ast::TypeKind::Real && declaration.direction == ast::Direction::Output);
}

/// Rewrites a target so that all its indices are constant and valid.
class NetTargetBuilder {
 public:
  NetTargetBuilder(Scope& scope, ir::Location location)
      : scope_(scope), build_(scope.build()), code_(scope.code()), location_(location) {}

  ir::ExpressionId rewrite(ir::ExpressionId target, std::uint32_t offset, std::uint32_t width) {
    return claim_variables(build_.slice(fix_indices(target), offset, width));
  }

 private:
  ir::ExpressionId nowhere(std::int64_t width) {
    return scope_.add_hidden(ir::SignalKind::Wire, {static_cast<std::uint32_t>(width)}, location_);
  }

  std::optional<std::int64_t> number(ir::ExpressionId id) {
    return evaluate(scope_, id, location_).to_integer(build_.type(id).is_signed);
  }

  template <typename Rewrite>
  ir::ExpressionId map_parts(ir::ExpressionId concatenation, Rewrite rewrite_part) {
    std::vector<ir::ExpressionId> parts(code_.operands(concatenation).begin(),
                                        code_.operands(concatenation).end());
    for (ir::ExpressionId& part : parts) part = rewrite_part(part);
    return build_.concat(parts);
  }

  ir::ExpressionId fix_indices(ir::ExpressionId target) {
    const ir::Expression node = code_[target];
    if (node.kind == ir::ExpressionKind::Signal) return target;
    const ir::ExpressionId first = code_.operands(node).front();
    const ir::ExpressionId last = code_.operands(node).back();
    switch (node.kind) {
      case ir::ExpressionKind::Concat:
        return map_parts(target, [&](ir::ExpressionId part) { return fix_indices(part); });
      case ir::ExpressionKind::Slice: {
        const ir::ExpressionId whole = fix_indices(first);
        return whole == first ? target : build_.slice(whole, node.attribute, node.type.width);
      }
      case ir::ExpressionKind::Select: return clip(fix_indices(first), number(last), node.type.width);
      default: break;
    }
    const std::int64_t word = number(first).value_or(-1);
    if (static_cast<std::uint64_t>(word) < scope_.module()[node.signal()].word_count()) {
      return build_.node(node.kind, node.type, {build_.integer(word, {32})}, node.attribute);
    }
    scope_.warn(location_, "this index is outside the array, so nothing is driven");
    return scope_.add_hidden(ir::SignalKind::Wire, node.type, location_);
  }

  ir::ExpressionId clip(ir::ExpressionId whole, std::optional<std::int64_t> offset, std::int64_t width) {
    const std::int64_t size = build_.type(whole).width;
    const std::int64_t start = std::clamp(offset.value_or(size), -width, size);
    const std::int64_t first = std::max<std::int64_t>(start, 0);
    const std::int64_t end = std::min(start + width, size);
    if (end - first < width) scope_.warn(location_, "this select reaches outside the vector");
    if (first >= end) return nowhere(width);
    std::vector<ir::ExpressionId> parts;
    if (start + width > end) parts.push_back(nowhere(start + width - end));
    parts.push_back(
        build_.slice(whole, static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(end - first)));
    if (first > start) parts.push_back(nowhere(first - start));
    return build_.concat(parts);
  }

  ir::ExpressionId claim_variables(ir::ExpressionId target) {
    if (code_[target].kind == ir::ExpressionKind::Concat)
      return map_parts(target, [&](ir::ExpressionId part) { return claim_variables(part); });
    const ir::SignalId signal = base_signal(code_, target);
    if (ir::is_net(scope_.module()[signal].kind)) return target;
    Symbol* variable = scope_.unit.signals[index(signal)];
    const auto* declaration = variable != nullptr ? variable->item->try_as<ast::Declaration>() : nullptr;
    if (declaration == nullptr || !(scope_.unit.is_system_verilog() || may_be_net_in_verilog(*declaration))) {
      scope_.fail(location_, fmt::format("'{}' is a variable, and only a net can be driven continuously",
                                         scope_.module()[signal].name));
    }
    const ir::ExpressionId own = build_.copy_of(code_[target]);
    scope_.unit.variable_drivers.push_back({variable, own, &scope_, location_});
    return own;
  }

  Scope& scope_;
  TreeBuilder& build_;
  ir::Code& code_;
  ir::Location location_;
};

ir::Drive lower_drive(ast::DriveStrength strength) {
  return {static_cast<ir::Strength>(strength.zero), static_cast<ir::Strength>(strength.one)};
}

std::uint32_t lower_delays(Scope& scope, ast::Expressions delays) {
  if (delays.empty()) return ir::kNone;
  TreeBuilder& build = scope.build();
  std::array<ir::ExpressionId, 3> ticks{};
  ticks.fill(lower_delay(scope, *delays[0]));
  if (delays.size() > 1) ticks[1] = lower_delay(scope, *delays[1]);
  if (delays.size() == 2)
    ticks[2] =
        build.conditional(build.compare(ir::ExpressionKind::Less, ticks[0], ticks[1]), ticks[0], ticks[1]);
  if (delays.size() > 2) ticks[2] = lower_delay(scope, *delays[2]);
  const auto [entry, is_new] =
      scope.unit.delay_ids.try_emplace(ticks, static_cast<std::uint32_t>(scope.module().delays.size()));
  if (is_new) scope.module().delays.push_back({ticks[0], ticks[1], ticks[2]});
  return entry->second;
}

void drive(Scope& scope, Operand target, const ast::Expression& value, ast::Expressions delays,
           ast::DriveStrength strength, ir::Location location) {
  check_sole_driver(scope, target.id, location);
  const ir::ExpressionId lowered = fit_to_parts(scope, target.id, lower_assigned(scope, value, *target.type));
  const std::uint32_t delay = lower_delays(scope, delays);
  scope.module().assignments.push_back(
      {target.id, lowered, delay, lower_drive(strength), scope.id, location});
}

ir::Gate gate_of_kind(ast::GateKind kind) {
  using From = ast::GateKind;
  using enum ir::GateKind;
  switch (kind) {
    case From::And: return {And};
    case From::Nand: return {Nand};
    case From::Or: return {Or};
    case From::Nor: return {Nor};
    case From::Xor: return {Xor};
    case From::Xnor: return {Xnor};
    case From::Buf: return {Buf};
    case From::Not: return {Not};
    case From::Bufif0: return {Bufif0};
    case From::Bufif1: return {Bufif1};
    case From::Notif0: return {Notif0};
    case From::Notif1: return {Notif1};
    case From::Nmos: return {Nmos};
    case From::Pmos: return {Pmos};
    case From::Rnmos: return {Nmos, true};
    case From::Rpmos: return {Pmos, true};
    case From::Cmos: return {Cmos};
    case From::Rcmos: return {Cmos, true};
    case From::Tran: return {Tran};
    case From::Rtran: return {Tran, true};
    case From::Tranif0: return {Tranif0};
    case From::Tranif1: return {Tranif1};
    case From::Rtranif0: return {Tranif0, true};
    case From::Rtranif1: return {Tranif1, true};
    case From::Pullup: return {Pullup};
    default: return {Pulldown};
  }
}

/// One bit, or one for each of `count` gates. Of any other width, a lone gate takes the lowest bit.
ir::ExpressionId lower_terminal(Scope& scope, const ast::Expression* terminal, bool is_driven,
                                std::uint32_t count, bool is_array, ir::Location location) {
  if (terminal == nullptr) return scope.add_hidden(ir::SignalKind::Wire, ir::kBitType, location);
  const ir::ExpressionId id =
      is_driven ? lower_target(scope, *terminal, Writer::Any).id : lower_value(scope, *terminal);
  const ir::Type type = scope.build().type(id);
  if (type.is_real) scope.fail(terminal->location, "the terminal of a primitive cannot be real");
  if (type.width == 1 || type.width == count) return id;
  const std::string message =
      fmt::format("a terminal of {} bits does not fit {} primitives", type.width, count);
  if (count > 1 && scope.code().constant(id) == nullptr) scope.fail(terminal->location, message);
  if (is_array) scope.forbid(terminal->location, message);
  return scope.build().convert(id, {count});
}

/// Adds the gate, or its array. The first `driven` terminals are outputs or inouts.
void add_gates(Scope& scope, ir::Gate gate, ast::Expressions terminals, std::size_t driven,
               const ast::Range* array) {
  const std::uint32_t count = array_size(scope, array);
  std::vector<ir::ExpressionId> whole;
  whole.reserve(terminals.size());
  for (const ast::Expression* terminal : terminals)
    whole.push_back(
        lower_terminal(scope, terminal, whole.size() < driven, count, array != nullptr, gate.location));
  gate.scope = scope.id;
  std::vector<ir::ExpressionId> bits(whole.size());
  for (std::uint32_t position = 0; position < count; ++position) {
    for (std::size_t i = 0; i < whole.size(); ++i) {
      const std::uint32_t offset = scope.build().type(whole[i]).width > 1 ? position : 0;
      bits[i] = i < driven ? net_target_part(scope, whole[i], offset, 1, gate.location)
                           : scope.build().slice(whole[i], offset, 1);
    }
    gate.terminals = scope.code().add_list(bits);
    scope.module().gates.push_back(gate);
  }
}

}  // namespace

Operand lower_net_target(Scope& scope, const ast::Expression& expression) {
  const Operand target = lower_target(scope, expression, Writer::Any);
  return {net_target_part(scope, target.id, 0, target.type->value_type().width, expression.location),
          target.type};
}

ir::ExpressionId net_target_part(Scope& scope, ir::ExpressionId target, std::uint32_t offset,
                                 std::uint32_t width, ir::Location location) {
  return NetTargetBuilder(scope, location).rewrite(target, offset, width);
}

void add_assignment(Scope& scope, ir::ExpressionId target, ir::ExpressionId value, ir::Location location) {
  scope.module().assignments.push_back(
      {.target = target, .value = value, .scope = scope.id, .location = location});
}

void lower_continuous_assignment(Scope& scope, const ast::ContinuousAssign& assignment) {
  drive(scope, lower_net_target(scope, *assignment.target), *assignment.value, assignment.delays,
        assignment.strength, assignment.location);
}

void lower_net_declaration(Scope& scope, const ast::Declaration& declaration) {
  for (const ast::Declarator& declarator : declaration.names) {
    if (declarator.initial == nullptr && declaration.delays.empty()) continue;
    Symbol& net = *scope.find(declarator.name);
    // The value in an input's declaration is for when it is left unconnected.
    if (!ir::is_net(scope.module().signals[net.id].kind) || declaration.direction == ast::Direction::Input)
      continue;
    if (declarator.initial != nullptr) {
      drive(scope, lower_target(scope, net, Writer::Any), *declarator.initial, declaration.delays,
            declaration.strength, declarator.location);
    } else {
      const std::uint32_t delay = lower_delays(scope, declaration.delays);
      scope.module().signals[net.id].delay = delay;
    }
  }
}

void lower_gate(Scope& scope, const ast::Gate& gate) {
  ir::Gate lowered = gate_of_kind(gate.gate);
  lowered.drive = lower_drive(gate.strength);
  lowered.delay = lower_delays(scope, gate.delays);
  lowered.location = gate.location;
  const ast::Expressions terminals = gate.terminals;
  if (lowered.kind == ir::GateKind::Buf || lowered.kind == ir::GateKind::Not) {
    for (const ast::Expression* output : terminals.first(terminals.size() - 1)) {
      add_gates(scope, lowered, std::array{output, terminals.back()}, 1, gate.array);
    }
  } else if (lowered.kind == ir::GateKind::Pullup || lowered.kind == ir::GateKind::Pulldown) {
    for (const ast::Expression* output : terminals) add_gates(scope, lowered, {&output, 1}, 1, gate.array);
  } else {
    add_gates(scope, lowered, terminals, lowered.kind >= ir::GateKind::Tran ? 2 : 1, gate.array);
  }
}

void lower_primitive_instance(Scope& scope, const ast::Instance& instance, const ast::Primitive& primitive) {
  Design& design = scope.design();
  const bool is_by_name = !instance.connections.empty() && instance.connections[0].name;
  if (!is_by_name && instance.connections.size() != primitive.ports.size()) {
    scope.fail(instance.location,
               fmt::format("primitive '{}' has {} terminals", primitive.name.text(), primitive.ports.size()));
  }
  std::vector<const ast::Expression*> terminals(primitive.ports.size());
  for (std::size_t i = 0; i < instance.connections.size(); ++i) {
    const ast::Argument& connection = instance.connections[i];
    const std::size_t slot =
        connection.name ? std::find(primitive.ports.begin(), primitive.ports.end(), connection.name) -
                              primitive.ports.begin()
                        : i;
    if (slot == terminals.size())
      scope.fail(connection.location, "the primitive has no terminal '{}'", connection.name);
    terminals[slot] = connection.value;
  }
  std::vector<const ast::Expression*> delays;
  for (const ast::Argument& delay : instance.parameters) {
    if (delay.name || delay.value == nullptr || delays.size() == 2)
      scope.fail(delay.location, "a primitive takes at most two delays, and no parameters");
    delays.push_back(delay.value);
  }
  const auto [entry, is_new] =
      design.udp_ids.try_emplace(&primitive, static_cast<std::uint32_t>(design.udps.size()));
  if (is_new) design.udps.push_back(primitive.table);
  const ir::Gate gate{.kind = ir::GateKind::Udp,
                      .drive = lower_drive(instance.strength),
                      .udp = entry->second,
                      .delay = lower_delays(scope, delays),
                      .location = instance.location};
  add_gates(scope, gate, terminals, 1, instance.array);
}

void settle_variable_drivers(Unit& unit) {
  ir::Code& code = unit.module.code;
  std::unordered_map<const Symbol*, std::uint64_t> driven_bits;
  for (const VariableDriver& driver : unit.variable_drivers)
    driven_bits[driver.variable] += code[driver.target].type.width;
  for (const VariableDriver& driver : unit.variable_drivers) {
    Scope& scope = *driver.scope;
    const ir::Expression part = code[driver.target];
    ir::Signal& signal = unit.module.signals[index(base_signal(code, driver.target))];
    if (!driver.variable->is_assigned && signal.reference == ir::kNone) {
      // The bits of a two-state variable that nothing drives are 0.
      const bool has_gaps =
          signal.is_two_state && driven_bits[driver.variable] < driver.variable->type->width;
      signal.kind = has_gaps ? ir::SignalKind::Tri0 : ir::SignalKind::Wire;
      continue;
    }
    if (driver.variable->is_assigned && part.kind == ir::ExpressionKind::Signal) {
      scope.fail(driver.location, "'{}' is both driven continuously and assigned by procedural code",
                 driver.variable->name);
    }
    const ir::ExpressionId net = scope.add_hidden(ir::SignalKind::Wire, part.type, driver.location);
    code.expressions[index(driver.target)] = code[net];

    const ir::StatementId copy = scope.build().assignment(scope.build().copy_of(part), net, driver.location);
    const ir::ExpressionId change = scope.build().node(ir::ExpressionKind::Change, ir::kBitType, {net});
    const ir::StatementId body = scope.build().statement(
        {.kind = ir::StatementKind::EventWait, .variant = 1, .location = driver.location}, {change}, {copy});
    unit.module.processes.push_back({.kind = ir::ProcessKind::Combinational,
                                     .body = body,
                                     .scope = scope.id,
                                     .location = driver.location});
  }
}

}  // namespace vsim::frontend::elaboration
