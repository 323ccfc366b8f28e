#include "ir/passes/attribute_pools.h"

namespace vsim::ir {
namespace {

template <class Index, class Entry>
std::uint32_t intern(Index& known, const typename Index::key_type& key, std::vector<Entry>& list,
                     const Entry& entry) {
  const auto [place, is_new] = known.try_emplace(key, static_cast<std::uint32_t>(list.size()));
  if (is_new) list.push_back(entry);
  return place->second;
}

}  // namespace

std::uint32_t AttributePools::constant(Word value) {
  return intern(constants_, {value.value, value.unknown}, netlist_.constants, value);
}

std::uint32_t AttributePools::delay(Delay delay) {
  return intern(delays_, {delay.rise, delay.fall, delay.turn_off}, netlist_.delays, delay);
}

std::uint32_t AttributePools::ticks(Tick ticks) { return intern(ticks_, ticks, netlist_.ticks, ticks); }

std::uint32_t AttributePools::table(const std::vector<Bit>& table) {
  return intern(tables_, table, netlist_.tables, table);
}

std::uint32_t AttributePools::clocking(const Clocking& clocking) {
  const ClockingKey key{clocking.edges,         clocking.blocking,        clocking.delay,
                        clocking.initial.value, clocking.initial.unknown, clocking.memory};
  return intern(clockings_, key, netlist_.clockings, clocking);
}

}  // namespace vsim::ir
