#include "frontend/syntax/definition_builder.h"

#include <fmt/core.h>

namespace vsim::frontend {

void DefinitionBuilder::begin_module(ir::Location at, Name name, ast::Lifetime lifetime,
                                     bool is_system_verilog) {
  module_ = {.name = name,
             .location = at,
             .lifetime = lifetime,
             .timescale = directives_.timescale,
             .default_net = directives_.default_net,
             .unconnected_drive = directives_.unconnected_drive,
             .is_cell = directives_.in_cell,
             .is_library = is_library_,
             .is_system_verilog = is_system_verilog};
  // `begin_keywords can bring SystemVerilog into a Verilog file.
  if (is_system_verilog) compilation_.has_system_verilog = true;
  ports_ = {};
  declares_ports_ = false;
  instantiated_ = {};
  instantiated_set_ = {};
  table_.clear();
  scope_.open();
}

void DefinitionBuilder::add_port(const ast::Port& port) {
  if (declares_ports_) {
    tree_.error(port.location, port.value == nullptr && !port.name
                                   ? "expected another port after this comma"
                                   : "a list of port declarations cannot hold a port expression");
  }
  ports_ = tree_.append(ports_, port);
}

void DefinitionBuilder::add_named_port(const ast::Declarator& name) {
  ports_ =
      tree_.append(ports_, {name.name, tree_.make<ast::Identifier>(name.location, name.name), name.location});
}

void DefinitionBuilder::add_bare_port(const ast::Declarator& name) {
  if (declares_ports_) {
    scope_.continue_header_port(name);
    return add_named_port(name);
  }
  if (name.initial != nullptr) tree_.error(name.location, "a port with a value needs a direction");
  if (name.dimensions.empty()) return add_named_port(name);
  const ast::Expression* value = tree_.make<ast::Identifier>(name.location, name.name);
  for (const ast::Range& select : name.dimensions) {
    if (select.right == nullptr) {
      value = tree_.make<ast::Index>(name.location, value, select.left);
    } else {
      value = tree_.make<ast::Slice>(name.location, ast::SliceKind::Range, value, select.left, select.right);
    }
  }
  add_port({Name{}, value, name.location});
}

void DefinitionBuilder::add_declared_port(ir::Location at, const PortHead& head,
                                          const ast::Declarator& name) {
  if (!declares_ports_ && ports_.count != 0)
    tree_.error(at, "a port is declared here, but the first port of the list is not");
  declares_ports_ = true;
  scope_.add_header_port(at, head, ast::Direction::Inout, name);
  add_named_port(name);
}

void DefinitionBuilder::end_header() {
  const bool is_empty_list = ports_.count == 1 && !ports_.first->name && ports_.first->value == nullptr;
  if (is_empty_list) ports_ = {};
}

ast::Instance* DefinitionBuilder::add_instance(ir::Location at, ast::Instance* instance, Name definition,
                                               ast::DriveStrength strength,
                                               ast::List<ast::Argument> parameters) {
  instance->location = at;
  instance->definition = definition;
  instance->strength = strength;
  instance->parameters = parameters;
  scope_.add(instance);
  if (instantiated_set_.insert(definition).second) instantiated_ = tree_.append(instantiated_, definition);
  return instance;
}

void DefinitionBuilder::close_module() {
  module_.ports = ports_;
  module_.instantiated = instantiated_;
  module_.items = scope_.close();
}

/// A second definition is an error, unless it is a library's or the same text read again.
bool DefinitionBuilder::is_first_definition() const {
  const ast::Module* module = compilation_.find_module(module_.name);
  const ast::Primitive* primitive = compilation_.find_primitive(module_.name);
  if (module == nullptr && primitive == nullptr) return true;
  const ir::Location earlier = module != nullptr ? module->location : primitive->location;
  if (is_library_) return false;
  const std::string message =
      fmt::format("'{}' is already defined at {}", module_.name.text(), tree_.sources().describe(earlier));
  if (earlier != module_.location) tree_.error(module_.location, message);
  tree_.sources().warn(earlier,
                       fmt::format("'{}' is read twice; the first reading counts", module_.name.text()));
  return false;
}

void DefinitionBuilder::end_module() {
  close_module();
  if (is_first_definition())
    compilation_.module_index[module_.name] = &compilation_.modules.emplace_back(module_);
  module_ = {};
}

void DefinitionBuilder::end_primitive() {
  close_module();
  if (is_first_definition()) {
    compilation_.primitive_index[module_.name] =
        &compilation_.primitives.emplace_back(make_primitive(tree_, module_, table_));
  }
  module_ = {};
}

void DefinitionBuilder::begin_package(ir::Location at, Name name, ast::Lifetime lifetime) {
  begin_module(at, name, lifetime, true);
  types_.export_scope(name);  // The package may name itself.
}

void DefinitionBuilder::end_package() {
  types_.export_scope(module_.name);
  close_module();
  const ast::Package* earlier = compilation_.find_package(module_.name);
  if (earlier == nullptr) {
    compilation_.packages.push_back(
        {module_.name, module_.location, module_.items, module_.lifetime, module_.timescale});
  } else if (earlier->location != module_.location && !is_library_) {
    tree_.error(module_.location, fmt::format("package '{}' is already defined at {}", module_.name.text(),
                                              tree_.sources().describe(earlier->location)));
  }
  module_ = {};
}

void DefinitionBuilder::set_timescale(ir::Location at, std::string_view unit, std::string_view precision) {
  ast::Timescale& timescale = module_.name ? module_.timescale : compilation_.unit_timescale;
  if (scope_.is_in_inner_scope())
    tree_.breaches().note(at, "a generate block cannot set a time unit or precision");
  const auto exponent = [&](std::string_view text, int unchanged) {
    const std::optional<int> value = text.empty() ? unchanged : time_exponent(text);
    if (!value) tree_.error(at, "a time unit or precision is 1, 10 or 100 of s, ms, us, ns, ps or fs");
    return *value;
  };
  timescale = {exponent(unit, timescale.unit), exponent(precision, timescale.precision), true};
  if (!unit.empty() && !precision.empty() && timescale.precision > timescale.unit) {
    tree_.error(at, "the precision cannot be coarser than the unit");
  }
  timescale.precision = std::min(timescale.precision, timescale.unit);
  if (!module_.name && !directives_.has_timescale_directive) directives_.timescale = timescale;
}

void DefinitionBuilder::refuse_stray_name(ir::Location at, Name name, std::string_view advice) const {
  if (name.text() == "config") tree_.refuse(at, "configurations");
  if (name.text() == "library")
    tree_.error(at, "library maps are not supported; if this is VHDL, name the file .vhd");
  tree_.error(at, fmt::format("syntax error: unexpected '{}', expected 'module'{}", name.text(), advice));
}

}  // namespace vsim::frontend
