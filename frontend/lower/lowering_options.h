#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "ir/passes/initial_state.h"

namespace vsim::frontend {

enum class DelayModel : std::uint8_t { Declared, Unit, Zero };
using ir::InitialState;

/// How a hierarchy becomes a flat design.
struct LoweringOptions {
  DelayModel delay = DelayModel::Declared;
  bool gates = false;  ///< Word-level cells become one-bit gates. `DelayModel::Unit` implies it.
  InitialState initial_state = InitialState::Unknown;
  std::uint64_t seed = 1;  ///< Of `InitialState::Random`.
  bool timing_checks = true;
  bool strict_nonblocking = false;  ///< `x <= @(event) y` updates as the standard says, and not as in Icarus.
  bool synthesis = true;            ///< If not, all `always` blocks and operators run as behaviour.
  /// Annotated as `$sdf_annotate` would, on the instance that each names.
  std::vector<std::string> sdf_files;
  bool use_cache = true;          ///< For what Yosys made.
  bool for_checkpoint_1 = false;  ///< As in `ElaborationOptions`.
};

}  // namespace vsim::frontend
