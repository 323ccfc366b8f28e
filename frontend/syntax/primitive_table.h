// User-defined primitives: from their declarations and table rows to an ir::Udp.
#pragma once

#include <string>
#include <vector>

#include "frontend/syntax/tree_builder.h"

namespace vsim::frontend {

struct TableRow {
  std::string symbols;  ///< Without spaces and without the `;`.
  ir::Location location;
};

/// The levels of `0`, `1`, `x`, `b` or `?`, in lower case; none for other symbols. Z goes with x.
ir::LevelSet levels_of(char symbol);

/// The changes from one of the levels `from` to one of `to`. Between x and z there is none.
ir::EdgeSet edges_between(ir::LevelSet from, ir::LevelSet to);

/// `header` holds the primitive's name, ports and declarations as if it were a module.
ast::Primitive make_primitive(TreeBuilder& tree, const ast::Module& header,
                              const std::vector<TableRow>& rows);

}  // namespace vsim::frontend
