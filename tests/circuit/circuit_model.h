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
  std::uint64_t period() const override { return circuit.last_tick; }
  void hand_over(runtime::LpId lp, const runtime::LogicalProcess& process,
                 runtime::ByteBuffer& state) override;
  void collect(runtime::LpId /*lp*/, runtime::Bytes state) override { handed_over.append(state); }

  /// After a run that ended at rest in `tick`, lets the next one go on with other LPs.
  void regroup(const partition::Options& options, ir::Tick tick);

  const Circuit& circuit;
  ir::LpGraph graph;
  runtime::circuit::CellModel cells;
  Waves waves;
  std::map<ir::NetId, ir::Word> watched;
  runtime::ByteBuffer handed_over;
  std::optional<runtime::circuit::RestState> rest;
  ir::Tick first_tick = 0;
  /// Nothing is traced, and the observed nets are looked at only when the stimulus is about to change.
  bool sampled = false;
  bool unsettled = false;
};

}  // namespace vsim::test
