#include "codegen/kernel/sampler_groups.h"

#include <algorithm>
#include <map>

namespace vsim::codegen {
namespace {

/// A flip-flop's own checks share their inputs too, but gain more from sharing a reference with others.
constexpr std::size_t kFewestWindowTwins = 8;

using GroupKey = std::array<std::uint32_t, 7>;

void take_groups(std::map<GroupKey, SinkGroup>& found, std::vector<SinkGroup>& groups) {
  for (auto& [key, group] : found) groups.push_back(std::move(group));
}

}  // namespace

std::vector<SinkGroup> group_samplers(const ir::Netlist& netlist, const NodeGraph& graph) {
  std::map<GroupKey, SinkGroup> by_clock;
  std::map<GroupKey, SinkGroup> by_inputs;
  std::map<GroupKey, SinkGroup> by_reference;
  const auto join = [](SinkGroup& group, Sampler::Kind watcher, const Sink& sink) {
    group.watcher = watcher;
    group.members.push_back(&sink);
  };
  const auto check_of = [&](const Sink& sink) -> auto& {
    return netlist.timing_checks[netlist[sink.net].attribute];
  };
  for (const Sink& sink : graph.sinks) {
    if (sink.kind != Sink::Kind::Sampler) continue;
    const auto in = graph.inputs(sink);
    if (netlist[sink.net].kind == ir::CellKind::SequentialUdp) {
      join(by_clock[{in[clock_pin_of(netlist.udps[netlist[sink.net].attribute])]}], Sampler::Kind::Clock,
           sink);
      continue;
    }
    const ir::TimingCheck& check = check_of(sink);
    join(by_inputs[{in[0], in[1], in[2], in[3], check.reference_edges, check.data_edges,
                    static_cast<std::uint32_t>(check.kind)}],
         Sampler::Kind::Twins, sink);
  }
  std::erase_if(by_inputs, [&](const auto& entry) {
    const std::vector<const Sink*>& twins = entry.second.members;
    if (check_of(*twins[0]).kind != ir::TimingCheck::Kind::Window || twins.size() >= kFewestWindowTwins)
      return false;
    for (const Sink* sink : twins) {
      const auto in = graph.inputs(*sink);
      join(by_reference[{in[0], in[2], check_of(*sink).reference_edges}], Sampler::Kind::Reference, *sink);
    }
    return true;
  });
  std::vector<SinkGroup> groups;
  for (auto* found : {&by_clock, &by_inputs, &by_reference}) take_groups(*found, groups);
  return groups;
}

unsigned clock_pin_of(const ir::Udp& udp) {
  constexpr ir::EdgeSet kClean =
      ir::edge(ir::Bit::Zero, ir::Bit::One) | ir::edge(ir::Bit::One, ir::Bit::Zero);
  const auto row = std::ranges::find_if(udp.rows, [](const ir::UdpRow& row) {
    return row.edge_input >= 0 && (row.edges & kClean) != 0 && row.output <= ir::Bit::One;
  });
  return row == udp.rows.end() ? 0 : row->edge_input;
}

ir::TimingCheck strictest_check(const ir::Netlist& netlist, const SinkGroup& group) {
  using enum ir::TimingCheck::Kind;
  ir::TimingCheck strictest = netlist.timing_checks[netlist[group.members[0]->net].attribute];
  for (const Sink* member : group.members) {
    const ir::TimingCheck& check = netlist.timing_checks[netlist[member->net].attribute];
    strictest.before = check.kind == Width ? std::min(strictest.before, check.before)
                                           : std::max(strictest.before, check.before);
    strictest.after =
        check.kind == Skew ? std::min(strictest.after, check.after) : std::max(strictest.after, check.after);
  }
  return strictest;
}

}  // namespace vsim::codegen
