#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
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
  /// Where a nonblocking assignment gives the initial value: what the word holds until then.
  std::map<SignalWord, Bits> before_updates;
  // See `SynthesisRequest`.
  std::set<ir::SignalId> early_signals;
  std::set<ir::SignalId> pulsing_signals;

  CellBuilder& cells() const { return operators.cells(); }
  Storage storage_of(ir::SignalId signal) const { return storage[ir::index(signal)]; }

  /// What a variable holds until it is first written.
  Bits initial_value(SignalWord word) const {
    if (const auto given = initial_values.find(word); given != initial_values.end()) return given->second;
    const ir::Signal& signal = module[word.first];
    return Bits::filled(signal.is_two_state ? ir::Bit::Zero : ir::Bit::X, signal.type.width);
  }

  /// The memory that holds the 64 bits from `offset` up of each word of the array.
  ir::MemoryId memory_column(ir::SignalId array, std::uint32_t offset) const {
    const ir::Signal& signal = module[array];
    const unsigned width = std::min(ir::kWordBits, signal.type.width - offset);
    return cells().memory({array, offset},
                          {.size = signal.word_count(),
                           .width = static_cast<std::uint8_t>(width),
                           .fill = signal.is_two_state ? ir::Word{} : ir::Word::all_x(width)});
  }

  /// That column of a word.
  Bits read_column(ir::SignalId array, std::uint32_t offset, const Bits& address) const {
    const std::uint32_t memory = ir::index(memory_column(array, offset));
    return cells().cell(ir::CellKind::MemoryRead, cells().netlist().memories[memory].width, {address},
                        memory);
  }

  /// The *shadow* of a variable holds the value last scheduled for it, where a delay or `before_updates`
  /// keeps the variable behind. It has an id beyond the module's signals until `connect_shadows` has run.
  ir::SignalId shadow_of(ir::SignalId signal) const {
    return ir::SignalId{static_cast<std::uint32_t>(module.signals.size()) + ir::index(signal)};
  }
  /// Likewise for the flags in `Fragment::pulse_flags`.
  ir::SignalId pulse_flag_of(ir::SignalId signal) const { return shadow_of(shadow_of(signal)); }
};

}  // namespace vsim::frontend::synthesis
