// A module's signals as one run of a process sees them.
#pragma once

#include <compare>
#include <map>
#include <set>
#include <vector>

#include "frontend/synthesis/first_pulses.h"
#include "frontend/synthesis/module_context.h"
#include "frontend/synthesis/path_state.h"
#include "frontend/synthesis/signal_bit_set.h"

namespace vsim::frontend::synthesis {

/// When a run takes place.
enum class Activation : std::uint8_t { Continuous, Combinational, Clocked };

/// When an assignment takes effect.
struct Timing {
  bool blocking = true;
  ir::Tick delay = 0;

  friend auto operator<=>(const Timing&, const Timing&) = default;
};

/// New bits for part of a word.
struct Update {
  Timing timing;
  std::uint32_t offset = 0;
  Bits value;
  Bits mask;  ///< A condition for each bit; empty if all are written.
};

/// Successive writes to one address of a memory.
struct MemoryPort {
  ir::SignalId signal{};
  Timing timing;
  Bits address;
  SlotId slot{};
};

class Variables {
 public:
  /// The most words among which cells choose by a varying index.
  static constexpr std::uint64_t kMostPlainWords = 1024;

  /// A clocked run takes what it does not assign as assigned its old value, except in `tracked` signals.
  Variables(const ModuleContext& context, Activation activation, std::set<ir::SignalId> tracked = {});

  Activation activation() const { return activation_; }
  PathState& paths() { return paths_; }
  FirstPulses& first_pulses() { return first_pulses_; }

  Bits read(SignalWord word, std::uint32_t offset, std::uint32_t width);
  /// `index` is unsigned.
  Bits read_element(ir::SignalId array, const Bits& index, std::uint32_t offset, std::uint32_t width);
  void write(SignalWord word, const Update& update, const Bits& condition = Bits::ones(1));
  void write_element(ir::SignalId array, const Bits& index, const Update& update);

  /// Marks the start of a call, for `forget_scratch`.
  std::size_t scratch_mark() const { return scratch_written_.size(); }
  /// What the call left in its variables is not known to the next one, as other processes call it too.
  void forget_scratch(std::size_t mark);

  /// Everything assigned, except for memories.
  const std::map<std::pair<SignalWord, Timing>, SlotId>& slots() const { return slots_; }
  /// In the order of their writes.
  const std::vector<MemoryPort>& ports() const { return ports_; }
  /// The signals that are assigned with more than one timing.
  std::set<ir::SignalId> mixed_signals() const;

 private:
  SlotId slot_for(SignalWord word, Timing timing);
  void apply(SlotId slot, const Update& update, const Bits& condition);
  Bits old_value(SignalWord word, std::uint32_t offset, std::uint32_t width);
  Bits read_memory(ir::SignalId array, const Bits& address, std::uint32_t offset, std::uint32_t width);
  void write_memory(ir::SignalId array, const Bits& address, const Update& update);
  const ir::Signal& usable_array(ir::SignalId array) const;

  const ModuleContext& context_;
  const Operators& operators_;
  Activation activation_;
  std::set<ir::SignalId> tracked_;
  PathState paths_;
  FirstPulses first_pulses_{context_, paths_};
  std::map<std::pair<SignalWord, Timing>, SlotId> slots_;
  std::vector<MemoryPort> ports_;
  std::vector<SlotId> scratch_written_;
  SignalBitSet read_before_write_;  ///< In a combinational run.
};

}  // namespace vsim::frontend::synthesis
