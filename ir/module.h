// The elaborated design: one `Module` for each definition and parameter set, shared by its instances.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "ir/code.h"
#include "ir/specify.h"
#include "ir/timing.h"

namespace vsim::ir {

enum class ModuleId : std::uint32_t {};

constexpr std::uint32_t index(ModuleId id) { return static_cast<std::uint32_t>(id); }

/// A signal, scope or subroutine of another instance. It has a stand-in in this module's own table, whose
/// `reference` indexes `Module::references`, so trees hold local ids only.
struct Reference {
  std::uint32_t root = kNone;       ///< Starts at `Hierarchy::roots[root]`, or with `kNone` at this instance.
  std::vector<std::uint32_t> path;  ///< Steps down, each into `Module::instances`.
  std::uint32_t target = 0;         ///< The id in the module reached; never a stand-in.
};

enum class ScopeKind : std::uint8_t { Module, Generate, Block, Fork, Task, Function };

/// Scope 0 is the module itself and has no name. A parent comes before its children.
struct Scope {
  std::string name;  ///< Such as `lane[3]`.
  ScopeKind kind = ScopeKind::Module;
  ScopeId parent = kNoScope;
  std::uint32_t reference = kNone;
};

/// `[left:right]` as declared.
struct Bounds {
  std::int32_t left = 0;
  std::int32_t right = 0;

  std::int32_t low() const { return left < right ? left : right; }
  std::int32_t high() const { return left < right ? right : left; }
  std::uint64_t size() const { return static_cast<std::uint64_t>(std::int64_t{high()} - low() + 1); }

  friend bool operator==(const Bounds&, const Bounds&) = default;
};

inline std::uint64_t element_count(const std::vector<Bounds>& dimensions) {
  std::uint64_t count = 1;
  for (const Bounds& dimension : dimensions) count *= dimension.size();
  return count;
}

enum class SignalKind : std::uint8_t {
  // Variables. A SystemVerilog variable with a continuous driver has become a `Wire`.
  Reg,
  Integer,
  Time,
  Real,
  Event,
  // Nets. A `Wire` may be real.
  Wire,
  WiredAnd,
  WiredOr,
  Tri0,
  Tri1,
  Trireg,
  Supply0,
  Supply1,
};

constexpr bool is_net(SignalKind kind) { return kind >= SignalKind::Wire; }

struct Signal {
  std::string name;  ///< Empty for one that waveforms leave out, such as a temporary.
  SignalKind kind = SignalKind::Wire;
  bool is_two_state = false;  ///< Starts as 0. Assignments to it already have their `TwoState`.
  bool is_automatic = false;  ///< Listed in some `Subroutine::automatics`.
  bool is_vector = false;     ///< Declared with a range, if only `[0:0]`.
  bool is_dynamic = false;    ///< Holds part of a queue or dynamic array, which only behaviour may use.
  Type type;                  ///< Of one word.
  Bounds bits;                ///< For waveforms and SDF; trees count from 0 at `bits.right`.
  /// An array's. Word 0 has the `low()` index in each, and the last one varies fastest.
  std::vector<Bounds> dimensions;
  ScopeId scope{};
  std::uint32_t delay = kNone;  ///< A net's own, into `Module::delays`; it follows those of the drivers.
  std::uint32_t reference = kNone;
  Location location;

  bool is_array() const { return !dimensions.empty(); }
  std::uint64_t word_count() const { return element_count(dimensions); }
};

enum class Direction : std::uint8_t { Input, Output, Inout };

struct Port {
  std::string name;  ///< May be empty.
  Direction direction = Direction::Input;
  /// A net target, mostly one `Signal`; an output's may name variables. `kNoExpression` if empty.
  /// An array port is its words in one `Concat`.
  ExpressionId expression = kNoExpression;
};

// A *net target* is a target of nets with no `Select` and only constant, valid `ArrayWord` indices.

/// An instance of a module. Arrays of instances are spelled out.
struct Instance {
  std::string name;
  ModuleId module{};
  ScopeId scope{};
  /// In `Code::operand_lists`, one for each port and of its width, or `kNoExpression`. Any expression for an
  /// input, and a net target otherwise.
  ListRange connections;
  Location location;
};

/// Delays of 64 bits of ticks each, all three filled in; nearly always `Constant`s.
struct DriverDelay {
  ExpressionId rise{};
  ExpressionId fall{};
  ExpressionId turn_off{};
};

/// The numbers are the standard's levels.
enum class Strength : std::uint8_t { HighZ = 0, Weak = 3, Pull = 5, Strong = 6, Supply = 7 };

struct Drive {
  Strength zero = Strength::Strong;
  Strength one = Strength::Strong;

  friend bool operator==(const Drive&, const Drive&) = default;
};

struct ContinuousAssignment {
  ExpressionId target{};        ///< A net target.
  ExpressionId value{};         ///< Of the target's width.
  std::uint32_t delay = kNone;  ///< Into `Module::delays`.
  Drive drive;
  ScopeId scope{};
  Location location;
};

enum class GateKind : std::uint8_t {
  // (output, inputs...)
  And,
  Nand,
  Or,
  Nor,
  Xor,
  Xnor,
  Udp,
  // (output, input). One with several outputs has become several gates.
  Buf,
  Not,
  // (output, data, control)
  Bufif0,
  Bufif1,
  Notif0,
  Notif1,
  Nmos,
  Pmos,
  Cmos,  ///< (output, data, n control, p control)
  // (output)
  Pullup,
  Pulldown,
  // (inout, inout) and (inout, inout, control)
  Tran,
  Tranif0,
  Tranif1,
};

/// A primitive. Arrays are spelled out, so every terminal is one bit. Outputs and inouts are net targets.
struct Gate {
  GateKind kind = GateKind::And;
  bool is_resistive = false;  ///< `rnmos`, `rtran` and the like.
  Drive drive;
  std::uint32_t udp = kNone;    ///< Into `Hierarchy::udps`.
  std::uint32_t delay = kNone;  ///< Into `Module::delays`.
  ListRange terminals;          ///< In `Code::operand_lists`.
  ScopeId scope{};
  Location location;
};

struct Module {
  std::string name;  ///< The definition's; several modules may have it.
  Location location;
  Timescale timescale;
  bool is_cell = false;     ///< Defined under `celldefine.
  bool is_package = false;  ///< A root that holds the variables and subroutines of a package.

  Code code;
  std::vector<Scope> scopes;
  std::vector<Signal> signals;
  std::vector<Subroutine> subroutines;
  std::vector<Reference> references;

  std::vector<Port> ports;
  std::vector<Instance> instances;
  std::vector<DriverDelay> delays;
  std::vector<ContinuousAssignment> assignments;
  std::vector<Gate> gates;
  std::vector<Process> processes;  ///< In source order.
  std::vector<SpecifyPath> paths;
  std::vector<SpecifyCheck> checks;

  const Signal& operator[](SignalId id) const { return signals[index(id)]; }
  const Scope& operator[](ScopeId id) const { return scopes[index(id)]; }
  const Subroutine& operator[](SubroutineId id) const { return subroutines[index(id)]; }
};

struct Hierarchy {
  std::vector<std::string> files;  ///< What `Location::file` indexes.
  std::vector<Module> modules;     ///< A module comes after all that it instantiates.
  std::vector<ModuleId> roots;     ///< Packages, then top modules. Each instance has its module's name.
  std::vector<Udp> udps;
  /// SystemVerilog's rule: `Initializer`s, and the nets that follow from them, take their values before any
  /// process waits, so they make no event.
  bool has_silent_initializers = false;
  std::int8_t precision = 0;  ///< A tick, as a power of ten of a second.

  const Module& operator[](ModuleId id) const { return modules[index(id)]; }
};

}  // namespace vsim::ir
