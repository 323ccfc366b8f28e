// The last stage of the front end: a hierarchy of modules becomes one flat design.
#pragma once

#include <string>
#include <vector>

#include "frontend/elaborate/elaborate.h"
#include "frontend/lower/lowering_options.h"
#include "frontend/syntax/source_set.h"
#include "ir/design.h"
#include "ir/module.h"

namespace vsim::frontend {

struct LoweredDesign {
  ir::Design design;
  std::vector<std::string> absent_files;  ///< Named by `$sdf_annotate`.
};

/// Call it under `ir::run_on_deep_stack`. SDF files are read into `sources`. Throws ir::InputError.
LoweredDesign lower(ir::Hierarchy hierarchy, const ElaborationOptions& elaboration,
                    const LoweringOptions& options, SourceSet& sources);

}  // namespace vsim::frontend
