#include "frontend/elaborate/ports.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/drivers.h"
#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/patterns.h"
#include "frontend/elaborate/references.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

/// A port whose parts differ in direction is an inout.
ir::Direction port_direction(Scope& scope, ir::ExpressionId port, ir::Location location) {
  std::optional<ir::Direction> common;
  for (const ir::SignalId id :
       ir::find_accesses(scope.code(), scope.module().subroutines, {.targets = {&port, 1}}).writes) {
    const Symbol& signal = *scope.unit.signals[index(id)];
    if (signal.port == nullptr) scope.fail(location, "port '{}' has no direction", signal.name);
    if (signal.port->direction == ast::Direction::Ref) scope.fail(location, "'ref' ports are not supported");
    const ir::Direction direction = signal.port->direction == ast::Direction::Input    ? ir::Direction::Input
                                    : signal.port->direction == ast::Direction::Output ? ir::Direction::Output
                                                                                       : ir::Direction::Inout;
    common = common.value_or(direction) == direction ? direction : ir::Direction::Inout;
  }
  return common.value_or(ir::Direction::Input);
}

bool is_declared_var(const Symbol& signal) {
  return signal.port != nullptr && (signal.port->is_var || signal.item->as<ast::Declaration>().is_var);
}

/// Connects one port of one instance.
class PortConnection {
 public:
  PortConnection(const Child& child, std::size_t port)
      : child_(child),
        scope_(*child.symbol->owner),
        build_(scope_.build()),
        info_(child.unit().ports[port]),
        direction_(child.unit().module.ports[port].direction),
        width_(info_.type->value_type().width) {}

  ir::ExpressionId connect(const ast::Expression& actual) {
    location_ = actual.location;
    if (direction_ == ir::Direction::Input) return connect_input(actual);
    if (direction_ == ir::Direction::Inout && !can_join_inout(actual)) return connect_through_net(actual);
    const Operand target = lower_target(scope_, actual, Writer::Any);
    const std::uint32_t width = target.type->value_type().width;
    if (is_shared_out(width))
      return net_target_part(scope_, target.id, child_.position * width_, width_, location_);
    check_width(*target.type);
    const bool converts = target.type->is_real() != info_.type->is_real() ||
                          (target.type->is_two_state && !info_.type->is_two_state);
    const bool is_padded = width > width_ && direction_ == ir::Direction::Output;
    if (converts || (is_padded && info_.type->is_signed)) {
      const ir::ExpressionId net =
          scope_.add_hidden(ir::SignalKind::Wire, info_.type->value_type(), location_);
      add_assignment(scope_, net_target_part(scope_, target.id, 0, width, location_),
                     convert_to(scope_, net, *target.type), location_);
      return net;
    }
    // The low bits stay joined to the port, since a net may be driven from either side.
    if (is_padded) {
      add_assignment(scope_, net_target_part(scope_, target.id, width_, width - width_, location_),
                     build_.integer(0, {width - width_}), location_);
    }
    const ir::ExpressionId part = net_target_part(scope_, target.id, 0, std::min(width, width_), location_);
    if (width >= width_) return part;
    return build_.concat(
        std::array{scope_.add_hidden(ir::SignalKind::Wire, {width_ - width}, location_), part});
  }

  /// What an input gets from its declaration or from `unconnected_drive.
  ir::ExpressionId leave_open() {
    Unit& unit = child_.unit();
    if (direction_ != ir::Direction::Input) return ir::kNoExpression;
    const Symbol* signal = unit.top().find(info_.name);
    if (signal != nullptr && signal->port == signal->item && signal->port != nullptr &&
        signal->declarator->initial != nullptr) {
      return constant_node(scope_, assigned_constant(unit.top(), *signal->declarator->initial, *info_.type));
    }
    const ast::UnconnectedDrive pull = unit.definition->unconnected_drive;
    if (pull == ast::UnconnectedDrive::None) {
      const bool is_variable = info_.type->is_two_state || (signal != nullptr && is_declared_var(*signal));
      const ir::Type type = info_.type->value_type();
      return is_variable ? build_.constant(default_value(type, info_.type->is_two_state), type)
                         : ir::kNoExpression;
    }
    return scope_.add_hidden(
        pull == ast::UnconnectedDrive::Pull0 ? ir::SignalKind::Tri0 : ir::SignalKind::Tri1, {width_},
        child_.syntax->location);
  }

 private:
  /// Whether each instance of an array gets its own part.
  bool is_shared_out(std::uint64_t width) const {
    return child_.array_size > 1 && width == std::uint64_t{width_} * child_.array_size;
  }

  void check_width(const DataType& actual) const {
    if (actual.width == width_ || actual.is_real() || info_.type->is_real()) return;
    const std::string message =
        fmt::format("port '{}' of '{}' has {} bits but is connected to {}", info_.name.text(),
                    child_.unit().module.name, width_, actual.width);
    if (child_.array_size > 1 || actual.is_unpacked() || info_.type->is_unpacked())
      scope_.fail(location_, message);
    scope_.warn(location_, message);
  }

  ir::ExpressionId connect_input(const ast::Expression& actual) {
    if (is_pattern_for(actual, *info_.type)) return lower_pattern(scope_, actual, *info_.type);
    const Term term = bind(scope_, actual);
    if (is_shared_out(term.type.width) && !term.type.is_real) {
      return convert_to(scope_, build_.slice(emit(scope_, term, term.type), child_.position * width_, width_),
                        *info_.type);
    }
    if (term.type.width != width_ && term.form == Term::Form::Value && !term.is_unsized) {
      check_width(term.declared != nullptr ? *term.declared : *scope_.types().vector(term.type));
    }
    return emit_assigned(scope_, term, *info_.type);
  }

  /// As in Icarus, a SystemVerilog variable that no process assigns becomes a net.
  bool may_be_net(ir::SignalId id) const {
    if (ir::is_net(scope_.module()[id].kind)) return true;
    const Symbol* variable = scope_.unit.signals[index(id)];
    return scope_.unit.is_system_verilog() && variable != nullptr && !variable->is_assigned &&
           !scope_.is_for_checkpoint_1();
  }

  bool can_join_inout(const ast::Expression& actual) {
    const ir::ExpressionId value = lower_value(scope_, actual);
    const ir::Module& module = scope_.module();
    if (ir::is_target(module.code, value)) {
      const ir::Accesses accesses =
          ir::find_accesses(module.code, module.subroutines, {.targets = {&value, 1}});
      if (accesses.reads.empty() &&
          std::ranges::all_of(accesses.writes, [&](ir::SignalId id) { return may_be_net(id); }))
        return true;
    }
    for (const ir::SignalId id :
         ir::find_accesses(module.code, module.subroutines, {.values = {&value, 1}}).reads) {
      if (ir::is_net(module[id].kind))
        scope_.forbid(location_, "an inout port needs nets, or constant parts of them, and no operators");
      scope_.warn(location_, fmt::format("variable '{}' drives this inout port but is not driven by it",
                                         module[id].name));
    }
    return false;
  }

  /// A constant or a variable on an inout port, as on a power pin, only drives it.
  ir::ExpressionId connect_through_net(const ast::Expression& actual) {
    const ir::ExpressionId net = scope_.add_hidden(ir::SignalKind::Wire, info_.type->value_type(), location_);
    add_assignment(scope_, net, connect_input(actual), location_);
    return net;
  }

  const Child& child_;
  Scope& scope_;
  TreeBuilder& build_;
  const PortInfo& info_;
  ir::Direction direction_;
  std::uint32_t width_;
  ir::Location location_;
};

/// The entry of the instance's list for each port; null where there is none.
std::vector<const ast::Argument*> match_connections(const Child& child) {
  const Scope& scope = *child.symbol->owner;
  const Unit& unit = child.unit();
  std::vector<const ast::Argument*> matched(unit.ports.size());
  std::size_t position = 0;
  for (const ast::Argument& connection : child.syntax->connections) {
    std::size_t port = position++;
    if (connection.name) {
      const auto named = unit.port_numbers.find(connection.name);
      if (named == unit.port_numbers.end()) {
        scope.fail(connection.location,
                   fmt::format("module '{}' has no port '{}'", unit.module.name, connection.name.text()));
      }
      port = named->second;
    }
    if (port >= matched.size()) {
      scope.fail(connection.location, fmt::format("too many connections: module '{}' has {} ports",
                                                  unit.module.name, matched.size()));
    }
    if (matched[port] != nullptr)
      scope.fail(connection.location, "port '{}' is connected twice", connection.name);
    matched[port] = &connection;
  }
  return matched;
}

ir::ExpressionId connect_port(const Child& child, std::size_t port, const ast::Argument* connection) {
  const PortInfo& info = child.unit().ports[port];
  if (info.type == nullptr) return ir::kNoExpression;
  PortConnection connector(child, port);
  if (connection != nullptr && connection->value != nullptr) return connector.connect(*connection->value);
  if (connection != nullptr || !child.syntax->has_wildcard || !info.name) return connector.leave_open();
  if (find_visible(*child.symbol->owner, info.name) == nullptr) {
    const ir::ExpressionId fallback = connector.leave_open();
    if (fallback != ir::kNoExpression) return fallback;
    child.symbol->owner->fail(child.syntax->location, "'.*' finds nothing for port '{}'", info.name);
  }
  ast::Identifier same_name{};
  same_name.kind = ast::Identifier::kKind;
  same_name.location = child.syntax->location;
  same_name.name = info.name;
  return connector.connect(same_name);
}

}  // namespace

void lower_ports(Unit& unit) {
  Scope& scope = unit.top();
  for (const ast::Port& port : unit.definition->ports) {
    ir::Port lowered{.name = port.name.string()};
    Operand inside;
    if (port.value != nullptr) {
      inside = lower_target(scope, *port.value, Writer::Any);
      lowered.expression = inside.id;
      lowered.direction = port_direction(scope, inside.id, port.location);
      if (lowered.direction != ir::Direction::Output)
        lowered.expression = lower_net_target(scope, *port.value).id;
    }
    if (port.name) unit.port_numbers.try_emplace(port.name, static_cast<std::uint32_t>(unit.ports.size()));
    unit.ports.push_back({port.name, inside.type});
    unit.module.ports.push_back(std::move(lowered));
  }
}

void lower_instance(const Child& child) {
  Scope& scope = *child.symbol->owner;
  std::vector<ir::ExpressionId> connections;
  for (const ast::Argument* connection : match_connections(child))
    connections.push_back(connect_port(child, connections.size(), connection));
  scope.module().instances.push_back(
      {child.name, child.unit().id, scope.id, scope.code().add_list(connections), child.syntax->location});
}

}  // namespace vsim::frontend::elaboration
