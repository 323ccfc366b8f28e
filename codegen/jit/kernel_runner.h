#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <vector>

#include "codegen/jit/native_kernel.h"
#include "codegen/kernel/program.h"

namespace vsim::codegen {

class Jit;
class VectorKernel;

/// Runs each kernel of one LP in the fastest way that it has earned: interpreted at first, then, once it is
/// hot, as vector code if it holds only tables and as compiled code otherwise.
class KernelRunner {
 public:
  KernelRunner(std::shared_ptr<const Program> program, Jit& jit);
  ~KernelRunner();

  /// Returns the kernel's nominal cost in nanoseconds.
  std::uint32_t run(std::uint32_t block, const KernelFrame& frame) {
    Tier& tier = tiers_[block];
    if (tier.native != nullptr) {
      tier.native(frame.arena, &frame, tier.kernel.data());
    } else {
      run_uncompiled(block, frame);
    }
    return tier.cost;
  }

 private:
  struct Tier {
    NativeKernel native = nullptr;
    Kernel kernel;
    std::uint32_t cost = 0;
    std::uint64_t runs = 0;
    std::unique_ptr<VectorKernel> vector;
    std::shared_ptr<std::atomic<NativeKernel>> compiled;  ///< Set once the kernel has been asked for.
  };

  void run_uncompiled(std::uint32_t block, const KernelFrame& frame);
  void promote(std::uint32_t block);

  std::shared_ptr<const Program> program_;
  Jit& jit_;
  std::vector<Tier> tiers_;
};

}  // namespace vsim::codegen
