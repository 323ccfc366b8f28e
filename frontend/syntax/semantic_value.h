#pragma once

#include "frontend/syntax/tree_builder.h"

namespace vsim::frontend {

/// `strong0` and its like.
struct StrengthWord {
  ast::Strength level;
  bool is_one;
};

/// What stands before the name of a port or an argument.
struct PortHead {
  ast::Direction direction;
  ast::NetType net;
  bool is_var;
  const ast::DataType* type;
};

/// What a token or a rule of the grammar yields. The constructors serve the table of keywords.
union SemanticValue {
  // Not defaulted: the parser's stack is large and needs no clearing.
  SemanticValue() {}
  constexpr SemanticValue(std::nullptr_t) : flag(false) {}
  constexpr SemanticValue(const char* value) : refused(value) {}
  constexpr SemanticValue(ast::BlockKind value) : block_kind(value) {}
  constexpr SemanticValue(ast::CaseKind value) : case_kind(value) {}
  constexpr SemanticValue(ast::Direction value) : direction(value) {}
  constexpr SemanticValue(ast::Edge value) : edge(value) {}
  constexpr SemanticValue(ast::GateKind value) : gate_kind(value) {}
  constexpr SemanticValue(ast::Lifetime value) : lifetime(value) {}
  constexpr SemanticValue(ast::NetType value) : net_type(value) {}
  constexpr SemanticValue(ast::ParameterKind value) : parameter_kind(value) {}
  constexpr SemanticValue(ast::ProcessKind value) : process_kind(value) {}
  constexpr SemanticValue(ast::Qualifier value) : qualifier(value) {}
  constexpr SemanticValue(ast::Signing value) : signing(value) {}
  constexpr SemanticValue(ast::TypeKind value) : type_kind(value) {}
  constexpr SemanticValue(StrengthWord value) : strength_word(value) {}

  bool flag;
  const char* refused;
  Name name;
  std::string_view text;
  ir::EdgeSet edges;
  ast::BinaryOperator binary_operator;
  ast::UnaryOperator unary_operator;
  ast::BlockKind block_kind;
  ast::CaseKind case_kind;
  ast::Direction direction;
  ast::Edge edge;
  ast::GateKind gate_kind;
  ast::Lifetime lifetime;
  ast::NetType net_type;
  ast::ParameterKind parameter_kind;
  ast::ProcessKind process_kind;
  ast::Qualifier qualifier;
  ast::Signing signing;
  ast::TypeKind type_kind;
  StrengthWord strength_word;
  ast::DriveStrength strength;
  PortHead port_head;

  const ast::Expression* expression;
  const ast::SystemCall* system_call;
  const ast::Statement* statement;
  const ast::DataType* type;
  const ast::Range* array;
  const ast::Declarator* declarator;
  const ast::Enumerator* enumerator;
  const ast::GenerateBlock* generate_block;
  ast::TimingControl* control;
  ast::Gate* gate;
  ast::Instance* instance;
  const ast::ContinuousAssign* assign;
  ast::Path* path;
  ast::Range range;
  ast::Argument argument;
  ast::PatternElement pattern_element;
  ast::EventTerm event;
  ast::CheckArgument check_argument;

  GrowingList<const ast::Expression*> expressions;
  GrowingList<const ast::Statement*> statements;
  GrowingList<Name> names;
  GrowingList<ast::Range> ranges;
  GrowingList<ast::Argument> arguments;
  GrowingList<ast::PatternElement> pattern_elements;
  GrowingList<ast::Declarator> declarators;
  GrowingList<ast::Enumerator> enumerators;
  GrowingList<ast::StructMember> members;
  GrowingList<ast::EventTerm> events;
  GrowingList<ast::CaseArm> case_arms;
  GrowingList<ast::GenerateArm> generate_arms;
  GrowingList<ast::CheckArgument> check_arguments;
};

}  // namespace vsim::frontend
