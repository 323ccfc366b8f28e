#pragma once

#include <string>

#include "ir/expression.h"

namespace vsim::frontend::synthesis {

/// Thrown where cells could not do exactly what the source says. The survey turns it into an answer.
struct Refusal {
  std::string reason;  ///< Follows the name of a process: "calls $display".
  /// An array that would have been no obstacle as a memory.
  ir::SignalId wanted_memory = ir::kNoSignal;
};

inline constexpr const char* kUsesDynamicArray = "uses a queue or dynamic array";

}  // namespace vsim::frontend::synthesis
