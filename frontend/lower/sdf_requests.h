// SDF files are applied when a design is compiled, so calls of `$sdf_annotate` are found in its code.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "frontend/elaborate/elaborate.h"
#include "frontend/syntax/source_set.h"
#include "ir/behaviour.h"

namespace vsim::frontend::lowering {

struct SdfRequest {
  std::string file;
  std::optional<ir::ScopePlace> scope;  ///< Without one, each instance of the design that the file names.
  DelayCorner corner = DelayCorner::Typical;
  std::array<double, 3> scale{1, 1, 1};  ///< By corner.
  ir::Location location;                 ///< Of the call.
};

/// `corner` holds for the calls that name none.
std::vector<SdfRequest> find_sdf_calls(const ir::Behaviour& behaviour, DelayCorner corner,
                                       SourceSet& sources);

}  // namespace vsim::frontend::lowering
