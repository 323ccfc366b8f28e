#pragma once

#include "partition/partition.h"
#include "runtime/circuit/cell_model.h"
#include "tests/circuit/random_circuit.h"

namespace vsim::test {

/// A circuit as a model: real cell LPs between an LP that applies the stimulus and one that watches.
class CircuitModel final : public runtime::Model {
 public:
  CircuitModel(const Circuit& circuit, const partition::Options& options, codegen::JitMode jit);

  std::uint32_t lp_count() const override { return static_cast<std::uint32_t>(graph.lps.size()); }
  std::unique_ptr<runtime::LogicalProcess> create(runtime::LpId lp) override;
  std::uint32_t initial_worker(runtime::LpId lp, std::uint32_t workers) const override {
    return graph.lps[index(lp)].worker % workers;
  }
  bool irreversible(runtime::LpId lp) const override { return index(lp) < ir::kFirstCellLp; }
  void commit(runtime::VirtualTime at, runtime::LpId lp, runtime::Bytes record) override;

  const Circuit& circuit;
  ir::LpGraph graph;
  runtime::circuit::CellModel cells;
  Waves waves;
  /// Nothing is traced, and the observed nets are looked at only when the stimulus is about to change.
  bool sampled = false;
  bool unsettled = false;
};

}  // namespace vsim::test
