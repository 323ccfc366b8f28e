#pragma once

#include <cstdint>
#include <memory>

#include "ir/lp_graph.h"
#include "ir/netlist.h"
#include "runtime/engine/model.h"

namespace vsim::codegen {
class Jit;
}

namespace vsim::runtime::circuit {

enum class JitMode : std::uint8_t {
  Auto,    ///< Interpret first, and compile hot kernels in the background.
  Always,  ///< Compile every kernel before it first runs.
  Off,
};

struct KernelOptions {
  JitMode jit = JitMode::Auto;
  bool cache = true;       ///< Keep compiled kernels on disk.
  bool spare_core = true;  ///< Compiling in the background takes no time from a worker.
};

/// Makes the LPs that hold cells. It must outlive them; the netlist and the graph need not.
class CellModel {
 public:
  explicit CellModel(const KernelOptions& options);
  ~CellModel();

  /// `lp` is `ir::kFirstCellLp` or later. Several threads may call this at once.
  std::unique_ptr<LogicalProcess> create(const ir::Netlist& netlist, const ir::LpGraph& graph, LpId lp);

  /// How many compiled kernels have run in this process.
  std::uint64_t jit_kernels() const;

 private:
  std::unique_ptr<codegen::Jit> jit_;
};

}  // namespace vsim::runtime::circuit
