#include "frontend/syntax/tree_builder.h"

#include <fmt/core.h>

namespace vsim::frontend {

void TreeBuilder::refuse(ir::Location location, std::string_view what) const {
  error(location, fmt::format("{} are not supported", what));
}

void TreeBuilder::refuse_nesting(ir::Location location) const {
  error(location, fmt::format("the source is nested more than {} levels deep here", kMaxNesting));
}

}  // namespace vsim::frontend
