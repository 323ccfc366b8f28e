// Runs statements with cells in place of values: it follows every path at once, unrolls loops and inlines
// calls.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "frontend/synthesis/variables.h"

namespace vsim::frontend::synthesis {

/// One run of a process, or one evaluation. Its functions throw `Refusal`.
class SymbolicRun {
 public:
  SymbolicRun(const ModuleContext& context, Variables& variables);

  Bits evaluate(ir::ExpressionId id) { return evaluate(id, 0, code_[id].type.width); }
  void run(ir::StatementId id);

 private:
  /// A construct that a statement inside it can leave.
  struct Exit {
    ir::StatementKind kind;  ///< What leaves it.
    ir::ScopeId scope = ir::kNoScope;
    /// 1 on the paths that are leaving. On the path of a running statement, all are 0.
    std::optional<SlotId> flag;
  };
  /// The conditions of the open arms of a block or loop: what follows runs only if all hold.
  using Guards = std::vector<Bits>;

  // In symbolic_expressions.cpp. These work out only `width` bits from `offset` up.
  Bits evaluate(ir::ExpressionId id, std::uint32_t offset, std::uint32_t width);
  Bits evaluate_parts(const ir::Expression& node, std::uint32_t offset, std::uint32_t width);
  Bits evaluate_select(const ir::Expression& node, std::uint32_t offset, std::uint32_t width);
  Bits evaluate_conditional(const ir::Expression& node, std::uint32_t offset, std::uint32_t width);
  Bits evaluate_sum(ir::CellKind kind, const Bits& a, const Bits& b, std::uint32_t width) const;
  Bits evaluate_whole(const ir::Expression& node, std::uint32_t width);
  Bits evaluate_operator(const ir::Expression& node, std::span<const Bits> operands, std::uint32_t width);
  Bits evaluate_power(const ir::Expression& node, const Bits& base, const Bits& exponent) const;
  Bits evaluate_system_call(const ir::Expression& node);
  Bits array_index(const ir::Expression& element);
  void check_readable(ir::SignalId signal) const;

  // In symbolic_assignments.cpp.
  void run_assignment(const ir::Statement& statement);
  void assign(ir::ExpressionId target, Update update);
  void assign_select(const ir::Expression& target, Update update);
  void check_writable(ir::SignalId signal) const;
  /// Gives a function's result.
  Bits call(ir::SubroutineId id, std::span<const ir::ExpressionId> arguments);

  // In symbolic_statements.cpp.
  void run_block(const ir::Statement& block);
  void run_if(const ir::Statement& statement);
  void run_case(const ir::Statement& statement);
  void run_arms(const Choice& choice, std::span<const ir::StatementId> arms);
  void run_loop(const ir::Statement& loop);
  Bits loop_condition(const ir::Statement& loop, std::int64_t iteration, const Bits& count);
  void run_leavable(Exit exit, ir::StatementId body);
  void leave(const ir::Statement& statement);
  void close_exit();
  bool guard(Guards& guards, const Bits& condition);
  bool guard_against_exits(Guards& guards);
  void close_guards(Guards& guards);
  void count_work();

  const ModuleContext& context_;
  const ir::Code& code_;
  const Operators& operators_;
  Variables& variables_;
  std::vector<Exit> exits_;
  std::vector<ir::SubroutineId> calls_;  ///< Those in progress.
  std::uint32_t open_functions_ = 0;
  std::uint64_t steps_ = 0;
  std::uint32_t first_cell_;
};

}  // namespace vsim::frontend::synthesis
