// The partitioning of Meraji, Zhang and Tropper, "On the Scalability and Dynamic Load-Balancing of Time
// Warp".
#include "partition/depth_first.h"

namespace vsim::partition {
namespace {

using ir::CellKind;
using ir::NetId;

class Walker {
 public:
  explicit Walker(const ir::Netlist& netlist) : netlist_(netlist), seen_(netlist.size()) {
    walk_.cells.reserve(netlist.size());
  }

  void walk_cone(NetId root) {
    if (!claim(root)) return;
    deferred_.push_back(root);
    while (!deferred_.empty()) {
      stack_.push_back({deferred_.back()});
      deferred_.pop_back();
      while (!stack_.empty()) advance();
    }
    walk_.cone_ends.push_back(static_cast<std::uint32_t>(walk_.cells.size()));
  }

  Walk release() { return std::move(walk_); }

 private:
  struct Frame {
    NetId net;
    std::uint32_t next_pin = 0;
  };

  bool claim(NetId net) {
    const CellKind kind = netlist_[net].kind;
    if (seen_[index(net)] || kind == CellKind::Constant || kind == CellKind::External) return false;
    seen_[index(net)] = true;
    return true;
  }

  void advance() {
    Frame& frame = stack_.back();
    const auto inputs = netlist_.inputs(frame.net);
    if (frame.next_pin == inputs.size()) {
      walk_.cells.push_back(frame.net);
      stack_.pop_back();
      return;
    }
    const NetId input = inputs[frame.next_pin++];
    const ir::Cell& cell = netlist_[input];
    if (ends_cones(cell) || !claim(input)) return;
    // Descending through a delay could come round a loop and finish a cell before one that feeds it.
    ir::is_immediate(cell) ? stack_.push_back({input}) : deferred_.push_back(input);
  }

  const ir::Netlist& netlist_;
  std::vector<bool> seen_;
  std::vector<Frame> stack_;
  std::vector<NetId> deferred_;
  Walk walk_;
};

}  // namespace

bool ends_cones(const ir::Cell& cell) {
  return is_clocked(cell.kind) || cell.kind == CellKind::SequentialUdp;
}

Walk walk_depth_first(const ir::Netlist& netlist, const ir::Observed& observed) {
  Walker walker(netlist);
  for (std::uint32_t net = 0; net < netlist.size(); ++net) {
    if (ends_cones(netlist.cells[net])) walker.walk_cone(NetId{net});
  }
  for (const NetId net : observed.behaviour_nets) walker.walk_cone(net);
  for (const NetId net : observed.stimulus_nets) walker.walk_cone(net);
  // Nothing reads what is left, but the waveform recorder cannot work it out.
  for (std::uint32_t net = 0; net < netlist.size(); ++net) {
    if (!ir::is_derived(netlist.cells[net])) walker.walk_cone(NetId{net});
  }
  return walker.release();
}

std::uint32_t load_of(const ir::Cell& cell) {
  switch (cell.kind) {
    case CellKind::SequentialUdp:
    case CellKind::TimingCheck:
    case CellKind::MemoryWrite:
    case CellKind::PathDelay: return 25;
    default: return cell.delay != 0 || cell.width > 1 ? 6 : 1;
  }
}

std::vector<std::uint32_t> cut_into_runs(const ir::Netlist& netlist, const std::vector<NetId>& cells,
                                         std::uint32_t parts) {
  std::uint64_t total = 0;
  for (const NetId net : cells) total += load_of(netlist[net]);
  std::vector<std::uint32_t> part_of;
  part_of.reserve(cells.size());
  std::uint64_t before = 0;
  for (const NetId net : cells) {
    part_of.push_back(static_cast<std::uint32_t>(before * parts / total));
    before += load_of(netlist[net]);
  }
  return part_of;
}

}  // namespace vsim::partition
