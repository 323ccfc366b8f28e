// An LP, compiled: its kernels, the layout of its arena, and who hears of each change.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "codegen/kernel/kernel.h"
#include "ir/lp_graph.h"

namespace vsim::codegen {

/// A run of entries in one of the program's lists.
struct Range {
  std::uint32_t first = 0;
  std::uint32_t count = 0;

  template <class T>
  std::span<const T> of(const std::vector<T>& list) const {
    return {list.data() + first, count};
  }
};

/// Something to tell when a value changes.
struct Listener {
  enum class Kind : std::uint32_t { Block, Element, Sampler, Export };

  Kind kind : 2;
  std::uint32_t target : 30;
};

/// A gate's name above eight bits that pick its pins out of `Gate::entry`.
using GatePin = std::uint32_t;
inline constexpr unsigned kGatePinShift = 8;
/// Pins are copied this many at a time, so the list of them ends in as many spare entries.
inline constexpr unsigned kPinBurst = 4;

/// Narrows a `GatePin` to the planes in which its code flipped.
constexpr std::uint32_t pin_filter(Code flipped) { return flipped * 0x0fU | ~0xffU; }

/// A value whose changes are passed on one by one.
struct Signal {
  Place place;
  Range pins;
  Range listeners;
};

inline constexpr std::uint32_t kNoSignal = ~0U;

/// Changes in a region are found 64 bytes at a time, as a mask with a bit for the first byte of each value.
inline constexpr std::uint32_t kChunkBytes = 64;

struct Chunk {
  /// A block that reads some of the chunk's values.
  struct Reader {
    std::uint64_t values = 0;
    std::uint32_t block = 0;
  };

  /// Codes that another cell LP reads. Their ports are in `bulk_ports`, from `first_port`.
  struct BulkExport {
    std::uint64_t values = 0;
    std::uint32_t reader = 0;
    std::uint32_t first_port = 0;
  };

  std::uint64_t codes = 0;    ///< Bytes that hold a code.
  std::uint64_t words = 0;    ///< Bytes where a word starts.
  std::uint64_t signals = 0;  ///< Values that also have a `Signal`, numbered from `first_signal`.
  std::uint32_t first_signal = 0;
  Range readers;
  Range bulk_exports;
};

/// Values that are written together and then compared with what they were.
struct Region {
  Slot begin = 0;
  std::uint32_t size = 0;
  std::uint32_t first_chunk = 0;
};

struct Block {
  Range ops;
  Region outputs;
  std::uint32_t stage = 0;
};

/// A one-bit cell with a short inertial delay. It lives in the arena, and `value` is its output's slot.
struct [[gnu::may_alias]] Gate {
  static constexpr std::uint8_t kManyPins = 1;   ///< More than one burst.
  static constexpr std::uint8_t kHasSignal = 2;  ///< Something listens besides `pin_count` gates.
  static constexpr std::uint8_t kUncounted = 4;

  std::uint32_t entry = 0;  ///< Into the LP's tables taken as one array; the low byte is the inputs.
  Code value = kCodeX;
  Code target = kCodeX;   ///< What the output is about to become, or `value`.
  std::uint16_t due = 0;  ///< The low bits of the tick at which `target` takes over.
  std::uint32_t first_pin = 0;
  std::uint8_t pin_count = 0;
  std::uint8_t rare = 0;  ///< The flags above, behind one test.
  std::uint16_t delays = 0;
};

/// Gates are named by their offset in units of 8 bytes, which an x86 address can scale by.
inline constexpr unsigned kGateUnit = 8;
inline constexpr unsigned kUnitsPerGate = sizeof(Gate) / kGateUnit;

inline constexpr ir::Tick kLongestGateDelay = 4095;

/// By the `ir::Bit` that the output changes to.
using GateDelays = std::array<std::uint16_t, 4>;

/// By transition as in `ir::TransitionDelays`, then by pin.
using PinDelays = std::array<std::array<std::uint16_t, kLutInputs>, 16>;
inline constexpr std::uint16_t kNoPath = 0xffff;

/// In the arena, one for each gate if any gate has module paths.
struct [[gnu::may_alias]] PinHistory {
  ir::Tick tick = 0;
  std::uint32_t delays = 0;     ///< Into `pin_delays`.
  std::uint8_t changed = 0xff;  ///< The bits of the gate's inputs that moved in `tick`: in tick 0, all.
  std::uint8_t seen = 0;
  std::uint16_t unused = 0;
};

/// A cell that looks at its inputs when a pass has settled, and changes its output later.
struct Element {
  enum class Kind : std::uint8_t { Inertial, Feedback, Transport, Path, Historian };

  /// In the arena. A historian has an `InputHistory` instead, which it keeps for all paths from its input.

  struct State {
    ir::Word target;
    ir::Tick due = 0;
  };
  struct InputHistory {
    ir::Tick changed_at = 0;
    ir::EdgeSet last_edge = 0;
    Code value = kCodeX;
  };

  Kind kind = Kind::Inertial;
  std::uint8_t width = 1;
  bool counted = true;
  ir::NetId net{};
  std::uint32_t output = 0;  ///< A signal.
  Slot state = 0;
  Range inputs;              ///< Places. Those of a path's sources and conditions are of their histories.
  std::uint32_t timing = 0;  ///< Into `delays`, or for a path into `path_sets`. Transport takes `rise`.
};

/// What looks at its inputs together with the processes, if one of them changed.
struct Sampler {
  enum class Kind : std::uint8_t {
    Bank,
    MemoryPort,
    Udp,
    Check,
    // These watch for the members of a group.
    Clock,      ///< Of primitives. A clean edge wakes only those whose state it would move.
    Reference,  ///< Of window checks. Its event wakes only those with recent data.
    Twins,      ///< All inputs of checks that differ in their limits alone.
  };
  static constexpr std::uint32_t kNoGroup = ~0U;

  Kind kind = Kind::Bank;
  ir::NetId net{};
  Range inputs;                    ///< Places of the one-bit inputs that wake it.
  Slot seen = 0;                   ///< Their codes when it last looked.
  std::uint32_t detail = 0;        ///< Into `banks`, `memory_ports`, `udps` or `checks`.
  std::uint32_t output = 0;        ///< The signal of a primitive or a check.
  Slot state = 0;                  ///< A primitive's code, or a check's `CheckState`.
  std::uint32_t group = kNoGroup;  ///< Into `sampler_groups`.
  std::uint32_t port_count = 1;    ///< The memory ports from `detail` on have these same triggers.
  std::uint32_t clock_pin = 0;     ///< A primitive's.
};

/// Samplers that do not listen to what their watcher does.
struct SamplerGroup {
  std::uint32_t watcher = 0;
  Range members;
  Slot restless = 0;  ///< 64-bit words with a bit for each member that the watcher is to wake.
};

struct CheckState {
  static constexpr ir::Tick kNotYet = ~ir::Tick{0};

  ir::Tick reference_at = kNotYet;
  ir::Tick data_at = kNotYet;
  std::uint64_t violations = 0;
};

/// Registers with the same triggers. Their data inputs are laid out just as their outputs are.
struct Bank {
  ir::Clocking clocking;
  Slot data = 0;
  Region outputs;
};

struct MemoryPort {
  static constexpr std::uint32_t kNotRead = ~0U;

  ir::Clocking clocking;
  std::uint64_t size = 0;
  Place address;
  Place data;
  Place mask;
  std::uint32_t copy = kNotRead;       ///< Into `memories`, if this LP reads the memory too.
  std::vector<std::uint32_t> readers;  ///< The other LPs that do.
};

struct Export {
  std::uint32_t reader = 0;
  std::uint32_t port = 0;
  Place place;
  bool counted = false;  ///< Its changes are events that nothing else counts.
};

struct TracedPlace {
  ir::NetId net{};
  Place place;
};

struct Program {
  KernelData data;
  std::vector<Op> ops;
  std::vector<Block> blocks;  ///< As in `Schedule`.
  std::uint32_t first_lazy = 0;
  /// Lazy blocks that read gates. They run on a trigger if any gate has changed, which spares the gates
  /// telling them.
  std::vector<std::uint32_t> polled_blocks;
  std::vector<std::vector<std::uint32_t>> memory_readers;  ///< Blocks, for each of `data.memories`.

  /// As it is before the first step. Spare bytes at the end let a last chunk be read whole.
  std::vector<std::uint8_t> arena;

  std::vector<Signal> signals;  ///< The LP's input ports come first.
  std::vector<ir::NetId> port_nets;
  std::vector<Listener> listeners;
  std::vector<GatePin> pins;
  std::vector<Chunk> chunks;
  std::vector<Chunk::Reader> chunk_readers;
  std::vector<Chunk::BulkExport> bulk_exports;
  std::vector<std::uint32_t> bulk_ports;
  Region
      bit_ports;  ///< The input ports of one bit, which can thus change in bulk as well as by their signals.
  std::vector<Place> places;
  std::vector<Export> exports;
  bool hears_only_updates = false;  ///< See `ir::LpGraph::exchanges_only_updates`.

  Slot first_gate = 0;
  std::vector<ir::NetId> gate_nets;
  std::vector<std::uint32_t> gate_signals;
  std::vector<GateDelays> gate_delays;
  std::vector<PinDelays> pin_delays;
  Slot first_pin_history = 0;

  std::vector<Element> elements;
  std::vector<ir::Delay> delays;
  std::vector<ir::PathSet> path_sets;

  std::vector<Sampler> samplers;  ///< Memory ports stand in the order of their cells.
  std::vector<SamplerGroup> sampler_groups;
  std::vector<Bank> banks;
  std::vector<MemoryPort> memory_ports;
  std::vector<ir::Udp> udps;
  std::vector<ir::TimingCheck> checks;

  std::vector<TracedPlace> traced;  ///< Besides the gates.
  bool traces_computed = false;     ///< Kernels write some of them.
};

Program compile(const ir::Netlist& netlist, const ir::LpGraph& graph, std::uint32_t lp);

}  // namespace vsim::codegen
