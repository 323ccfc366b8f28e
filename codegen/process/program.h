// The compiled behaviour of a design: instructions, and the tables to which they refer.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "codegen/process/instruction.h"
#include "ir/behaviour.h"

namespace vsim::codegen::process {

inline constexpr Slot kNoSlot = ir::kNone;

/// Where a variable lives. Its words are numbered through all its elements.
struct Layout {
  Slot slot = kNoSlot;  ///< `kNoSlot` for an array that is stored sparsely.
  std::uint32_t width = 1;
  std::uint32_t words = 1;  ///< Of one element.
  std::uint64_t elements = 1;
  Slot blank = kNoSlot;  ///< What an element holds at the start.
};

/// Fires a trigger when some bits of a variable change.
struct Sensor {
  static constexpr std::uint64_t kAnyWord = ~std::uint64_t{0};

  std::uint64_t word = kAnyWord;
  std::uint64_t mask = ~std::uint64_t{0};
  std::uint32_t variable = 0;
  std::uint32_t trigger = 0;
  Slot counter = kNoSlot;  ///< If set, counts the firings.
  ir::EdgeSet edges = 0;   ///< If set, the mask is one bit, which must make one of these transitions.

  friend auto operator<=>(const Sensor&, const Sensor&) = default;
};

/// What threads wait for. Equal event controls share one.
struct Trigger {
  std::uint32_t monitor = ir::kNone;  ///< If set, firing it makes that monitor due.
  bool is_instant = false;            ///< Its waiters run within the write that fires it.
};

/// A signed number in a slot; see `Op`.
struct Index {
  Slot slot = kNoSlot;
  std::uint8_t shift = 0;
};

/// One level of part-select.
struct Window {
  Index offset;
  std::uint32_t width = 0;
};

enum class WriteMode : std::uint8_t {
  Blocking,
  Nonblocking,
  Delayed,  ///< Nonblocking, after the ticks in the slot `detail`.
  Held,     ///< Nonblocking, once `Op::Commit` says so.
  // `detail` tells the statements apart. A `Follow` mode writes only the bits that its statement still holds.
  Force,
  FollowForce,
  Release,
  Assign,
  FollowAssign,
  Deassign,
};

/// A write of any kind to any part of a variable.
struct WriteSite {
  WriteMode mode = WriteMode::Blocking;
  std::uint32_t detail = 0;
  std::uint32_t variable = 0;
  Index element;                ///< Unset unless the variable is an array.
  std::vector<Window> windows;  ///< Each lies within the one before.
  Slot source = kNoSlot;
  std::uint32_t source_offset = 0;
};

struct Operation {
  ir::ExpressionId node{};
  std::vector<Slot> operands;
  std::uint32_t cost = 0;  ///< About as many jumps as would take as long.
};

/// An argument of a system call.
struct ArgumentSite {
  enum class Kind : std::uint8_t {
    Value,
    Text,      ///< A string literal.
    String,    ///< Text that is worked out, such as the name of an enumeration's value.
    Time,      ///< `$time`, `$stime` or `$simtime`, which are printed in decimal whatever the task's radix.
    RealTime,  ///< `$realtime`, which is printed to the module's precision.
    Array,
    Scope,
    Omitted,
  };

  Kind kind = Kind::Value;
  ir::Type type;
  bool has_sign_column = true;
  Slot slot = kNoSlot;
  std::uint32_t id = ir::kNone;  ///< The scope, or the variable if the argument is all of one.
  Slot written = kNoSlot;        ///< For a target: set to 1 to have `slot` copied into it.
  Slot strength = kNoSlot;       ///< Eight bits for each bit, if it may be other than strong.
  std::string text;
};

struct SystemSite {
  ir::CallSite call;
  std::vector<ArgumentSite> arguments;
  Slot result = kNoSlot;
  std::uint32_t result_width = 0;
  std::uint32_t cost = 0;         ///< As for an `Operation`.
  bool is_clock_reading = false;  ///< `$time` or the like as an argument, where Icarus makes no call of it.
};

struct SlotRange {
  Slot first = 0;
  std::uint32_t count = 0;
};

/// Code that may be under way several times at once. Its slots are static all the same: the machine swaps
/// the frame's contents when another call takes its turn.
struct Routine {
  std::vector<SlotRange> frame;
  bool is_branch = false;  ///< Of a fork: it also sees the frame of the routine around it.
};

/// The instructions of a named block or subroutine. `end` is where a disabled thread goes on.
struct Extent {
  Address begin = 0;
  Address end = 0;
};

struct MonitorSite {
  Address print = 0;  ///< Prints if an argument, or `counter`, has changed since the last time.
  Slot counter = kNoSlot;
  bool is_exclusive = false;  ///< `$monitor`, which replaces the one before, as `$fmonitor` does not.
};

/// A process or continuous assignment.
struct Start {
  enum class When : std::uint8_t {
    BeforeNets,  ///< It waits for any change of its inputs, and so sees even constants arrive.
    AfterNets,
    AtEnd,
  };

  When when = When::AfterNets;
  Address address = 0;
  ir::ScopeId scope{};
  std::uint32_t process = ir::kNone;  ///< Into `Behaviour::processes`; `kNone` for an assignment.
  std::uint32_t assignment = ir::kNone;
};

/// The instructions from `address` up to the next mark come from one statement.
struct SourceMark {
  Address address = 0;
  ir::Location location;
};

struct Program {
  std::vector<Instruction> instructions;
  std::vector<ir::Word> slots;  ///< As at the start.
  std::vector<Layout> variables;
  std::vector<Sensor> sensors;  ///< Sorted by variable, then in the order of firing.
  std::vector<Trigger> triggers;
  std::vector<WriteSite> writes;
  std::vector<Operation> operations;
  std::vector<SystemSite> system_sites;
  std::vector<Address> switch_targets;
  std::vector<Routine> routines;  ///< The subroutines, then branches.
  std::vector<Extent> extents;    ///< By scope.
  std::vector<MonitorSite> monitors;
  std::uint32_t channels = 0;
  std::vector<Start> starts;  ///< In the order of starting.
  std::vector<SourceMark> marks;
};

/// Recurses over trees, so deep ones need `ir::run_on_deep_stack`. Throws `ir::InputError`.
Program compile(const ir::Behaviour& behaviour, const std::vector<std::string>& files);

}  // namespace vsim::codegen::process
