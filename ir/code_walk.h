// Walks over expression and statement trees.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "ir/code.h"

namespace vsim::ir {

/// Visits `root` and all below it, parents first, in source order.
void for_each_expression(const Code& code, ExpressionId root, const std::function<void(ExpressionId)>& visit);
void for_each_statement(const Code& code, StatementId root, const std::function<void(StatementId)>& visit);

/// What some trees touch. Lists are in order of first use and free of repeats.
struct Accesses {
  std::vector<SignalId> reads;   ///< Indices of targets and operands of event controls too.
  std::vector<SignalId> writes;  ///< By any statement with a target, a trigger, or as a call's output.
  std::vector<SignalId> forced;  ///< Those of `writes` under force, release, assign or deassign.
  std::vector<SubroutineId> calls;
  bool has_system_call = false;
};

/// The trees to look at.
struct AccessRoots {
  std::span<const StatementId> statements;
  std::span<const ExpressionId> values;
  std::span<const ExpressionId> targets;
  /// Also take in the bodies of the subroutines called, and count their formals as written and read.
  bool follow_calls = false;
};

/// The arguments of a call to another module's subroutine count as read, and as written if they could be.
/// So do those of every call if `subroutines` is empty.
Accesses find_accesses(const Code& code, std::span<const Subroutine> subroutines, const AccessRoots& roots);

bool has_edge(const Code& code, const Statement& event_control);

/// Whether the statement is a loop that is sure to enter its body.
bool runs_at_least_once(const Code& code, const Statement& statement);

/// Whether the expression is a constant text with the conversion `letter`, a small one, in either case.
bool is_format_with(const Code& code, ExpressionId id, char letter);

/// Whether the expression has the form of a target.
bool is_target(const Code& code, ExpressionId id);

/// New ids for old ones. An empty function keeps the id.
struct IdMap {
  std::function<SignalId(SignalId)> signal;
  std::function<ScopeId(ScopeId)> scope;
  std::function<SubroutineId(SubroutineId)> subroutine;
};

/// Copies a tree into another store. The functions of `ids` may themselves copy trees into `to`.
ExpressionId copy_tree(const Code& from, ExpressionId root, const IdMap& ids, Code& to);
StatementId copy_tree(const Code& from, StatementId root, const IdMap& ids, Code& to);

}  // namespace vsim::ir
