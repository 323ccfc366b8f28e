#pragma once

#include <map>

#include "frontend/lower/module_builder.h"

namespace vsim::frontend::lowering {

using PathGaps = std::map<ir::SignalId, ModuleBuilder::Gap>;

/// Opens a gap in each destination of a module path. It comes before anything drives them.
PathGaps open_path_gaps(ModuleBuilder& builder);

/// Fills the gaps, and lowers timing checks with their delayed nets and notifiers.
void lower_specify(ModuleBuilder& builder, const PathGaps& gaps);

}  // namespace vsim::frontend::lowering
