// What may be declared where, and how a port may be declared.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/elaborate/rules.h"
#include "frontend/elaborate/unit.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

void check_parameter(const Scope& scope, const ast::Parameter& parameter) {
  const bool is_generated = scope.module()[scope.id].kind == ir::ScopeKind::Generate && !scope.is_unnamed();
  if (is_generated && parameter.parameter == ast::ParameterKind::Specify)
    scope.forbid(parameter.location, "a generate block cannot hold a 'specparam'");
  if (is_generated && parameter.parameter == ast::ParameterKind::Parameter)
    scope.forbid_in_verilog(parameter.location,
                            "a 'parameter' in a generate block, in place of 'localparam',");
  for (const ast::Declarator& name : parameter.names) {
    if (name.initial == nullptr) scope.forbid_in_verilog(name.location, "a parameter without a value");
  }
}

bool has_arguments(const ast::Subroutine& routine) {
  return std::ranges::any_of(routine.declarations, [](const ast::Item* item) {
    return item->kind == ast::ItemKind::Declaration &&
           item->as<ast::Declaration>().direction != ast::Direction::None;
  });
}

void check_module_port(const Symbol& port) {
  const Scope& scope = *port.owner;
  const auto& declaration = port.item->as<ast::Declaration>();
  const ast::TypeKind kind = declaration.type->kind;
  const bool is_variable = declaration.net == ast::NetType::None &&
                           (declaration.is_var || kind == ast::TypeKind::Reg ||
                            kind == ast::TypeKind::Integer || kind == ast::TypeKind::Time);
  const bool has_default = port.port == port.item && port.declarator->initial != nullptr;
  if (port.port->direction == ast::Direction::Inout) {
    if (is_variable) scope.forbid(port.location, "an inout port must be a net");
    if (has_default) scope.forbid(port.location, "an inout port cannot have a default value");
  } else if (port.port->direction == ast::Direction::Input) {
    if (is_variable) scope.forbid_in_verilog(port.location, "an input port that is a variable");
    if (has_default) scope.forbid_in_verilog(port.location, "a default value for a port");
  }
  if (port.port->type->dimensions.empty() && !declaration.type->dimensions.empty() &&
      kind != ast::TypeKind::Named && scope.design().options.io_range_error) {
    scope.forbid(port.location, fmt::format("port '{}' is a scalar but is declared again as a vector; give "
                                            "it the range too, or give -gno-io-range-error",
                                            port.name.text()));
  }
}

}  // namespace

void check_item(const Scope& scope, const ast::Item& item) {
  if (scope.unit.definition == nullptr)
    scope.forbid_in_verilog(item.location, "a declaration outside a module");
  if (const auto* parameter = item.try_as<ast::Parameter>()) check_parameter(scope, *parameter);
  const auto* routine = item.try_as<ast::Subroutine>();
  if (routine != nullptr && routine->result != nullptr && !has_arguments(*routine))
    scope.forbid_in_verilog(item.location, "a function without an input");
}

void check_block(const Scope& scope, const ast::Block& block) {
  if (block.name) return;
  if (block.has_end_label) scope.forbid(block.location, "this block has an end label but no name");
  if (!block.declarations.empty())
    scope.forbid_in_verilog(block.declarations.front()->location, "a declaration in a block without a name");
}

void check_port(const Symbol& port, const DataType& word) {
  if (port.owner->routine == nullptr) check_module_port(port);
  if (port.port == port.item || port.port->type->dimensions.size() != 1) return;
  const bool has_rows = word.kind == DataType::Kind::Packed && word.element->element != nullptr &&
                        port.item->as<ast::Declaration>().type->kind == ast::TypeKind::Named;
  if (word.is_real() || word.kind == DataType::Kind::Enum || has_rows) {
    port.owner->forbid(port.location,
                       fmt::format("port '{}' is a vector but is declared again with another kind of type",
                                   port.name.text()));
  }
}

void check_initial_value(const Scope& scope, ir::ExpressionId value, ir::Location location) {
  const ir::Code& code = scope.code();
  ir::for_each_expression(code, value, [&](ir::ExpressionId id) {
    const ir::Expression& node = code[id];
    if (ir::names_signal(node.kind) || (node.kind == ir::ExpressionKind::SystemCall &&
                                        !ir::describe(code.call_sites[node.attribute].call).is_pure))
      scope.forbid_in_verilog(location, "an initial value that is not constant");
  });
}

}  // namespace vsim::frontend::elaboration
