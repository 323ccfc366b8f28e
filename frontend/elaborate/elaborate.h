// The entry point of elaboration: syntax trees to typed modules.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "frontend/syntax/compilation.h"
#include "frontend/syntax/source_set.h"
#include "ir/module.h"

namespace vsim::frontend {

/// Which value of `min:typ:max` counts.
enum class DelayCorner : std::uint8_t { Min, Typical, Max };

struct ElaborationOptions {
  std::vector<std::string> tops;        ///< -s. If empty, the modules that nothing instantiates.
  std::vector<std::string> parameters;  ///< -P: `top.NAME=value`, or `NAME=value` for every top that has it.
  DelayCorner corner = DelayCorner::Typical;
  bool specify = true;  ///< Keep module paths and timing checks.
  /// -gstrict-expr-width: a number without a size has 32 bits, and a parameter without a type is not widened.
  bool strict_widths = false;
  bool io_range_error = true;     ///< Refuse a scalar port that is declared again as a vector.
  bool assertions = true;         ///< Keep immediate assertions.
  bool shared_loop_index = true;  ///< `@*` does not wait on the counters of its `for` loops.
  /// Make the very design that a checkpoint of version 1 was saved from, since it holds only a hash of that.
  bool for_checkpoint_1 = false;
};

/// Elaborates the top modules and what they instantiate. Throws ir::InputError. Needs a deep stack.
ir::Hierarchy elaborate(const Compilation& compilation, const ElaborationOptions& options,
                        SourceSet& sources);

}  // namespace vsim::frontend
