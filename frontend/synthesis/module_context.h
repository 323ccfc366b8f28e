#pragma once

#include <cstdint>
#include <map>
#include <span>

#include "frontend/synthesis/operators.h"
#include "frontend/synthesis/survey.h"
#include "ir/module.h"

namespace vsim::frontend::synthesis {

/// One word of a signal: its only one, unless it is an array.
using SignalWord = std::pair<ir::SignalId, std::uint64_t>;

/// What all processes and expressions of a module share while they become cells.
struct ModuleContext {
  const ir::Module& module;
  std::span<const Storage> storage;
  Operators operators;
  std::map<SignalWord, Bits> initial_values;

  CellBuilder& cells() const { return operators.cells(); }
  Storage storage_of(ir::SignalId signal) const { return storage[ir::index(signal)]; }

  /// What a variable holds until it is first written.
  Bits initial_value(SignalWord word) const {
    if (const auto given = initial_values.find(word); given != initial_values.end()) return given->second;
    const ir::Signal& signal = module[word.first];
    return Bits::filled(signal.is_two_state ? ir::Bit::Zero : ir::Bit::X, signal.type.width);
  }

  /// The *shadow* of a variable that is assigned with a delay holds the value last scheduled for it. It has
  /// an id beyond the module's signals until `connect_shadows` has run.
  ir::SignalId shadow_of(ir::SignalId signal) const {
    return ir::SignalId{static_cast<std::uint32_t>(module.signals.size()) + ir::index(signal)};
  }
};

}  // namespace vsim::frontend::synthesis
