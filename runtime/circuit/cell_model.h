#pragma once

#include <cstdint>
#include <memory>

#include "codegen/jit/kernel_options.h"
#include "ir/lp_graph.h"
#include "ir/netlist.h"
#include "runtime/circuit/rest_state.h"
#include "runtime/engine/model.h"

namespace vsim::codegen {
class Jit;
}

namespace vsim::runtime::circuit {

using codegen::JitMode;
using codegen::KernelOptions;

/// Makes the LPs that hold cells. It must outlive them; the netlist and the graph need not.
class CellModel {
 public:
  explicit CellModel(const KernelOptions& options);
  ~CellModel();

  /// `lp` is `ir::kFirstCellLp` or later. It starts from `rest` if that is given, and else at time 0. Several
  /// threads may call this at once.
  std::unique_ptr<LogicalProcess> create(const ir::Netlist& netlist, const ir::LpGraph& graph, LpId lp,
                                         const RestState* rest = nullptr);
  /// Appends the `RestEntry`s of an LP from `create` that has no event left.
  static void hand_over(const LogicalProcess& process, ByteBuffer& out);

  /// How many kernels have left the interpreter in this process, for machine code or vector code.
  std::uint64_t jit_kernels() const;

 private:
  std::unique_ptr<codegen::Jit> jit_;
};

}  // namespace vsim::runtime::circuit
