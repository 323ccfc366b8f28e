// The design's own names, for waveforms and messages. Text is kept once per module, not once per instance.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ir/netlist.h"

namespace vsim::ir {

/// Some bits of a net.
struct NetPiece {
  NetId net{};
  std::uint8_t offset = 0;
  std::uint8_t width = 1;

  friend bool operator==(const NetPiece&, const NetPiece&) = default;
};

/// The module itself, or a scope inside it.
struct ScopeName {
  enum class Kind : std::uint8_t { Module, Generate, Block, Fork, Task, Function };

  std::string name;  ///< Empty for the module, and for a scope that paths skip.
  Kind kind = Kind::Module;
  std::uint32_t parent = 0;  ///< An earlier scope of the module.
};

struct SignalName {
  /// `Hidden` signals are not for waveforms: arrays, strings, automatic variables and temporaries.
  enum class Kind : std::uint8_t { Wire, Reg, Integer, Time, Real, Event, Hidden };

  std::string name;
  Kind kind = Kind::Wire;
  bool has_range = false;
  std::uint32_t scope = 0;
  std::uint32_t width = 1;
  std::int32_t msb = 0;
  std::int32_t lsb = 0;

  /// The source's index for the bit `offset` places from the least significant.
  std::int64_t declared_index(std::int64_t offset) const { return lsb + (msb >= lsb ? offset : -offset); }
};

struct ChildName {
  std::string name;
  std::uint32_t scope = 0;
};

/// What all instances of an elaborated module share. Scope 0 is the module.
struct ModuleNames {
  std::string name;
  std::vector<ScopeName> scopes;
  std::vector<SignalName> signals;
  std::vector<ChildName> children;
};

struct InstanceNames {
  std::uint32_t module = 0;
  std::uint32_t parent = 0;
  std::uint32_t first_child = 0;  ///< Child `i` of the module is instance `first_child + i`.
  std::uint32_t first_slot = 0;   ///< Signal `i` of the module has slot `first_slot + i`.
};

/// A scope of one instance.
struct ScopePlace {
  std::uint32_t instance = 0;
  std::uint32_t scope = 0;

  friend bool operator==(const ScopePlace&, const ScopePlace&) = default;
};

/// A signal of one instance.
struct SignalPlace {
  std::uint32_t instance = 0;
  std::uint32_t signal = 0;

  friend bool operator==(const SignalPlace&, const SignalPlace&) = default;
};

/// A signal whose value the behaviour holds.
struct HeldSignal {
  std::uint32_t slot = 0;
  std::uint32_t variable = 0;  ///< Into `Behaviour::variables`.
};

/// Instance 0 is a nameless root whose children are the top modules. A parent comes before its children.
struct NameTable {
  std::vector<ModuleNames> modules;
  std::vector<InstanceNames> instances;
  std::vector<std::uint32_t> first_piece;  ///< For each slot, and one past the last: into `pieces`.
  std::vector<NetPiece> pieces;
  std::vector<HeldSignal> held;  ///< Sorted by slot.

  const ModuleNames& module_of(std::uint32_t instance) const { return modules[instances[instance].module]; }
  std::uint32_t slot(SignalPlace place) const { return instances[place.instance].first_slot + place.signal; }
};

/// The variable that holds a signal that the behaviour writes. Where there is one, waveforms follow it.
std::optional<std::uint32_t> variable_of(const NameTable& names, SignalPlace signal);

/// The bits of any other signal, least significant first. Empty for a hidden signal.
std::span<const NetPiece> pieces_of(const NameTable& names, SignalPlace signal);

/// The last part of an instance's path.
const std::string& instance_name(const NameTable& names, std::uint32_t instance);

/// The scope in which a scope or an instance is declared. The root, `ScopePlace{}`, has none.
ScopePlace enclosing_scope(const NameTable& names, ScopePlace scope);

/// The last part of a scope's path. It is empty for a scope that paths skip.
const std::string& scope_name(const NameTable& names, ScopePlace scope);

/// Such as `tb.dut.lane[2]`, as `%m` prints it.
std::string scope_path(const NameTable& names, ScopePlace scope);

std::string signal_path(const NameTable& names, SignalPlace signal);

/// For messages, as it searches the whole table: the outermost signal that shows the net or the
/// nearest net that feeds it, or else the instance that the cell came from.
std::string net_name(const NameTable& names, const Netlist& netlist, NetId net);

}  // namespace vsim::ir
