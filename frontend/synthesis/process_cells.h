// Expressions and whole `always` blocks as cells. These functions throw `Refusal`.
#pragma once

#include "frontend/synthesis/module_context.h"

namespace vsim::frontend::synthesis {

/// The `EventWait` of a process that is one, in a loop; else `kNoStatement`.
ir::StatementId event_control_of(const ir::Code& code, const ir::Process& process);

/// Whether it is the event control of `@*` or `always_comb`.
inline bool has_implied_list(const ir::Statement& statement) {
  return statement.kind == ir::StatementKind::EventWait && statement.variant == 1;
}

/// What an operand of an event control waits for.
inline ir::EdgeSet edges_of(const ir::Expression& event) {
  return event.kind == ir::ExpressionKind::Edge ? event.attribute : ir::kAnyEdge;
}

/// A few nonblocking assignments of wires under simple conditions, on an edge: how netlists write flip-flops.
bool is_plain_flip_flop(const ir::Code& code, const ir::Process& process);

/// The value of an expression that is evaluated continuously.
Bits expression_cells(const ModuleContext& context, ir::ExpressionId expression);

/// Adds the cells of the process, and the signals that they drive, to the context's fragment.
void add_process_cells(const ModuleContext& context, const ir::Process& process);

/// For an `EventWait` with an edge: registers and memory ports.
void add_clocked_cells(const ModuleContext& context, const ir::Statement& event_control);

/// For an `EventWait` with no edge: logic and latches.
void add_combinational_cells(const ModuleContext& context, const ir::Statement& event_control,
                             bool runs_at_start);

}  // namespace vsim::frontend::synthesis
