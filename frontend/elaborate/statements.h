// Lowering procedural code.
#pragma once

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

void lower_process(Scope& scope, const ast::Process& process);

/// Does nothing a second time.
void lower_subroutine(Symbol& routine);
/// Those of the unit, and those of others that it calls.
void lower_subroutines(Unit& unit);

/// Adds a process for each static variable of the declaration that has an initial value.
void lower_initializers(Scope& scope, const ast::Declaration& declaration);

}  // namespace vsim::frontend::elaboration
