// The nodes that need more checking or reshaping than the grammar gives them.
#pragma once

#include <string_view>

#include "frontend/syntax/semantic_value.h"

namespace vsim::frontend {

/// The name of the Argument that stands for `.*` until `make_instance` removes it.
inline constexpr std::string_view kWildcardName = ".*";

const ast::DataType* make_type(TreeBuilder& tree, ir::Location at, ast::TypeKind kind,
                               ast::Signing signing = ast::Signing::Default,
                               ast::List<ast::Range> dimensions = {});
[[noreturn]] void refuse_unknown_type(TreeBuilder& tree, ir::Location at, Name name, std::string_view advice);

const ast::Expression* logical_not(TreeBuilder& tree, const ast::Expression* operand);
/// Returns `target` if it has the shape of something that can be assigned.
const ast::Expression* as_target(TreeBuilder& tree, const ast::Expression* target);
const ast::Expression* make_call(TreeBuilder& tree, const ast::Expression* callee,
                                 ast::List<ast::Argument> arguments);
ast::Expressions by_position(TreeBuilder& tree, ast::List<ast::Argument> arguments);

const ast::Statement* make_assignment(TreeBuilder& tree, bool is_nonblocking, const ast::Expression* target,
                                      const ast::Expression* value, const ast::TimingControl* control);
const ast::Statement* make_call_statement(TreeBuilder& tree, const ast::Expression* call,
                                          bool is_cast_to_void = false);
const ast::Statement* make_case(TreeBuilder& tree, ir::Location at, ast::Qualifier qualifier,
                                ast::CaseKind match, const ast::Expression* subject,
                                ast::List<ast::CaseArm> arms);
const ast::Statement* label_statement(TreeBuilder& tree, ir::Location at, Name label,
                                      const ast::Statement* statement);
void check_end_label(TreeBuilder& tree, ir::Location at, Name name, Name label);

ast::DriveStrength make_strength(TreeBuilder& tree, ir::Location at, StrengthWord first, StrengthWord second);
ast::DriveStrength default_strength(ast::GateKind kind);
/// Adds to a gate what is written once for a list of gates.
ast::Gate* complete_gate(TreeBuilder& tree, ast::Gate* gate, ast::GateKind kind, ast::DriveStrength strength,
                         ast::Expressions delays);
/// An instance that still lacks its definition and parameters.
ast::Instance* make_instance(TreeBuilder& tree, ir::Location at, Name name, const ast::Range* array,
                             GrowingList<ast::Argument> connections);
const ast::Expression* next_genvar_value(TreeBuilder& tree, Name variable, const ast::Statement& step);

ast::Expressions checked_path_delays(TreeBuilder& tree, ir::Location at, ast::Expressions delays);
/// Of `edge [01, x1]`.
ir::EdgeSet edge_set(TreeBuilder& tree, ir::Location at, std::string_view text);
const ast::Item* make_timing_check(TreeBuilder& tree, ir::Location at, Name name,
                                   ast::List<ast::CheckArgument> arguments);

}  // namespace vsim::frontend
