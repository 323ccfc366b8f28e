// Continuous assignments and primitives: what drives nets.
#pragma once

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// A net target. Bits that constant indices put outside their net go to hidden nets.
Operand lower_net_target(Scope& scope, const ast::Expression& expression);

/// The same for some bits of a target. The result must be used as it is, not sliced further.
ir::ExpressionId net_target_part(Scope& scope, ir::ExpressionId target, std::uint32_t offset,
                                 std::uint32_t width, ir::Location location);

/// Adds a plain continuous assignment.
void add_assignment(Scope& scope, ir::ExpressionId target, ir::ExpressionId value, ir::Location location);

void lower_continuous_assignment(Scope& scope, const ast::ContinuousAssign& assignment);
/// The delays and assignments in a declaration of nets.
void lower_net_declaration(Scope& scope, const ast::Declaration& declaration);
void lower_gate(Scope& scope, const ast::Gate& gate);
void lower_primitive_instance(Scope& scope, const ast::Instance& instance, const ast::Primitive& primitive);

/// Makes a net of each variable that has only continuous drivers. Where procedural code writes other parts
/// of it, or it lies in another module, a process copies the driven value in. Comes after all bodies.
void settle_variable_drivers(Unit& unit);

}  // namespace vsim::frontend::elaboration
