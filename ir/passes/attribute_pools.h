#pragma once

#include <cstdint>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include "ir/netlist.h"

namespace vsim::ir {

/// Adds to a netlist's lists of attributes without repeating itself. Each function gives the entry's index.
class AttributePools {
 public:
  explicit AttributePools(Netlist& netlist) : netlist_(netlist) {}

  std::uint32_t constant(Word value);
  /// 0, which is no delay, if all three are 0.
  std::uint32_t delay(Delay delay);
  std::uint32_t ticks(Tick ticks);
  std::uint32_t table(const std::vector<Bit>& table);
  std::uint32_t clocking(const Clocking& clocking);

  Netlist& netlist() const { return netlist_; }

 private:
  using ClockingKey = std::tuple<std::vector<EdgeSet>, bool, Tick, std::uint64_t, std::uint64_t, MemoryId>;

  Netlist& netlist_;
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::uint32_t> constants_;
  std::map<std::tuple<Tick, Tick, Tick>, std::uint32_t> delays_{{{0, 0, 0}, 0}};
  std::map<Tick, std::uint32_t> ticks_;
  std::map<std::vector<Bit>, std::uint32_t> tables_;
  std::map<ClockingKey, std::uint32_t> clockings_;
};

}  // namespace vsim::ir
