#include "frontend/synthesis/fragment_passes.h"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

namespace vsim::frontend::synthesis {
namespace {

using ir::CellKind;
using ir::NetId;

/// By net: whether one of `pending` depends on it.
std::vector<bool> cone_of(const ir::Netlist& netlist, std::vector<NetId> pending) {
  std::vector<bool> is_inside(netlist.size());
  while (!pending.empty()) {
    const NetId net = pending.back();
    pending.pop_back();
    if (is_inside[ir::index(net)]) continue;
    is_inside[ir::index(net)] = true;
    pending.insert(pending.end(), netlist.inputs(net).begin(), netlist.inputs(net).end());
  }
  return is_inside;
}

std::vector<NetId> results_of(const Fragment& fragment) {
  std::vector<NetId> results;
  for (const SignalTap& tap : fragment.writes) results.push_back(tap.net);
  for (const std::vector<NetId>& value : fragment.values)
    results.insert(results.end(), value.begin(), value.end());
  for (std::uint32_t net = 0; net < fragment.netlist.size(); ++net) {
    if (fragment.netlist.cells[net].kind == CellKind::MemoryWrite) results.push_back(NetId{net});
  }
  return results;
}

/// Moves an entry to the end of another table, and gives its new position.
template <class Entry>
std::uint32_t move_entry(Entry& entry, std::vector<Entry>& table) {
  table.push_back(std::move(entry));
  return table.size() - 1;
}

}  // namespace

Fragment sweep(Fragment fragment) {
  ir::Netlist& old = fragment.netlist;
  const std::vector<bool> is_live = cone_of(old, results_of(fragment));
  ir::Netlist kept{.ticks = std::move(old.ticks), .memories = std::move(old.memories)};
  std::vector<NetId> new_id(old.size(), ir::kNoNet);
  for (std::uint32_t net = 0; net < old.size(); ++net) {
    if (!is_live[net]) continue;
    ir::Cell cell = old.cells[net];
    if (cell.kind == CellKind::Constant || cell.kind == CellKind::Latch) {
      cell.attribute = move_entry(old.constants[cell.attribute], kept.constants);
    } else if (is_clocked(cell.kind)) {
      cell.attribute = move_entry(old.clockings[cell.attribute], kept.clockings);
    }
    new_id[net] = kept.add(cell.kind, cell.width, old.inputs(cell), cell.attribute);
    kept[new_id[net]].scope = cell.scope;
  }
  const auto renumber = [&](NetId& net) { net = new_id[ir::index(net)]; };
  std::ranges::for_each(kept.pins, renumber);
  for (std::vector<NetId>& value : fragment.values) std::ranges::for_each(value, renumber);
  std::ranges::for_each(fragment.writes, renumber, &SignalTap::net);
  std::ranges::for_each(fragment.reads, renumber, &SignalTap::net);
  std::erase_if(fragment.reads, [](const SignalTap& tap) { return tap.net == ir::kNoNet; });
  fragment.netlist = std::move(kept);
  return fragment;
}

void connect_shadows(Fragment& fragment, std::size_t first_shadow) {
  ir::Netlist& netlist = fragment.netlist;
  const auto is_shadow = [&](const SignalTap& tap) { return ir::index(tap.signal) / first_shadow == 1; };
  std::map<std::tuple<ir::SignalId, std::uint64_t, std::uint32_t>, NetId> drivers;
  for (const SignalTap& tap : fragment.writes) {
    if (is_shadow(tap)) drivers[{tap.signal, tap.word, tap.offset}] = tap.net;
  }
  for (const SignalTap& tap : fragment.reads) {
    if (!is_shadow(tap)) continue;
    std::vector<NetId> parts;
    for (std::uint32_t from = tap.offset, end = from + netlist[tap.net].width; from < end;) {
      const auto& [place, driver] = *std::prev(drivers.upper_bound({tap.signal, tap.word, from}));
      const std::uint32_t skipped = from - std::get<2>(place);
      const std::uint32_t width = std::min(netlist[driver].width - skipped, end - from);
      const bool is_whole = width == netlist[driver].width;
      parts.push_back(is_whole ? driver : netlist.add(CellKind::Slice, width, std::array{driver}, skipped));
      from += width;
    }
    netlist[tap.net] = netlist[netlist.add(CellKind::Concat, netlist[tap.net].width, parts)];
  }
  std::erase_if(fragment.reads, is_shadow);
  std::erase_if(fragment.writes, is_shadow);
}

void take_pulse_flags(Fragment& fragment, std::size_t signal_count) {
  const auto is_flag = [&](const SignalTap& tap) { return ir::index(tap.signal) >= signal_count; };
  for (const SignalTap& tap : fragment.writes) {
    if (is_flag(tap))
      fragment.pulse_flags.push_back({tap.net, ir::SignalId(ir::index(tap.signal) % signal_count)});
  }
  std::erase_if(fragment.writes, is_flag);
}

std::vector<NetId> find_untimed(const Fragment& fragment) {
  const ir::Netlist& netlist = fragment.netlist;
  std::vector<NetId> triggers;
  std::vector<NetId> sampled;
  std::vector<NetId> enables;
  for (const ir::Cell& cell : netlist.cells) {
    const std::span<const NetId> inputs = netlist.inputs(cell);
    if (cell.kind == CellKind::Latch) enables.push_back(inputs[0]);
    if (!is_clocked(cell.kind)) continue;
    const auto first_trigger = inputs.end() - netlist.clockings[cell.attribute].edges.size();
    sampled.insert(sampled.end(), inputs.begin(), inputs.end());
    triggers.insert(triggers.end(), first_trigger, inputs.end());
  }
  std::vector<bool> follows_trigger = cone_of(netlist, std::move(triggers));
  const std::vector<bool> is_sampled = cone_of(netlist, std::move(sampled));
  const std::vector<bool> is_enable = cone_of(netlist, std::move(enables));
  std::vector<NetId> untimed;
  for (std::uint32_t net = 0; net < netlist.size(); ++net) {
    const ir::Cell& cell = netlist.cells[net];
    if (!ir::is_pure(cell.kind)) {
      follows_trigger[net] = follows_trigger[net] && cell.kind == CellKind::External;
      continue;
    }
    follows_trigger[net] = std::ranges::any_of(
        netlist.inputs(cell), [&](NetId input) { return follows_trigger[ir::index(input)]; });
    if ((follows_trigger[net] && is_sampled[net]) || is_enable[net]) untimed.push_back(NetId{net});
  }
  return untimed;
}

}  // namespace vsim::frontend::synthesis
