#pragma once

#include <string_view>
#include <unordered_set>
#include <vector>

#include "frontend/syntax/compilation.h"
#include "frontend/syntax/directives.h"
#include "frontend/syntax/primitive_table.h"
#include "frontend/syntax/scope_builder.h"

namespace vsim::frontend {

/// Assembles the module, primitive or package being read, and enters it in the compilation.
class DefinitionBuilder {
 public:
  DefinitionBuilder(Compilation& compilation, TreeBuilder& tree, ScopeBuilder& scope, TypeNames& types,
                    Directives& directives)
      : compilation_(compilation), tree_(tree), scope_(scope), types_(types), directives_(directives) {}

  /// Whether the definitions from now on come from a library.
  void set_library(bool is_library) { is_library_ = is_library; }

  /// Also begins a primitive.
  void begin_module(ir::Location at, Name name, ast::Lifetime lifetime, bool is_system_verilog);

  void add_port(const ast::Port& port);
  /// A name without a direction or type: a reference, or one more name of the declaration before it.
  void add_bare_port(const ast::Declarator& name);
  void add_declared_port(ir::Location at, const PortHead& head, const ast::Declarator& name);
  void end_header();
  /// Adds to an instance what is written once for a list of them.
  ast::Instance* add_instance(ir::Location at, ast::Instance* instance, Name definition,
                              ast::DriveStrength strength, ast::List<ast::Argument> parameters);
  void end_module();

  std::vector<TableRow>& table() { return table_; }
  void end_primitive();

  void begin_package(ir::Location at, Name name, ast::Lifetime lifetime);
  void end_package();

  /// `timeunit` and `timeprecision`; an empty text leaves its part as it is.
  void set_timescale(ir::Location at, std::string_view unit, std::string_view precision);
  /// For a name where a definition should begin.
  [[noreturn]] void refuse_stray_name(ir::Location at, Name name, std::string_view advice) const;

 private:
  void add_named_port(const ast::Declarator& name);
  void close_module();
  [[nodiscard]] bool is_first_definition() const;

  Compilation& compilation_;
  TreeBuilder& tree_;
  ScopeBuilder& scope_;
  TypeNames& types_;
  Directives& directives_;
  bool is_library_ = false;

  ast::Module module_{};  ///< Also the header of a primitive or package. It has no name between definitions.
  GrowingList<ast::Port> ports_{};
  bool declares_ports_ = false;  ///< In the header.
  GrowingList<Name> instantiated_{};
  std::unordered_set<Name> instantiated_set_;
  std::vector<TableRow> table_;
};

}  // namespace vsim::frontend
