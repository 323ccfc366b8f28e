// The expressions that only rearrange bits, and so need no cells.
#pragma once

#include <cstdint>
#include <optional>

#include "frontend/synthesis/survey.h"
#include "ir/module.h"

namespace vsim::frontend::lowering {

/// The word that a `Signal` or `ArrayWord` node names, unless its index varies or is out of range.
std::optional<std::uint64_t> fixed_word(const ir::Module& module, ir::ExpressionId id);

/// Whether the node is wiring, whatever its operands are.
bool is_wiring(const ir::Module& module, const ModuleSurvey& survey, ir::ExpressionId id);

}  // namespace vsim::frontend::lowering
