#pragma once

#include <vector>

#include "frontend/syntax/semantic_value.h"
#include "frontend/syntax/type_names.h"

namespace vsim::frontend {

/// Collects the items of the scopes that the parser is inside of. The outermost, `$unit`, is always open.
class ScopeBuilder {
 public:
  ScopeBuilder(TreeBuilder& tree, TypeNames& types) : tree_(tree), types_(types) {}

  void open();
  void open_block(Name name);
  void open_foreach();
  ast::Items close();
  void add(const ast::Item* item) { items_.push_back(item); }
  /// Of the innermost scope; valid until the next change.
  [[nodiscard]] ast::Items items() const { return ast::Items(items_).subspan(open_.back().first_item); }
  /// Whether a scope is open inside that of a module or package.
  [[nodiscard]] bool is_in_inner_scope() const { return open_.size() > 2; }

  /// Valid until the next call. The grammar copies each into a list before it reads another.
  const ast::Declarator* declarator(Name name, ir::Location at, ast::List<ast::Range> dimensions,
                                    const ast::Expression* initial);

  void add_variables(ir::Location at, ast::Lifetime lifetime, bool is_var, const ast::DataType* type,
                     ast::List<ast::Declarator> names);
  void add_typedef(ir::Location at, Name name, const ast::DataType* type, ast::List<ast::Range> dimensions);
  /// Elaboration finds a type wherever in its scope it is defined, so this leaves no item.
  void add_forward_typedef(Name name) { types_.declare(name); }
  void add_import(ir::Location at, Name package, Name name);

  void add_ports(ir::Location at, const PortHead& head, ast::List<ast::Declarator> names);
  /// A port or argument in a header. Without a direction it has that of the one before, or else
  /// `first_direction`.
  void add_header_port(ir::Location at, PortHead head, ast::Direction first_direction,
                       const ast::Declarator& name);
  /// An argument in the header of a task or function.
  void add_argument(ir::Location at, const PortHead& head, const ast::Declarator& name);
  /// A bare name in a header, which shares the declaration before it, or else is an input.
  void continue_header_port(const ast::Declarator& name);

  void add_parameter(ir::Location at, ast::ParameterKind kind, const ast::DataType* type,
                     const ast::Declarator& name);
  void add_type_parameter(ir::Location at, ast::ParameterKind kind, const ast::Declarator& name);
  void add_specparam(const ast::DataType* type, const ast::Declarator& name);
  /// A bare name, which shares the declaration before it, or else is a plain parameter.
  void continue_parameter(const ast::Declarator& name);
  /// Refuses the last parameter if it has no value.
  void require_value() const;
  [[nodiscard]] ast::ParameterKind last_parameter_kind() const;

  /// The start of a `for` loop. Without a `type`, it declares its variable if the one before did.
  const ast::Statement* start_loop(const ast::DataType* type, const ast::Expression* target,
                                   const ast::Expression* value);

  // These close the innermost scope.
  const ast::Statement* close_block(ir::Location at, ast::BlockKind kind, Name name, ast::Statements body,
                                    Name end_label);
  const ast::Statement* close_for(ir::Location at, ast::Statements start, const ast::Expression* condition,
                                  ast::Statements step, const ast::Statement* body);
  const ast::Statement* close_foreach(ir::Location at, const ast::Expression* array, ast::List<Name> indices,
                                      const ast::Statement* body);
  void add_subroutine(ir::Location at, Name name, ast::Lifetime lifetime, const ast::DataType* result,
                      ast::Statements body);
  void add_generate_block(ir::Location at, Name name, Name end_label);
  const ast::GenerateBlock* close_generate_body(ir::Location at);

 private:
  struct OpenScope {
    std::size_t first_item = 0;
    std::uint32_t number = 0;  ///< For its block or loop.
  };

  [[nodiscard]] bool is_last(const ast::Item* item) const {
    return !items().empty() && items_.back() == item;
  }
  void open_parameter(ir::Location at, ast::ParameterKind kind, bool is_type, const ast::DataType* type);
  ast::List<ast::Declarator> share(const ast::Declarator& name);

  TreeBuilder& tree_;
  TypeNames& types_;
  std::vector<const ast::Item*> items_;
  std::vector<OpenScope> open_ = std::vector<OpenScope>(1);
  std::uint32_t unnamed_blocks_ = 0;
  std::uint32_t declaring_loops_ = 0;
  std::uint32_t foreach_loops_ = 0;
  ast::Declarator declarator_{};

  /// The declarations that later names may join while they are the last item, and the names of the later one.
  ast::Declaration* open_port_ = nullptr;
  ast::Parameter* open_parameter_ = nullptr;
  GrowingList<ast::Declarator> open_names_{};
};

}  // namespace vsim::frontend
