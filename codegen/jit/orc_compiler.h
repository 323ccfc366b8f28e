#pragma once

#include <memory>

#include "codegen/jit/native_kernel.h"

namespace vsim::codegen {

/// Turns kernels into machine code for this processor with LLVM ORC. Kernels that are alike share their code,
/// within a run and through the disk cache. For one thread at a time.
///
/// ORC only links. Each kernel's IR has a context of its own, which is gone once the object is made, and the
/// `TargetMachine` is not shared. An object is keyed by LLVM's version, the triple, the processor with its
/// features, the emitter's sources and the kernel; the cache's checksum keeps a damaged one from the linker.
class OrcCompiler {
 public:
  explicit OrcCompiler(bool use_cache);
  ~OrcCompiler();

  /// The code lasts as long as the compiler. Null if it is wanted only from the cache and is not there.
  /// Throws `ir::RunError` if LLVM fails.
  NativeKernel compile(Kernel kernel, const KernelData& data, bool only_if_cached);

 private:
  struct Session;
  std::unique_ptr<Session> session_;
};

}  // namespace vsim::codegen
