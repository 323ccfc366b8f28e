#pragma once

#include <memory>

#include "codegen/jit/jit.h"

namespace vsim::codegen {

/// Turns kernels into machine code for this processor with LLVM ORC. Kernels that are alike share their code,
/// within a run and through the disk cache. For one thread at a time.
class OrcCompiler {
 public:
  explicit OrcCompiler(bool use_cache);
  ~OrcCompiler();

  /// The code lasts as long as the compiler. Throws `ir::RunError` if LLVM fails.
  NativeKernel compile(Kernel kernel, const KernelData& data);

 private:
  struct Session;
  std::unique_ptr<Session> session_;
};

}  // namespace vsim::codegen
