// Thousands of primitives and timing checks hang on one clock, and most of its edges mean nothing to them.
#pragma once

#include <vector>

#include "codegen/kernel/node_graph.h"

namespace vsim::codegen {

/// Sinks for which one sampler can watch.
struct SinkGroup {
  Sampler::Kind watcher = Sampler::Kind::Clock;
  std::vector<const Sink*> members;
};

/// Every sink of kind `Sampler`, each in one group. A group of one needs no watcher.
std::vector<SinkGroup> group_samplers(const ir::Netlist& netlist, const NodeGraph& graph);

/// The input on whose clean edges a primitive takes a value. That of a latch is its first.
unsigned clock_pin_of(const ir::Udp& udp);

/// A check that fails whenever one of the group's does.
ir::TimingCheck strictest_check(const ir::Netlist& netlist, const SinkGroup& group);

}  // namespace vsim::codegen
