#include "runtime/circuit/cell_model.h"

#include "codegen/jit/jit.h"
#include "runtime/circuit/cell_process.h"

namespace vsim::runtime::circuit {

CellModel::CellModel(const KernelOptions& options) : jit_(std::make_unique<codegen::Jit>(options)) {}

CellModel::~CellModel() = default;

std::unique_ptr<LogicalProcess> CellModel::create(const ir::Netlist& netlist, const ir::LpGraph& graph,
                                                  LpId lp, const RestState* rest) {
  auto process = std::make_unique<CellProcess>(
      std::make_shared<codegen::Program>(codegen::compile(netlist, graph, index(lp))), *jit_);
  if (rest != nullptr) process->resume(*rest);
  return process;
}

void CellModel::hand_over(const LogicalProcess& process, ByteBuffer& out) {
  dynamic_cast<const CellProcess&>(process).hand_over(out);
}

std::uint64_t CellModel::jit_kernels() const { return jit_->kernels_run(); }

}  // namespace vsim::runtime::circuit
