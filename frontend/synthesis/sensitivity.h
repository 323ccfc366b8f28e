// Cells follow their inputs from the start; a process runs only when its event list says so. This file tells
// where the two would differ.
#pragma once

#include <set>
#include <span>
#include <unordered_map>
#include <vector>

#include "frontend/synthesis/module_context.h"
#include "frontend/synthesis/signal_bit_set.h"

namespace vsim::frontend::synthesis {

/// The event list of a process without edges. Its functions throw `Refusal`.
class Sensitivity {
 public:
  /// `own` are the bits that only the process's blocking assignments change.
  Sensitivity(const ModuleContext& context, const ir::Statement& event_control, SignalBitSet own);

  /// Refuses the process if one of its results can change without waking it.
  void check_covers(std::span<const Bits> results);
  /// One of those results while all that the list names is still x; empty if that is not known.
  Bits while_asleep(const Bits& result) const;
  /// A condition: the process has run.
  Bits awake() const;

 private:
  void add_array(ir::SignalId array);
  void add_value(const Bits& value);
  bool is_covered_input(ir::NetId net);

  const ModuleContext& context_;
  SignalBitSet own_;
  SignalBitSet listed_bits_;
  std::set<ir::NetId> listed_nets_;
  std::set<ir::SignalId> listed_memories_;
  std::vector<Bits> wakers_;   ///< Each of at most 64 bits.
  bool starts_known_ = false;  ///< It may read something other than x before it has run.
  std::unordered_map<ir::NetId, ir::Word> asleep_;
};

}  // namespace vsim::frontend::synthesis
