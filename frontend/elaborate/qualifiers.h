// What `unique`, `unique0` and `priority` ask to be checked.
#pragma once

#include "frontend/elaborate/scope.h"

namespace vsim::frontend::elaboration {

/// What the source wrote. Some `case` statements are lowered to an `If`.
enum class Choice : std::uint8_t { If, Case };

/// A lowered `If` or `Case`, with a report for when no arm applies, and one for when several do.
ir::StatementId with_checks(Scope& scope, ir::StatementId choice, ast::Qualifier qualifier, Choice written);

}  // namespace vsim::frontend::elaboration
