#pragma once

#include <cstdint>

namespace vsim::codegen {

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

}  // namespace vsim::codegen
