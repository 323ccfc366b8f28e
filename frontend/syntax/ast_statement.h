// Procedural statements as written. A null statement pointer is the empty statement `;`.
#pragma once

#include <optional>

#include "frontend/syntax/ast_expression.h"
#include "ir/word.h"

namespace vsim::frontend::ast {

enum class ItemKind : std::uint8_t;
using Item = Node<ItemKind>;
using Items = List<const Item*>;

enum class StatementKind : std::uint8_t {
  Block,
  Assignment,
  Override,
  If,
  Case,
  Loop,
  For,
  Foreach,
  Timed,
  Wait,
  Trigger,
  Disable,
  CallStatement,
  Jump,
  Assertion,
};

using Statement = Node<StatementKind>;
using Statements = List<const Statement*>;

/// `Both` is SystemVerilog's `edge`.
enum class Edge : std::uint8_t { Any, Positive, Negative, Both };

constexpr ir::EdgeSet edge_set(Edge edge) {
  if (edge == Edge::Any) return ir::kAnyEdge;
  return (edge != Edge::Negative ? ir::kPosedge : 0) | (edge != Edge::Positive ? ir::kNegedge : 0);
}

struct EventTerm {
  Edge edge;
  const Expression* value;
  const Expression* guard;  ///< Of `iff`; may be null.
};

/// `#delay`, `@(events)`, `@*` or, inside an assignment, `repeat (count) @(events)`.
struct TimingControl {
  enum class Kind : std::uint8_t { Delay, Event, AnyInput };

  Kind kind;
  Location location;
  const Expression* delay;  ///< Null unless Delay.
  List<EventTerm> events;
  const Expression* repeat;  ///< May be null.
};

enum class BlockKind : std::uint8_t { Sequential, ForkJoin, ForkJoinAny, ForkJoinNone };

/// A labelled statement that is not a block arrives inside a named block.
struct Block : NodeOf<StatementKind::Block> {
  BlockKind block;
  Name name;             ///< May be no name.
  Items declarations;    ///< Declaration, Parameter, Typedef and Import.
  Statements body;       ///< Without the empty statements.
  std::uint32_t number;  ///< Among the blocks without a name, from 1 in source order.
  bool has_end_label;
};

/// `a += b` has `op` set, and `a++` arrives as `a += 1`.
struct Assignment : NodeOf<StatementKind::Assignment> {
  bool is_nonblocking;
  std::optional<BinaryOperator> op;
  const Expression* target;
  const Expression* value;
  const TimingControl* control;  ///< May be null.
};

enum class OverrideKind : std::uint8_t { Assign, Deassign, Force, Release };

struct Override : NodeOf<StatementKind::Override> {
  OverrideKind action;
  const Expression* target;
  const Expression* value;  ///< Null for Deassign and Release.
};

enum class Qualifier : std::uint8_t { None, Unique, Unique0, Priority };

struct If : NodeOf<StatementKind::If> {
  Qualifier qualifier;
  const Expression* condition;
  const Statement* if_true;
  const Statement* if_false;
};

enum class CaseKind : std::uint8_t { Exact, Z, X, Inside };

struct CaseArm {
  List<Range> labels;  ///< Empty for `default`. Only `case inside` has labels with a `right`.
  const Statement* body;
};

struct Case : NodeOf<StatementKind::Case> {
  Qualifier qualifier;
  CaseKind match;
  const Expression* subject;
  List<CaseArm> arms;  ///< At most one is the default.
};

enum class LoopKind : std::uint8_t { Forever, Repeat, While, DoWhile };

struct Loop : NodeOf<StatementKind::Loop> {
  LoopKind loop;
  const Expression* control;  ///< The count or the condition; null for Forever.
  const Statement* body;
};

/// `for (int i = 0; ...)` declares `i` without an initial value, and assigns it in `start`.
struct For : NodeOf<StatementKind::For> {
  Items declarations;
  Statements start;
  const Expression* condition;  ///< May be null.
  Statements step;
  const Statement* body;
  std::uint32_t number;  ///< Among those with declarations, from 0 in source order.
};

struct Foreach : NodeOf<StatementKind::Foreach> {
  const Expression* array;
  List<Name> indices;  ///< No name skips a dimension.
  const Statement* body;
  std::uint32_t number;  ///< From 0 in source order.
};

struct Timed : NodeOf<StatementKind::Timed> {
  const TimingControl* control;
  const Statement* body;
};

struct Wait : NodeOf<StatementKind::Wait> {
  const Expression* condition;  ///< Null for `wait fork`.
  const Statement* body;
};

struct Trigger : NodeOf<StatementKind::Trigger> {
  const Expression* event;
};

struct Disable : NodeOf<StatementKind::Disable> {
  const Expression* target;  ///< Null for `disable fork`.
};

/// A task call, or a function call whose value is dropped, `void'(f(x))` too.
struct CallStatement : NodeOf<StatementKind::CallStatement> {
  const Expression* call;  ///< A Call or a SystemCall.
  bool is_cast_to_void;
};

enum class JumpKind : std::uint8_t { Return, Break, Continue };

struct Jump : NodeOf<StatementKind::Jump> {
  JumpKind jump;
  const Expression* value;  ///< May be null.
};

/// An immediate `assert`, `assume` or `cover`. A `cover` arrives with an empty `else`.
struct Assertion : NodeOf<StatementKind::Assertion> {
  const Expression* condition;
  const Statement* on_pass;
  bool has_else;  ///< If not, a failure is an `$error`.
  const Statement* on_fail;
};

}  // namespace vsim::frontend::ast
