#include "frontend/syntax/scope_builder.h"

#include <fmt/core.h>

#include "frontend/syntax/checked_nodes.h"

namespace vsim::frontend {

void ScopeBuilder::open() {
  open_.push_back({items_.size()});
  types_.open_scope();
}

void ScopeBuilder::open_block(Name name) {
  open();
  if (!name) open_.back().number = ++unnamed_blocks_;
}

void ScopeBuilder::open_foreach() {
  open();
  open_.back().number = foreach_loops_++;
}

ast::Items ScopeBuilder::close() {
  const ast::Items closed = tree_.arena().copy(items());
  items_.resize(open_.back().first_item);
  open_.pop_back();
  types_.close_scope();
  return closed;
}

const ast::Declarator* ScopeBuilder::declarator(Name name, ir::Location at, ast::List<ast::Range> dimensions,
                                                const ast::Expression* initial) {
  declarator_ = {name, at, dimensions, initial};
  return &declarator_;
}

void ScopeBuilder::add_variables(ir::Location at, ast::Lifetime lifetime, bool is_var,
                                 const ast::DataType* type, ast::List<ast::Declarator> names) {
  for (const ast::Declarator& variable : names) types_.hide(variable.name);
  add(tree_.make<ast::Declaration>(at, ast::Direction::None, ast::NetType::None, lifetime, is_var,
                                   ast::kStrongDrive, type, ast::Expressions(), names));
}

void ScopeBuilder::add_typedef(ir::Location at, Name name, const ast::DataType* type,
                               ast::List<ast::Range> dimensions) {
  add(tree_.make<ast::Typedef>(at, name, type, dimensions));
  types_.declare(name);
}

void ScopeBuilder::add_import(ir::Location at, Name package, Name name) {
  if (!types_.has_package(package)) {
    tree_.error(at, fmt::format("unknown package '{}'; its file must come before this one", package.text()));
  }
  add(tree_.make<ast::Import>(at, package, name));
  types_.import(package, name);
}

void ScopeBuilder::add_ports(ir::Location at, const PortHead& head, ast::List<ast::Declarator> names) {
  open_port_ = tree_.make<ast::Declaration>(at, head.direction, head.net, ast::Lifetime::Default, head.is_var,
                                            ast::kStrongDrive, head.type, ast::Expressions(), names);
  add(open_port_);
}

void ScopeBuilder::add_header_port(ir::Location at, PortHead head, ast::Direction first_direction,
                                   const ast::Declarator& name) {
  if (head.direction == ast::Direction::None)
    head.direction = is_last(open_port_) ? open_port_->direction : first_direction;
  open_names_ = {};
  add_ports(at, head, share(name));
}

void ScopeBuilder::add_argument(ir::Location at, const PortHead& head, const ast::Declarator& name) {
  if (head.direction == ast::Direction::None)
    tree_.breaches().note_in_verilog(at, "an argument without a direction");
  add_header_port(at, head, ast::Direction::Input, name);
}

void ScopeBuilder::continue_header_port(const ast::Declarator& name) {
  if (is_last(open_port_)) {
    open_port_->names = share(name);
  } else {
    add_argument(name.location, {.type = make_type(tree_, name.location, ast::TypeKind::Implicit)}, name);
  }
}

ast::List<ast::Declarator> ScopeBuilder::share(const ast::Declarator& name) {
  open_names_ = tree_.append(open_names_, name);
  return open_names_;
}

void ScopeBuilder::open_parameter(ir::Location at, ast::ParameterKind kind, bool is_type,
                                  const ast::DataType* type) {
  open_names_ = {};
  open_parameter_ = tree_.make<ast::Parameter>(at, kind, is_type, type, open_names_);
  add(open_parameter_);
}

void ScopeBuilder::add_parameter(ir::Location at, ast::ParameterKind kind, const ast::DataType* type,
                                 const ast::Declarator& name) {
  open_parameter(at, kind, false, type);
  continue_parameter(name);
}

void ScopeBuilder::add_type_parameter(ir::Location at, ast::ParameterKind kind, const ast::Declarator& name) {
  open_parameter(at, kind, true, make_type(tree_, at, ast::TypeKind::Implicit));
  continue_parameter(name);
}

void ScopeBuilder::add_specparam(const ast::DataType* type, const ast::Declarator& name) {
  if (name.name.text().starts_with("PATHPULSE$")) {
    tree_.sources().warn(name.location, "PATHPULSE$ is ignored; pulses are filtered inertially");
  } else {
    add_parameter(name.location, ast::ParameterKind::Specify, type, name);
  }
}

void ScopeBuilder::continue_parameter(const ast::Declarator& name) {
  if (!is_last(open_parameter_)) {
    open_parameter(name.location, ast::ParameterKind::Parameter, false,
                   make_type(tree_, name.location, ast::TypeKind::Implicit));
  }
  open_parameter_->names = share(name);
  if (!open_parameter_->is_type) return;
  if (name.initial != nullptr && name.initial->kind != ast::ExpressionKind::TypeReference) {
    tree_.error(name.initial->location, "the value of a type parameter must be a type");
  }
  types_.declare(name.name);
}

void ScopeBuilder::require_value() const {
  const ast::Declarator& name = open_parameter_->names.back();
  if (name.initial == nullptr)
    tree_.error(name.location, fmt::format("parameter '{}' needs a value", name.name.text()));
}

ast::ParameterKind ScopeBuilder::last_parameter_kind() const {
  return is_last(open_parameter_) ? open_parameter_->parameter : ast::ParameterKind::Parameter;
}

const ast::Statement* ScopeBuilder::start_loop(const ast::DataType* type, const ast::Expression* target,
                                               const ast::Expression* value) {
  if (type == nullptr && !items().empty()) type = items_.back()->as<ast::Declaration>().type;
  if (const auto* variable = target->try_as<ast::Identifier>(); variable != nullptr && type != nullptr) {
    if (items().empty()) open_.back().number = declaring_loops_++;
    add_variables(target->location, ast::Lifetime::Default, false, type,
                  tree_.list_of(ast::Declarator{variable->name, target->location}));
  }
  return make_assignment(tree_, false, target, value, nullptr);
}

const ast::Statement* ScopeBuilder::close_block(ir::Location at, ast::BlockKind kind, Name name,
                                                ast::Statements body, Name end_label) {
  check_end_label(tree_, at, name, end_label);
  for (const ast::Item* item : items()) {
    const auto* declaration = item->try_as<ast::Declaration>();
    if (declaration != nullptr && declaration->direction != ast::Direction::None)
      tree_.error(item->location, "a block has no ports");
  }
  const std::uint32_t number = open_.back().number;
  return tree_.make<ast::Block>(at, kind, name, close(), body, number, static_cast<bool>(end_label));
}

const ast::Statement* ScopeBuilder::close_for(ir::Location at, ast::Statements start,
                                              const ast::Expression* condition, ast::Statements step,
                                              const ast::Statement* body) {
  const std::uint32_t number = open_.back().number;
  return tree_.make<ast::For>(at, close(), start, condition, step, body, number);
}

const ast::Statement* ScopeBuilder::close_foreach(ir::Location at, const ast::Expression* array,
                                                  ast::List<Name> indices, const ast::Statement* body) {
  const std::uint32_t number = open_.back().number;
  close();
  return tree_.make<ast::Foreach>(at, array, indices, body, number);
}

void ScopeBuilder::add_subroutine(ir::Location at, Name name, ast::Lifetime lifetime,
                                  const ast::DataType* result, ast::Statements body) {
  add(tree_.make<ast::Subroutine>(at, name, lifetime, result, close(), body));
}

void ScopeBuilder::add_generate_block(ir::Location at, Name name, Name end_label) {
  check_end_label(tree_, at, name, end_label);
  if (end_label && !name) tree_.breaches().note(at, "this block has an end label but no name");
  add(tree_.make<ast::GenerateBlock>(at, name, true, close()));
}

const ast::GenerateBlock* ScopeBuilder::close_generate_body(ir::Location at) {
  const ast::Items body = close();
  if (body.size() == 1 && body[0]->kind == ast::ItemKind::GenerateBlock)
    return &body[0]->as<ast::GenerateBlock>();
  return tree_.make<ast::GenerateBlock>(at, Name{}, false, body);
}

}  // namespace vsim::frontend
