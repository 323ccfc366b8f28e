// A walk over the immediate cells that no depth of logic can overflow.
#pragma once

#include <cstdint>
#include <vector>

#include "ir/netlist.h"

namespace vsim::ir {

/// Calls `enter(net)` and `leave(net)` once for each immediate cell. Between the two come all the cells that
/// feed it, except over pins that close a loop, for which it calls `close_loop(net, pin)`.
/// `leave` may rewrite its cell and add new ones, which are not visited.
template <class Enter, class Leave, class CloseLoop>
void walk_depth_first(const Netlist& netlist, Enter enter, Leave leave, CloseLoop close_loop) {
  enum class Mark : std::uint8_t { New, Open, Done };
  struct Frame {
    NetId net;
    std::uint32_t pin;
  };
  std::vector<Mark> marks(netlist.size());
  for (std::uint32_t net = 0; net < marks.size(); ++net) {
    if (!is_immediate(netlist.cells[net])) marks[net] = Mark::Done;
  }
  std::vector<Frame> stack;
  const auto open = [&](NetId net) {
    marks[index(net)] = Mark::Open;
    stack.push_back({net, 0});
    enter(net);
  };
  for (std::uint32_t start = 0; start < marks.size(); ++start) {
    if (marks[start] == Mark::New) open(NetId{start});
    while (!stack.empty()) {
      const auto [net, pin] = stack.back();
      if (pin == netlist[net].input_count) {
        stack.pop_back();
        marks[index(net)] = Mark::Done;
        leave(net);
        continue;
      }
      ++stack.back().pin;
      const NetId input = netlist.inputs(net)[pin];
      if (marks[index(input)] == Mark::New) {
        open(input);
      } else if (marks[index(input)] == Mark::Open) {
        close_loop(net, pin);
      }
    }
  }
}

}  // namespace vsim::ir
