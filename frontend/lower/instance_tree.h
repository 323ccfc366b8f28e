#pragma once

#include <cstdint>
#include <vector>

#include "frontend/lower/routing.h"
#include "frontend/syntax/source_set.h"
#include "ir/name_table.h"

namespace vsim::frontend::lowering {

/// The names and the tree of instances, with no values yet. Its modules are numbered as in the hierarchy,
/// and the root's comes last.
ir::NameTable name_instances(const ir::Hierarchy& hierarchy, const std::vector<ModuleRouting>& routings,
                             const SourceSet& sources);

/// All instances but the root, in source order, each after those inside it.
std::vector<std::uint32_t> innermost_first(const ir::NameTable& names);

}  // namespace vsim::frontend::lowering
