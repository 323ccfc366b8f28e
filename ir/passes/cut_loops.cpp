#include <unordered_map>
#include <utility>

#include "ir/depth_first.h"
#include "ir/passes/passes.h"

namespace vsim::ir {

// Every loop has a pin that the walk finds to close it. Such pins share one cell for each net that they read.
void cut_loops(Netlist& netlist) {
  std::vector<std::pair<NetId, std::uint32_t>> closing_pins;
  walk_depth_first(
      netlist, [](NetId) {}, [](NetId) {},
      [&](NetId net, std::uint32_t pin) { closing_pins.emplace_back(net, pin); });
  std::unordered_map<NetId, NetId> copies;
  for (const auto& [reader, pin] : closing_pins) {
    const NetId net = netlist.inputs(reader)[pin];
    const auto [copy, is_new] = copies.try_emplace(net);
    if (is_new) {
      copy->second = netlist.add(CellKind::Feedback, netlist[net].width, {&net, 1});
      netlist[copy->second].scope = netlist[net].scope;
    }
    netlist.inputs(reader)[pin] = copy->second;
  }
}

}  // namespace vsim::ir
