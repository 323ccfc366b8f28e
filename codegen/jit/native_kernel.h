#pragma once

#include <cstdint>

#include "codegen/kernel/kernel.h"

namespace vsim::codegen {

/// A compiled kernel. It hands the ops that it has no code for back to the interpreter.
using NativeKernel = void (*)(std::uint8_t* arena, const KernelFrame* frame, const Op* ops);

}  // namespace vsim::codegen
