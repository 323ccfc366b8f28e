#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "ir/netlist.h"

namespace vsim::ir {

/// LP 0 runs the behavioural processes and LP 1 drives a design that has no testbench. The rest hold cells.
inline constexpr std::uint32_t kBehaviourLp = 0;
inline constexpr std::uint32_t kStimulusLp = 1;
inline constexpr std::uint32_t kFirstCellLp = 2;

/// What the two LPs without cells read from the netlist.
struct Observed {
  std::vector<NetId> behaviour_nets;
  std::vector<NetId> waking_nets;  ///< Those of `behaviour_nets` whose changes can wake a process.
  std::vector<MemoryId> behaviour_memories;
  std::vector<NetId> stimulus_nets;
};

/// A net of one LP that another one reads.
struct Export {
  NetId net;
  std::uint32_t reader = 0;
  std::uint32_t port = 0;  ///< Into the reader's `inputs`.
};

struct LpNode {
  /// The cells that the LP evaluates, each immediate cell after those that feed it. For the first two LPs,
  /// the `External` cells that they drive. Logic, latches and memory reads may stand in several LPs.
  std::vector<NetId> cells;
  /// For each of `cells`: the step of a pass in which its inputs are final, 0 unless it is immediate.
  std::vector<std::uint32_t> stages;
  /// Those of `cells` that another LP owns, sorted. They are here to save a message, and count no events.
  std::vector<NetId> copies;
  /// Nets from other LPs, sorted. They start as x. Constants are never sent: read them from the netlist.
  std::vector<NetId> inputs;
  /// Sorted by net.
  std::vector<Export> exports;
  std::uint32_t worker = 0;
};

/// A netlist cut into logical processes.
struct LpGraph {
  std::vector<LpNode> lps;
  /// For each memory, the LPs that read it. Each keeps a copy, and every writer sends its writes to all.
  std::vector<std::vector<std::uint32_t>> memory_readers;
  std::uint32_t workers = 1;
  /// If set: more than this many ticks after the first two LPs last sent anything, delayed logic may still be
  /// settling, but no cell LP sends to another or wakes a process.
  std::optional<Tick> coupled_ticks;
  /// Cell LPs tell each other of nothing but nonblocking updates, so only in the first iteration of a round.
  bool exchanges_only_updates = false;
};

}  // namespace vsim::ir
