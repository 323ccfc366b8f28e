#pragma once

#include <initializer_list>
#include <span>
#include <unordered_map>

#include "frontend/lower/bit_source.h"
#include "ir/name_table.h"
#include "ir/passes/attribute_pools.h"

namespace vsim::frontend::lowering {

/// Adds cells to a module's netlist or to the flat one. Attributes always index the flat one's lists.
class CellBuilder {
 public:
  CellBuilder(ir::Netlist& netlist, ir::AttributePools& pools) : netlist_(netlist), pools_(pools) {}

  ir::Netlist& netlist() const { return netlist_; }
  ir::AttributePools& pools() const { return pools_; }
  /// The instance that the next cells belong to.
  void set_scope(std::uint32_t instance) { scope_ = instance; }

  ir::NetId add(ir::CellKind kind, unsigned width, std::span<const ir::NetId> inputs,
                std::uint32_t attribute = 0);
  ir::NetId add(ir::CellKind kind, unsigned width, std::initializer_list<ir::NetId> inputs,
                std::uint32_t attribute = 0) {
    return add(kind, width, std::span(inputs.begin(), inputs.size()), attribute);
  }
  ir::NetId constant(ir::Word value, unsigned width);
  ir::NetId constant(ir::Bit level) { return constant(ir::Word::of(level), 1); }
  ir::NetId external(ir::Driver driver, unsigned width) {
    return add(ir::CellKind::External, width, {}, static_cast<std::uint32_t>(driver));
  }
  /// A copy with the inertial delay `delays[delay]`.
  ir::NetId delayed(ir::NetId pin, unsigned width, std::uint32_t delay);

  /// A pin that reads up to 64 bits.
  ir::NetId pin(BitSource source, unsigned width);
  ir::NetId pin(ir::NetPiece piece);
  ir::NetId pin(const BitRuns& runs);

  /// Appends runs of nets and constants as pieces.
  void add_pieces(const BitRuns& runs, std::vector<ir::NetPiece>& pieces);

 private:
  ir::Netlist& netlist_;
  ir::AttributePools& pools_;
  std::uint32_t scope_ = 0;
  std::unordered_map<std::uint64_t, ir::NetId> constants_;
  std::unordered_map<std::uint64_t, ir::NetId> slices_;
};

}  // namespace vsim::frontend::lowering
