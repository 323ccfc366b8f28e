// What synthesis makes of one module: cells, and where they meet its signals.
#pragma once

#include <cstdint>
#include <vector>

#include "ir/expression.h"
#include "ir/netlist.h"

namespace vsim::frontend {

/// A net, and the bits of a signal that it stands for. The net's width says how many.
struct SignalTap {
  ir::NetId net{};
  ir::SignalId signal{};
  std::uint64_t word = 0;  ///< 0 unless the signal is an array.
  std::uint32_t offset = 0;
};

/// Which bits of each word of an array one of the netlist's memories holds.
struct MemoryColumn {
  ir::SignalId signal = ir::kNoSignal;  ///< `kNoSignal`: each instance has its own, which nothing else sees.
  std::uint32_t offset = 0;             ///< A multiple of 64.
};

/// Cells come after their inputs, except in loops through a `Register`. `MemoryWrite`s must keep their order.
/// The `scope` of a clocked cell is its process, in `Module::processes`.
struct Fragment {
  ir::Netlist netlist;
  /// Every `External` cell, and the bits to put in its place. A process reads its own variables this way too.
  std::vector<SignalTap> reads;
  /// The bits that the processes drive: those of their `ProcessSurvey::writes`, each once.
  std::vector<SignalTap> writes;
  /// One-bit nets that leave x when a process takes a variable from its first value, if only for a pulse.
  std::vector<SignalTap> pulse_flags;
  std::vector<MemoryColumn> memories;  ///< One for each of `netlist.memories`.
  /// For each requested expression, nets whose widths add up to its own, least significant first.
  std::vector<std::vector<ir::NetId>> values;
  /// With `SynthesisOptions::gates`: the cells that must not get a unit delay, because a register's trigger
  /// or a latch's enable would overtake them.
  std::vector<ir::NetId> untimed;
};

}  // namespace vsim::frontend
