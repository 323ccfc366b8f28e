// Rules of the language that nothing else needs to enforce, since a source that breaks them could still be
// simulated. Each check goes through `Scope::forbid`, and goes no further than Icarus 11 does.
#pragma once

#include "frontend/elaborate/expressions.h"

namespace vsim::frontend::elaboration {

// In declaration_rules.cpp.
void check_item(const Scope& scope, const ast::Item& item);
void check_block(const Scope& scope, const ast::Block& block);
/// `word` is the type in the port's declaration as a net or variable.
void check_port(const Symbol& port, const DataType& word);
void check_initial_value(const Scope& scope, ir::ExpressionId value, ir::Location location);

// In type_rules.cpp.
void check_enum_base(const Scope& scope, const DataType& base, ir::Location location);
void check_enum_value(Scope& scope, const ast::Expression& value, const DataType& base);
/// For an enumerator that has no value of its own.
void check_enum_successor(const Scope& scope, const ir::Logic& previous, const DataType& base,
                          const ast::Enumerator& enumerator);
void check_implicit_cast(Scope& scope, const ast::Assignment& assignment, Operand target, const Term& value);

// In behaviour_rules.cpp.
void check_always_ff(const Scope& scope, const ast::Process& process, ir::StatementId body);
void check_void_cast(Scope& scope, const ast::CallStatement& statement);
/// Notes a continuous assignment to the net target. A variable or a `uwire` takes only one for each bit.
void check_sole_driver(const Scope& scope, ir::ExpressionId target, ir::Location location);

}  // namespace vsim::frontend::elaboration
