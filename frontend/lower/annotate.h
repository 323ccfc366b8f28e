#pragma once

#include <string>
#include <vector>

#include "frontend/lower/annotations.h"
#include "frontend/lower/module_circuit.h"
#include "frontend/lower/sdf_requests.h"

namespace vsim::frontend::lowering {

struct AnnotatedDesign {
  const ir::Hierarchy& hierarchy;
  const ir::NameTable& names;
  const std::vector<ModuleCircuit>& circuits;
  bool has_timing_checks = true;
};

/// Reads one SDF file into `annotations`, and warns of each entry that matches nothing.
/// Returns a line for the closing summary.
std::string annotate(const AnnotatedDesign& design, const SdfRequest& request, SourceSet& sources,
                     Annotations& annotations);

}  // namespace vsim::frontend::lowering
