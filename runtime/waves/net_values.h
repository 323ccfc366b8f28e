#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "ir/netlist.h"
#include "runtime/waves/work_set.h"

namespace vsim::runtime::waves {

/// Works out derived nets from the traced ones, so that kernels need not keep them. It holds the watched nets
/// and the logic in front of them as *nodes*, numbered level by level.
class NetValues {
 public:
  static constexpr std::uint32_t kNoNode = 0xffffffff;

  /// Traced nets start as x.
  NetValues(const ir::Netlist& netlist, std::span<const ir::NetId> watched);

  std::uint32_t size() const { return static_cast<std::uint32_t>(nets_.size()); }
  std::uint32_t node_of(ir::NetId net) const { return node_of_[index(net)]; }
  ir::Word operator[](std::uint32_t node) const {
    return is_bit(node) ? ir::Word::of(bit(node)) : words_[node];
  }
  bool is_bit(std::uint32_t node) const { return bits_[node] != kWide; }
  /// The value of a node for which `is_bit` holds.
  ir::Bit bit(std::uint32_t node) const { return bits_[node]; }
  /// The nets to `set`: those among the nodes that are neither derived nor constant.
  std::vector<ir::NetId> sources() const;

  /// Ignores a net that no watched one depends on.
  void set(ir::NetId net, ir::Word value) {
    if (const std::uint32_t node = node_of(net); node != kNoNode) assign(node, value);
  }
  /// Brings the derived nets up to date. Returns the nodes that changed, valid until the next `set`.
  std::span<const std::uint32_t> settle();

 private:
  static constexpr ir::Bit kWide{4};
  static constexpr unsigned kGateInputs = 4;
  static constexpr std::uint32_t kNoTable = 0xffffffff;
  using GateTable = std::array<ir::Bit, 1U << 2 * kGateInputs>;

  /// A cell of one-bit inputs and output is one look-up. Its spare inputs repeat the first.
  struct Gate {
    std::uint32_t table = kNoTable;
    std::array<std::uint32_t, kGateInputs> inputs{};
  };

  void assign(std::uint32_t node, ir::Word value) {
    if (is_bit(node) ? std::exchange(bits_[node], value.bit(0)) != value.bit(0)
                     : std::exchange(words_[node], value) != value) {
      changed_.push_back(node);
      stale_.insert(readers_[node]);
    }
  }
  Gate make_gate(const ir::Cell& cell, std::map<std::uint64_t, std::uint32_t>& known_tables);
  ir::Word evaluate(std::uint32_t node);

  const ir::Netlist& netlist_;
  std::vector<ir::NetId> nets_;
  std::vector<std::uint32_t> node_of_;
  std::vector<Gate> gates_;
  std::vector<GateTable> tables_;
  Fanout readers_;

  std::vector<ir::Bit> bits_;    ///< Most nodes are one bit, and a byte each keeps them in the cache.
  std::vector<ir::Word> words_;  ///< The values of the nodes whose bit is `kWide`.
  WorkSet stale_;
  std::vector<std::uint32_t> changed_;
  std::vector<std::uint32_t> reported_;
  std::vector<ir::Word> operands_;
};

}  // namespace vsim::runtime::waves
