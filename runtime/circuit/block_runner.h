#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "codegen/jit/kernel_runner.h"
#include "ir/memory_image.h"
#include "runtime/circuit/lp_state.h"

namespace vsim::runtime::circuit {

/// Runs the kernels of an LP's dirty blocks, and keeps the memories that they read.
class BlockRunner {
 public:
  static constexpr std::uint64_t kNoStage = ~std::uint64_t{0};

  BlockRunner(LpState& state, const std::shared_ptr<const codegen::Program>& program, codegen::Jit& jit);

  /// Runs the eager blocks up to and including a stage, and returns the next stage with work.
  std::uint64_t run_through(std::uint64_t stage);
  /// Brings the data inputs of registers and memories up to date.
  void run_lazy();
  /// The data inputs of registers are not journalled: after a rollback they are all worked out again.
  void distrust_lazy_results() { lazy_results_hold_ = false; }

  /// `copy` indexes the program's memories.
  void write_memory(std::uint32_t copy, MemoryPlace place, ir::Word data);
  std::uint32_t copy_of(ir::MemoryId memory) const;

  /// Appends a `RestEntry` for each word that was written.
  void hand_over_memories(ByteBuffer& out) const;
  /// Takes the contents of its memories from those of the netlist, and runs every block, telling no one.
  void resume(const std::vector<ir::MemoryImage>& memories);

  void undo(const Journal::Entry& entry);
  void save(ByteBuffer& out) const;
  void load(ByteReader& in);

 private:
  void run(std::uint32_t block);

  LpState& state_;
  std::vector<ir::MemoryImage> images_;
  std::vector<std::pair<ir::MemoryId, std::uint32_t>> copies_;  ///< Sorted.
  codegen::KernelRunner kernels_;
  codegen::KernelFrame frame_;
  bool lazy_results_hold_ = true;
};

}  // namespace vsim::runtime::circuit
