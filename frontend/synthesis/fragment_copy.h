#pragma once

#include <vector>

#include "frontend/synthesis/operators.h"

namespace vsim::frontend::synthesis {

/// Rebuilds a fragment without loops in a new builder, cell by cell in order, so that passes can replace some
/// cells.
class FragmentCopy {
 public:
  /// The builder of `operators` has been made from `source`.
  FragmentCopy(const Fragment& source, const Operators& operators);

  const Bits& operator[](ir::NetId net) const { return copies_[ir::index(net)]; }
  void replace(ir::NetId net, Bits value) { copies_[ir::index(net)] = std::move(value); }
  /// The copies of the cell's inputs.
  std::vector<Bits> inputs(ir::NetId net) const;
  /// Makes the same cell again.
  void copy(ir::NetId net) { replace(net, remake(net, inputs(net), 0, source_.netlist[net].width)); }
  /// A cell like this one on other inputs. One that treats each bit alone may be cut to `width` bits from
  /// `offset`.
  Bits remake(ir::NetId net, const std::vector<Bits>& inputs, unsigned offset, unsigned width) const;
  /// Copies the writes and values, in nets of at most `net_width` bits.
  void copy_results(std::uint32_t net_width) const;

 private:
  const Fragment& source_;
  CellBuilder& cells_;
  std::vector<Bits> copies_;
};

}  // namespace vsim::frontend::synthesis
