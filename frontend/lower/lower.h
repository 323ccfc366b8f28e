// The last stage of the front end: a hierarchy of modules becomes one flat design.
#pragma once

#include "frontend/lower/lowering_options.h"
#include "frontend/syntax/source_set.h"
#include "ir/design.h"
#include "ir/module.h"

namespace vsim::frontend {

/// Call it under `ir::run_on_deep_stack`. SDF files are read into `sources`. Throws ir::InputError.
ir::Design lower(ir::Hierarchy hierarchy, const LoweringOptions& options, SourceSet& sources);

}  // namespace vsim::frontend
