#pragma once

#include <optional>

#include "ir/lp_graph.h"

namespace vsim::partition {

/// The value for `ir::LpGraph::coupled_ticks`.
std::optional<ir::Tick> find_coupled_ticks(const ir::Netlist& netlist, const ir::Observed& observed,
                                           const ir::LpGraph& graph);

/// The value for `ir::LpGraph::exchanges_only_updates`.
bool exchanges_only_updates(const ir::Netlist& netlist, const ir::LpGraph& graph);

}  // namespace vsim::partition
