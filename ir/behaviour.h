// The part of the flat design that runs as processes, and its ties to the netlist.
#pragma once

#include <cstdint>
#include <vector>

#include "ir/code.h"
#include "ir/module.h"
#include "ir/name_table.h"

namespace vsim::ir {

/// What a `SignalId` names in the behaviour: a variable of the source, or the image of nets.
/// Several signals may share one, so signs are to be taken from expressions.
struct Variable {
  Type type;  ///< Of one word.
  bool is_event = false;
  bool is_two_state = false;  ///< Starts as 0, as a real does.
  bool is_automatic = false;
  /// Fed by `Behaviour::inputs`, and written only by force. A release brings back the fed value at once.
  bool is_image = false;
  /// Into `Code::constants`: the value of each word at the start, in place of x. No one sees it as a change.
  /// An image keeps it until every process has started.
  std::uint32_t initial = kNone;
  /// For `%v`: a variable with 8 bits for each bit of this one, as in ir/strength.h. Otherwise it is strong.
  SignalId strength = kNoSignal;
  std::vector<Bounds> dimensions;  ///< As in `Signal`.
  /// Exact for arrays and for arguments of `$dumpvars`. `signal` is `kNone` for a made-up variable.
  SignalPlace place;

  bool is_array() const { return !dimensions.empty(); }
  std::uint64_t word_count() const { return element_count(dimensions); }
};

/// What a `ScopeId` names in the behaviour.
struct BehaviourScope {
  ScopePlace place;           ///< For `scope_path`.
  ScopeId parent = kNoScope;  ///< Within the same instance.
  Timescale timescale;
};

/// A continuous assignment that cells cannot do. Nothing else writes its target.
struct BehaviourAssignment {
  SignalId target{};
  ExpressionId value{};
  bool has_delay = false;
  DriverDelay delay;  ///< Inertial, chosen as for `Delay`.
  ScopeId scope{};
  Location location;
};

/// Bits of a variable, from `offset` up in word `word`, that follow a piece of a net. The net may be a
/// constant.
struct InputBinding {
  SignalId variable{};
  std::uint32_t word = 0;  ///< 0 unless the variable is an array.
  std::uint32_t offset = 0;
  NetPiece piece;
};

/// An `External` cell that follows bits of a variable, from `offset` up in word `word`.
struct OutputBinding {
  SignalId variable{};
  std::uint32_t word = 0;
  std::uint32_t offset = 0;
  NetId net{};
};

/// A memory that is the bits from `offset` up of each word of an array variable. Both sides may write it.
struct MemoryBinding {
  SignalId variable{};
  std::uint32_t offset = 0;
  MemoryId memory{};
};

struct Behaviour {
  Code code;
  std::vector<Variable> variables;
  std::vector<BehaviourScope> scopes;
  std::vector<Subroutine> subroutines;
  /// In the order of starting, except that an instance's `Initializer`s go first, and `Combinational`s last.
  std::vector<Process> processes;
  std::vector<BehaviourAssignment> assignments;

  std::vector<InputBinding> inputs;  ///< Sorted by variable, word and offset. A net may feed several.
  std::vector<OutputBinding> outputs;
  std::vector<MemoryBinding> memories;

  const Variable& operator[](SignalId id) const { return variables[index(id)]; }
  const BehaviourScope& operator[](ScopeId id) const { return scopes[index(id)]; }
  const Subroutine& operator[](SubroutineId id) const { return subroutines[index(id)]; }
};

}  // namespace vsim::ir
