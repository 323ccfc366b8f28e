#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ir/expression.h"
#include "ir/location.h"
#include "ir/logic.h"
#include "ir/statement.h"
#include "ir/system_call.h"

namespace vsim::ir {

/// No tree is deeper than this. Code that recurses over trees runs under `run_on_deep_stack`.
inline constexpr std::uint32_t kMaxNesting = 20000;

/// Powers of ten of a second: -9 is 1 ns.
struct Timescale {
  std::int8_t unit = 0;
  std::int8_t precision = 0;
};

/// One use of a system task or function.
struct CallSite {
  SystemCall call{};
  ScopeId scope{};  ///< What `%m` names.
  Timescale timescale;
  Location location;
};

/// The store of expression and statement trees. A node comes after its operands and children.
/// Expressions may be shared; statements are not. Some nodes may belong to no tree.
struct Code {
  std::vector<Expression> expressions;
  std::vector<Statement> statements;
  std::vector<ExpressionId> operand_lists;
  std::vector<StatementId> child_lists;
  std::vector<Logic> constants;
  std::vector<CallSite> call_sites;

  const Expression& operator[](ExpressionId id) const { return expressions[index(id)]; }
  const Statement& operator[](StatementId id) const { return statements[index(id)]; }

  std::span<const ExpressionId> list(ListRange range) const {
    return {operand_lists.data() + range.first, range.count};
  }
  std::span<const ExpressionId> operands(const Expression& node) const { return list(node.operands); }
  std::span<const ExpressionId> operands(const Statement& node) const { return list(node.operands); }
  std::span<const ExpressionId> operands(ExpressionId id) const { return operands((*this)[id]); }
  std::span<const ExpressionId> operands(StatementId id) const { return operands((*this)[id]); }
  std::span<const StatementId> children(const Statement& node) const {
    return {child_lists.data() + node.children.first, node.children.count};
  }
  std::span<const StatementId> children(StatementId id) const { return children((*this)[id]); }

  /// The value of a `Constant` node, and null for any other.
  const Logic* constant(ExpressionId id) const {
    const Expression& node = (*this)[id];
    return node.kind == ExpressionKind::Constant ? &constants[node.attribute] : nullptr;
  }

  // The spans given to these must not point into this store.
  ListRange add_list(std::span<const ExpressionId> ids);
  ExpressionId add(Expression node, std::span<const ExpressionId> operands = {});
  StatementId add(Statement node, std::span<const ExpressionId> operands = {},
                  std::span<const StatementId> children = {});
  ExpressionId add_constant(Logic value, Type type);
};

/// A task or function. A void function is a task.
struct Subroutine {
  ScopeId scope{};
  std::vector<SignalId> inputs;   ///< Formals copied in. An `inout` is in both lists.
  std::vector<SignalId> outputs;  ///< Formals copied out.
  SignalId result = kNoSignal;    ///< A function's.
  /// Variables of which each call has its own, starting as x (0 if two-state or real): formals and result
  /// too.
  std::vector<SignalId> automatics;
  StatementId body = kNoStatement;
  std::uint32_t reference = kNone;  ///< If set, it is another module's and all the above is empty.
};

enum class ProcessKind : std::uint8_t {
  Initializer,  ///< The assignment in a variable's declaration. Runs once, ahead of the `Initial`s.
  Initial,
  Always,
  /// `always_comb` or `always_latch`: an `Always` whose body is an `EventWait` that falls through at time 0.
  Combinational,
  Final,
  /// An `Always` that takes the turn of clocked cells. What it writes reaches the cells an iteration before
  /// what the processes around it write.
  Proxy,
};

struct Process {
  ProcessKind kind = ProcessKind::Initial;
  StatementId body = kNoStatement;
  ScopeId scope{};
  Location location;
};

/// The value of `node`, for which `is_operator` holds, given those of its operands.
Logic apply_operator(const Code& code, const Expression& node, std::span<const Logic> operands);

}  // namespace vsim::ir
