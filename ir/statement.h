// Procedural statements.
#pragma once

#include <cstdint>

#include "ir/expression.h"
#include "ir/location.h"

namespace vsim::ir {

enum class StatementId : std::uint32_t {};

inline constexpr StatementId kNoStatement{kNone};

constexpr std::uint32_t index(StatementId id) { return static_cast<std::uint32_t>(id); }

/// Each line gives (operands) [children]. A value has its target's width, and is real if that is. A condition
/// is one bit and holds when it is 1. A delay is 64 bits of ticks, and 0 if unknown.
/// Compiled designs store these numbers: add new kinds at the end.
enum class StatementKind : std::uint8_t {
  Block,  ///< [statements...], perhaps none. `attribute` is its scope, or `kNone` if it has no name.
  Fork,   ///< The same in parallel; `variant` is a `Join`.

  Assign,  ///< (target, value). `a = #1 b` is spelled out with a hidden variable.
  /// (target, value) or (target, value, delay). The delay is evaluated first, unless `variant` is 1.
  Nonblocking,
  /// (target, value) [wait]: both are evaluated now, and the update is scheduled when `wait` has run in the
  /// background. `wait` is an `EventWait`, perhaps under a `Repeat` whose count is evaluated now. With
  /// `variant` 1 the update is part of the event itself, as in Icarus.
  NonblockingAfter,
  ProceduralAssign,  ///< (target, value)
  Deassign,          ///< (target)
  Force,             ///< (target, value)
  Release,           ///< (target)

  /// (conditions...) [one for each condition, then perhaps one for `else`]: a whole else-if chain.
  If,
  Case,      ///< (selector) [`CaseItem`s]; `variant` is a `CaseMatch`.
  CaseItem,  ///< (labels... of the selector's type) [body]. The default has no labels and comes last.

  While,    ///< (condition) [body] or [body, step]. `Continue` goes on with the step.
  DoWhile,  ///< (condition) [body]
  Repeat,   ///< (count of any width and sign) [body]: no times if unknown or negative.
  Forever,  ///< [body]
  Break,
  Continue,
  Return,  ///< Leaves the subroutine. A function's result has been assigned.

  Delay,  ///< (delay) [body]
  // One change fires these two in the order of their `attribute`s, where they have one.
  EventWait,  ///< (`Change`s and `Edge`s, perhaps none) [body]. `variant` is 1 if it stands for `@*`.
  Wait,       ///< (condition) [body]
  Trigger,    ///< (the `Signal` of a named event)
  Disable,    ///< Ends all activity in scope `attribute`, a named block or a subroutine.
  DisableFork,
  WaitFork,

  Call,        ///< (arguments...) of task `attribute`, laid out as for `ExpressionKind::Call`.
  SystemCall,  ///< (arguments...) of `call_sites[attribute]`, a task.
  Evaluate,    ///< (a function call whose result is dropped)
};

enum class Join : std::uint8_t { All, Any, None };
enum class CaseMatch : std::uint8_t { Exact, IgnoreZ, IgnoreXZ };

struct Statement {
  StatementKind kind = StatementKind::Block;
  std::uint8_t variant = 0;
  std::uint32_t attribute = kNone;
  ListRange operands;  ///< In `Code::operand_lists`.
  ListRange children;  ///< In `Code::child_lists`.
  Location location;

  ScopeId scope() const { return ScopeId{attribute}; }
  SubroutineId subroutine() const { return SubroutineId{attribute}; }
  Join join() const { return static_cast<Join>(variant); }
  CaseMatch match() const { return static_cast<CaseMatch>(variant); }
  /// Of a `Block` or `Call`: on the way in and out, the other threads that the same event woke go first.
  bool steps_aside() const { return variant == 1; }
};

/// The first operand is a target.
constexpr bool has_target(StatementKind kind) {
  return kind >= StatementKind::Assign && kind <= StatementKind::Release;
}

/// `attribute` is a scope, or `kNone`.
constexpr bool names_scope(StatementKind kind) {
  return kind == StatementKind::Block || kind == StatementKind::Fork || kind == StatementKind::Disable;
}

}  // namespace vsim::ir
