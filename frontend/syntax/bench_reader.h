// The netlist format of the ISCAS and ITC benchmark circuits.
#pragma once

#include <cstdint>

#include "frontend/syntax/definition_builder.h"
#include "frontend/syntax/literals.h"

namespace vsim::frontend {

/// What a reader builds its definitions with.
struct Builders {
  NamePool& names;
  TreeBuilder& tree;
  Literals& literals;
  ScopeBuilder& scope;
  DefinitionBuilder& definitions;
};

/// Defines a module named after the file, with the file's own net names. Its ports are the clock, if there
/// are flip-flops, then the inputs, then the outputs. A flip-flop starts at 0 and samples on the rising edge.
void read_bench(std::uint32_t file, const Builders& builders);

}  // namespace vsim::frontend
