#include "runtime/simulation/cell_share.h"

#include <malloc.h>

#include "ir/store/archive.h"

namespace vsim::runtime::simulation {

CellShare::CellShare(const ir::Netlist& netlist, const ir::LpGraph& graph,
                     const circuit::KernelOptions& kernels)
    : netlist_(netlist), graph_(graph), cells_(kernels) {
  note_homes();
}

void CellShare::note_homes() {
  planned_workers_ = graph_.workers;
  homes_.clear();
  for (const ir::LpNode& node : graph_.lps) homes_.push_back(node.worker);
}

void CellShare::hand_over(LpId lp, const LogicalProcess& process, ByteBuffer& state) {
  if (!irreversible(lp)) circuit::CellModel::hand_over(process, state);
}

void CellShare::resume(std::string_view handed_over) {
  note_homes();
  rest_.emplace(netlist_, std::as_bytes(std::span(handed_over)));
}

std::uint32_t CellShare::initial_worker(LpId lp, std::uint32_t workers) const {
  if (irreversible(lp)) return 0;
  if (workers == planned_workers_) return homes_[index(lp)];
  // A checkpoint from another number of workers: LPs with near numbers are near in the circuit.
  return static_cast<std::uint32_t>(std::uint64_t{index(lp) - ir::kFirstCellLp} * workers /
                                    (lp_count() - ir::kFirstCellLp));
}

std::string encode_circuit(const ir::Netlist& netlist, const ir::LpGraph& graph) {
  std::string bytes = ir::store::encode(netlist);
  ir::store::encode_into(bytes, graph);
  return bytes;
}

std::unique_ptr<Circuit> decode_circuit(std::string_view bytes) {
  return std::make_unique<Circuit>(ir::store::decode<Circuit>(bytes));
}

RemoteShare::RemoteShare(std::unique_ptr<Circuit> circuit, const circuit::KernelOptions& kernels)
    : CellShare(circuit->netlist, circuit->graph, kernels), circuit_(std::move(circuit)) {}

void RemoteShare::keep_only_own_lps(std::uint32_t rank, std::uint32_t ranks, std::uint32_t threads) {
  lps_to_create_ = 0;
  for (std::uint32_t lp = 0; lp < lp_count(); ++lp) {
    if (initial_worker(LpId{lp}, ranks * threads) / threads == rank) ++lps_to_create_;
  }
  if (lps_to_create_ == 0) release();
}

std::unique_ptr<LogicalProcess> RemoteShare::create(LpId lp) {
  std::unique_ptr<LogicalProcess> process = CellShare::create(lp);
  if (--lps_to_create_ == 0) release();
  return process;
}

void RemoteShare::release() {
  *circuit_ = {};
  ::malloc_trim(0);
}

}  // namespace vsim::runtime::simulation
