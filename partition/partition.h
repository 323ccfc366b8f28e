#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "ir/lp_graph.h"
#include "ir/netlist.h"

namespace vsim::partition {

enum class Method : std::uint8_t {
  Auto,   ///< Whichever suits the other options.
  Dfs,    ///< Equal runs of a depth-first walk from the flip-flops and outputs.
  Metis,  ///< Multilevel min-cut.
};

struct Options {
  std::uint32_t workers = 1;
  Method method = Method::Auto;
  /// The most gates in one LP, or 0 for as many as measure fastest.
  std::uint32_t lp_size = 0;
  /// With no `lp_size` and several workers. More than one cost time, but give a load balancer something to
  /// move.
  std::uint32_t lps_per_worker = 1;
};

/// Cuts a netlist into LPs and gives each a worker. The same arguments always give the same graph.
ir::LpGraph partition(const ir::Netlist& netlist, const ir::Observed& observed, const Options& options);

/// About how long a clock cycle takes, summed over the workers, in the units of `load_of`.
double expected_cost(const ir::Netlist& netlist, const ir::LpGraph& graph);

/// How many threads are worth starting for this netlist, at most `cores`.
std::uint32_t default_workers(const ir::Netlist& netlist, std::uint32_t cores);

/// Throws `std::logic_error` unless the graph keeps the promises of `ir::LpGraph`.
void verify(const ir::Netlist& netlist, const ir::LpGraph& graph);

/// For each worker, the sum of `load_of` over its cells.
std::vector<std::uint64_t> worker_loads(const ir::Netlist& netlist, const ir::LpGraph& graph);

struct Quality {
  std::uint64_t cut_nets = 0;  ///< Nets from a cell on one worker to cells on another, once for each reader.
  double imbalance = 1;        ///< The heaviest worker's load over the mean.
  double replication = 1;      ///< Cells evaluated, over cells in the design.
};

Quality measure(const ir::Netlist& netlist, const ir::LpGraph& graph);

/// The graph as text, for `--dump`.
std::string dump(const ir::Netlist& netlist, const ir::LpGraph& graph);

}  // namespace vsim::partition
