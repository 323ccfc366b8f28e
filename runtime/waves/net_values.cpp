#include "runtime/waves/net_values.h"

#include <algorithm>

#include "ir/evaluate.h"

namespace vsim::runtime::waves {
namespace {

/// The watched nets and all that they are derived from, by level.
std::vector<ir::NetId> cone_by_level(const ir::Netlist& netlist, std::span<const ir::NetId> watched) {
  std::vector<std::uint32_t> level(netlist.size());  // From 1, once known.
  std::vector<ir::NetId> cone;
  std::vector<ir::NetId> pending(watched.rbegin(), watched.rend());
  while (!pending.empty()) {
    const ir::NetId net = pending.back();
    const std::size_t waiting = pending.size();
    std::uint32_t deepest = 0;
    if (level[index(net)] == 0 && ir::is_derived(netlist[net])) {
      for (const ir::NetId input : netlist.inputs(net)) {
        if (level[index(input)] == 0) pending.push_back(input);
        deepest = std::max(deepest, level[index(input)]);
      }
    }
    if (pending.size() != waiting) continue;
    pending.pop_back();
    if (level[index(net)] != 0) continue;
    level[index(net)] = deepest + 1;
    cone.push_back(net);
  }
  std::ranges::stable_sort(cone, {}, [&](ir::NetId net) { return level[index(net)]; });
  return cone;
}

}  // namespace

NetValues::NetValues(const ir::Netlist& netlist, std::span<const ir::NetId> watched)
    : netlist_(netlist),
      nets_(cone_by_level(netlist, watched)),
      node_of_(netlist.size(), kNoNode),
      gates_(size()),
      stale_(size()) {
  std::vector<Fanout::Link> links;
  std::map<std::uint64_t, std::uint32_t> known_tables;
  for (std::uint32_t node = 0; node < size(); ++node) {
    const ir::Cell& cell = netlist[nets_[node]];
    node_of_[index(nets_[node])] = node;
    const bool is_constant = cell.kind == ir::CellKind::Constant;
    words_.push_back(is_constant ? netlist.constants[cell.attribute] : ir::Word::all_x(cell.width));
    bits_.push_back(cell.width == 1 ? words_.back().bit(0) : kWide);
    if (!ir::is_derived(cell)) continue;
    for (const ir::NetId input : netlist.inputs(cell)) links.emplace_back(node_of(input), node);
    gates_[node] = make_gate(cell, known_tables);
    stale_.insert(node);
  }
  readers_ = Fanout(size(), links);
}

NetValues::Gate NetValues::make_gate(const ir::Cell& cell,
                                     std::map<std::uint64_t, std::uint32_t>& known_tables) {
  const std::span<const ir::NetId> inputs = netlist_.inputs(cell);
  const auto is_one_bit = [&](ir::NetId net) { return netlist_[net].width == 1; };
  if (cell.width != 1 || inputs.empty() || inputs.size() > kGateInputs ||
      !std::ranges::all_of(inputs, is_one_bit)) {
    return {};
  }
  const std::uint64_t function =
      std::uint64_t{cell.attribute} << 32 | inputs.size() << 8 | static_cast<std::uint64_t>(cell.kind);
  const auto [known, is_new] = known_tables.try_emplace(function, static_cast<std::uint32_t>(tables_.size()));
  if (is_new) {
    GateTable& table = tables_.emplace_back();
    operands_.resize(inputs.size());
    for (std::size_t entry = 0; entry < table.size(); ++entry) {
      for (std::size_t pin = 0; pin < inputs.size(); ++pin) {
        operands_[pin] = ir::Word::of(static_cast<ir::Bit>(entry >> 2 * pin & 3));
      }
      table[entry] = ir::evaluate(netlist_, cell, operands_).bit(0);
    }
  }
  Gate gate{known->second};
  for (std::size_t pin = 0; pin < kGateInputs; ++pin)
    gate.inputs[pin] = node_of(inputs[pin < inputs.size() ? pin : 0]);
  return gate;
}

std::vector<ir::NetId> NetValues::sources() const {
  std::vector<ir::NetId> nets;
  for (const ir::NetId net : nets_) {
    if (!ir::is_derived(netlist_[net]) && netlist_[net].kind != ir::CellKind::Constant) nets.push_back(net);
  }
  return nets;
}

ir::Word NetValues::evaluate(std::uint32_t node) {
  const ir::Cell& cell = netlist_[nets_[node]];
  operands_.clear();
  for (const ir::NetId input : netlist_.inputs(cell)) operands_.push_back((*this)[node_of(input)]);
  return ir::evaluate(netlist_, cell, operands_);
}

std::span<const std::uint32_t> NetValues::settle() {
  stale_.drain([&](std::uint32_t node) {
    const Gate& gate = gates_[node];
    if (gate.table == kNoTable) return assign(node, evaluate(node));
    const auto pin = [&](unsigned i) { return static_cast<unsigned>(bits_[gate.inputs[i]]) << 2 * i; };
    assign(node, ir::Word::of(tables_[gate.table][pin(0) | pin(1) | pin(2) | pin(3)]));
  });
  reported_.swap(changed_);
  changed_.clear();
  return reported_;
}

}  // namespace vsim::runtime::waves
