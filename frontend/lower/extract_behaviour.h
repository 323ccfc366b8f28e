#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "frontend/lower/routing.h"
#include "frontend/syntax/source_set.h"
#include "ir/behaviour.h"

namespace vsim::frontend::lowering {

/// A net that the behaviour forces.
struct ForcedImage {
  ir::SignalId image{};
  ir::SignalId mask{};  ///< Of the same shape: 1 in the bits that are forced.
};

/// The behaviour before it has bindings.
struct ExtractedBehaviour {
  ir::Behaviour behaviour;
  /// By slot of the name table. Every signal that the behaviour may write is here.
  std::unordered_map<std::uint32_t, ir::SignalId> variables;
  std::vector<ForcedImage> forced;
};

/// Copies, for each instance, the processes and assignments that routing left to the behaviour.
ExtractedBehaviour extract_behaviour(const ir::Hierarchy& hierarchy,
                                     const std::vector<ModuleRouting>& routings, const ir::NameTable& names,
                                     const SourceSet& sources);

}  // namespace vsim::frontend::lowering
