#pragma once

#include <cstdint>
#include <vector>

#include "codegen/kernel/node_graph.h"

namespace vsim::codegen {

/// Computed nodes grouped into blocks: the unit that is skipped while its inputs are quiet, and compiled.
struct Schedule {
  static constexpr std::uint32_t kNoBlock = ~0U;

  struct Block {
    std::vector<NodeId> nodes;
    std::uint32_t stage = 0;
  };

  /// Each after those that feed it. The eager ones come first, by stage.
  std::vector<Block> blocks;
  /// From here on, blocks feed only the data inputs of registers and memories, and run only on a trigger.
  std::uint32_t first_lazy = 0;
  /// For each node; none for leaves, unused nodes and the tables of gates.
  std::vector<std::uint32_t> block_of;
  /// For each node: something outside its block reads it.
  std::vector<bool> escapes;
};

/// Afterwards each register's data input is a lazy node that nothing else outside its block reads, so the
/// node can be computed straight into the register's place. Copies are added to the graph for that.
Schedule schedule(NodeGraph& graph);

/// Reorders the sinks so that the gates that lazy blocks read lie side by side. They are read on every clock
/// edge, and would otherwise each take a cache line.
void gather_polled_gates(NodeGraph& graph, const Schedule& schedule);

}  // namespace vsim::codegen
