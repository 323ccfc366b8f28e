// Library cells read their power pins and notifiers through primitives, and these are mostly constant.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "ir/passes/attribute_pools.h"

namespace vsim::ir {

/// Specialises tables and primitives for constant inputs, once for each combination.
class TiedInputs {
 public:
  explicit TiedInputs(AttributePools& pools) : pools_(pools) {}

  /// The attribute of a cell like `cell`, a `Table`, `Udp` or `SequentialUdp`, that lacks input `pin`, which
  /// is always `level`. Nothing if taking that level at the start could move a sequential one's output.
  std::optional<std::uint32_t> without(const Cell& cell, unsigned pin, Bit level);

 private:
  std::uint32_t table_without(std::uint32_t table, unsigned pin, Bit level);
  std::optional<std::uint32_t> udp_without(std::uint32_t udp, unsigned pin, Bit level);

  AttributePools& pools_;
  std::map<std::tuple<CellKind, std::uint32_t, unsigned, Bit>, std::optional<std::uint32_t>> known_;
};

}  // namespace vsim::ir
