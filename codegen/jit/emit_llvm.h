#pragma once

#include <string>

#include "codegen/kernel/kernel.h"

namespace llvm {
class Module;
}

namespace vsim::codegen {

/// Adds a kernel to `module` as a function of the type `NativeKernel`.
void emit_llvm(Kernel kernel, const KernelData& data, llvm::Module& module, const std::string& name);

/// All that `emit_llvm` looks at: kernels with the same text get the same code.
std::string fingerprint(Kernel kernel, const KernelData& data);

}  // namespace vsim::codegen
