// The syntax tree: modules, primitives and packages.
#pragma once

#include "frontend/syntax/ast_item.h"
#include "frontend/syntax/ast_specify.h"
#include "ir/timing.h"

namespace vsim::frontend::ast {

/// Powers of ten of a second: 1ns/1ps is {-9, -12}.
struct Timescale {
  int unit = 0;
  int precision = 0;
  bool is_declared = false;
};

/// An entry of a module's port list. `a` and `input a` have the name `a` and the Identifier `a`.
struct Port {
  Name name;                ///< No name for `a[1:0]`, `{a, b}` or an empty port.
  const Expression* value;  ///< Null for an empty port.
  Location location;
};

enum class UnconnectedDrive : std::uint8_t { None, Pull0, Pull1 };

struct Module {
  Name name;
  Location location;
  List<Port> ports;
  /// The header's imports, parameters and port declarations come first. In `input a, b` or `parameter A = 1,
  /// B = 2` the later names have joined the declaration before them.
  Items items;
  Lifetime lifetime = Lifetime::Default;
  Timescale timescale;
  NetType default_net = NetType::Wire;  ///< None after `default_nettype none.
  UnconnectedDrive unconnected_drive = UnconnectedDrive::None;
  bool is_cell = false;     ///< Inside `celldefine.
  bool is_library = false;  ///< From -v or -y, and so never a top module by default.
  bool is_system_verilog = false;
  bool is_generated = false;  ///< Converted from VHDL, so that its user cannot mend it.
  /// The definitions that its instances name, in generate blocks too, each once.
  List<Name> instantiated;
};

/// A user-defined primitive, checked and with its table decoded.
struct Primitive {
  Name name;
  Location location;
  List<Name> ports;  ///< The output, then the inputs.
  ir::Udp table;
};

struct Package {
  Name name;
  Location location;
  Items items;
  Lifetime lifetime = Lifetime::Default;
  Timescale timescale;
};

}  // namespace vsim::frontend::ast
