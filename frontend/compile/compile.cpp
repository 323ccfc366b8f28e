#include "frontend/compile/compile.h"

#include <fmt/core.h>

#include "frontend/lower/lower.h"
#include "frontend/syntax/compilation.h"
#include "ir/deep_stack.h"

namespace vsim::frontend {
namespace {

/// The syntax trees go when this returns, before the design is flattened.
ir::Hierarchy read_hierarchy(const CompileOptions& options, SourceSet& sources, CompileResult& result) {
  const Compilation compilation = parse_sources(options.sources, sources);
  result.absent_files = compilation.absent_files;
  return elaborate(compilation, options.elaboration, sources);
}

}  // namespace

CompileResult compile(const CompileOptions& options) {
  CompileResult result;
  SourceSet sources([&](std::string_view warning) {
    fmt::print(stderr, "{}", warning);
    result.warnings += warning;
  });
  ir::run_on_deep_stack([&] {
    LoweredDesign lowered =
        lower(read_hierarchy(options, sources, result), options.elaboration, options.lowering, sources);
    result.design = std::move(lowered.design);
    result.absent_files.insert(result.absent_files.end(), lowered.absent_files.begin(),
                               lowered.absent_files.end());
  });
  result.files_read = sources.files_read();
  return result;
}

}  // namespace vsim::frontend
