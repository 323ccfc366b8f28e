#include "frontend/synthesis/process_cells.h"

#include <algorithm>

#include "frontend/synthesis/refusal.h"
#include "frontend/synthesis/symbolic_run.h"
#include "ir/code_walk.h"

namespace vsim::frontend::synthesis {
namespace {

bool is_always(const ir::Process& process) {
  return process.kind == ir::ProcessKind::Always || process.kind == ir::ProcessKind::Combinational;
}

bool is_wiring_or_gate(ir::ExpressionKind kind) {
  using enum ir::ExpressionKind;
  switch (kind) {
    case Constant:
    case Signal:
    case Slice:
    case Concat:
    case Replicate:
    case ZeroExtend:
    case SignExtend:
    case TwoState:
    case Not:
    case And:
    case Or:
    case Xor:
    case ReduceOr:
    case Equal:
    case CaseEqual:
    case LogicalAnd:
    case LogicalOr:
    case Conditional: return true;
    default: return false;
  }
}

}  // namespace

ir::StatementId event_control_of(const ir::Code& code, const ir::Process& process) {
  if (!is_always(process)) return ir::kNoStatement;
  ir::StatementId id = process.body;
  while (code[id].kind == ir::StatementKind::Block && code.children(id).size() == 1)
    id = code.children(id)[0];
  return code[id].kind == ir::StatementKind::EventWait ? id : ir::kNoStatement;
}

bool is_plain_flip_flop(const ir::Code& code, const ir::Process& process) {
  // Reset, set, enable and data.
  constexpr int kMostConditionalAssignments = 4;
  const ir::StatementId control = event_control_of(code, process);
  if (control == ir::kNoStatement || !has_edge(code, code[control])) return false;
  bool is_plain = true;
  bool has_test = false;
  int assignments = 0;
  ir::for_each_statement(code, code.children(control)[0], [&](ir::StatementId id) {
    const ir::StatementKind kind = code[id].kind;
    has_test = has_test || kind == ir::StatementKind::If;
    assignments += kind == ir::StatementKind::Nonblocking ? 1 : 0;
    is_plain = is_plain && (kind == ir::StatementKind::Block || kind == ir::StatementKind::If ||
                            kind == ir::StatementKind::Nonblocking);
    for (const ir::ExpressionId operand : code.operands(id)) {
      ir::for_each_expression(code, operand, [&](ir::ExpressionId node) {
        const bool is_fixed_word = code[node].kind == ir::ExpressionKind::ArrayWord &&
                                   code.constant(code.operands(node)[0]) != nullptr;
        is_plain = is_plain && (is_fixed_word || is_wiring_or_gate(code[node].kind));
      });
    }
  });
  return is_plain && (!has_test || assignments <= kMostConditionalAssignments);
}

Bits expression_cells(const ModuleContext& context, ir::ExpressionId expression) {
  Variables variables(context, Activation::Continuous);
  return SymbolicRun(context, variables).evaluate(expression);
}

void add_process_cells(const ModuleContext& context, const ir::Process& process) {
  const ir::Code& code = context.module.code;
  const ir::StatementId control = event_control_of(code, process);
  if (!is_always(process)) throw Refusal{"runs only once"};
  if (control == ir::kNoStatement) throw Refusal{"does not start with an event control"};
  if (has_edge(code, code[control])) return add_clocked_cells(context, code[control]);
  add_combinational_cells(context, code[control], process.kind == ir::ProcessKind::Combinational);
}

}  // namespace vsim::frontend::synthesis
