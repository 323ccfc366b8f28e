#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <string>

#include "ir/lp_graph.h"
#include "runtime/circuit/cell_model.h"

namespace vsim::runtime::simulation {

/// The model as every rank sees it: LPs of cells, and two more that only rank 0 can make.
class CellShare : public Model {
 public:
  /// `netlist` and `graph` must last as long as `create` may be called.
  CellShare(const ir::Netlist& netlist, const ir::LpGraph& graph, const circuit::KernelOptions& kernels);

  std::uint32_t lp_count() const override { return static_cast<std::uint32_t>(homes_.size()); }
  std::unique_ptr<LogicalProcess> create(LpId lp) override {
    return cells_.create(netlist_, graph_, lp, rest_ ? &*rest_ : nullptr);
  }
  std::uint32_t initial_worker(LpId lp, std::uint32_t workers) const override;
  bool irreversible(LpId lp) const override { return index(lp) < ir::kFirstCellLp; }
  void hand_over(LpId lp, const LogicalProcess& process, ByteBuffer& state) override;

  /// Lets the LPs of the graph as it is now go on from what those of a run that ended at rest handed over.
  virtual void resume(std::string_view handed_over);

  std::uint64_t jit_kernels() const { return cells_.jit_kernels(); }

 private:
  void note_homes();

  const ir::Netlist& netlist_;
  const ir::LpGraph& graph_;
  circuit::CellModel cells_;
  std::vector<std::uint32_t> homes_;  ///< `LpNode::worker` of each LP.
  std::uint32_t planned_workers_ = 1;
  std::optional<circuit::RestState> rest_;
};

/// What rank 0 sends to the others.
struct Circuit {
  ir::Netlist netlist;
  ir::LpGraph graph;
};

std::string encode_circuit(const ir::Netlist& netlist, const ir::LpGraph& graph);
std::unique_ptr<Circuit> decode_circuit(std::string_view bytes);

/// The model on a rank other than 0.
class RemoteShare final : public CellShare {
 public:
  RemoteShare(std::unique_ptr<Circuit> circuit, const circuit::KernelOptions& kernels);

  /// For a run in which no LP migrates: frees the circuit once the LPs of this rank's workers exist.
  void keep_only_own_lps(std::uint32_t rank, std::uint32_t ranks, std::uint32_t threads);
  std::unique_ptr<LogicalProcess> create(LpId lp) override;

 private:
  void release();

  std::unique_ptr<Circuit> circuit_;
  std::atomic<std::int64_t> lps_to_create_ = -1;
};

}  // namespace vsim::runtime::simulation
