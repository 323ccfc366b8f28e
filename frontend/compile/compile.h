// The front end's entry point: source files to a flat design.
#pragma once

#include <string>
#include <vector>

#include "frontend/elaborate/elaborate.h"
#include "frontend/lower/lowering_options.h"
#include "frontend/syntax/source_options.h"
#include "ir/design.h"

namespace vsim::frontend {

struct CompileOptions {
  SourceOptions sources;
  ElaborationOptions elaboration;
  LoweringOptions lowering;
};

struct CompileResult {
  ir::Design design;
  std::vector<std::string> files_read;    ///< Sources, includes and SDF files.
  std::vector<std::string> absent_files;  ///< Looked for in vain: the result is stale once one exists.
  std::string warnings;                   ///< A copy of what went to standard error.
};

/// Parses, elaborates and lowers, on a deep stack of its own. Throws ir::InputError.
CompileResult compile(const CompileOptions& options);

}  // namespace vsim::frontend
