// What the front end produces and a compiled file stores.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "ir/behaviour.h"
#include "ir/lp_graph.h"
#include "ir/name_table.h"
#include "ir/netlist.h"

namespace vsim::ir {

/// A port of a top module.
struct TopPort {
  std::string name;
  Direction direction = Direction::Input;
  std::uint32_t instance = 0;  ///< The top module's, in the name table.
  std::uint32_t width = 1;
  /// Unless it is an output: `External` cells of the stimulus, 64 bits each from the lowest. To leave the
  /// port unconnected, drive them with z at time 0.
  std::vector<NetId> drivers;
  /// Unless it is an input: its value, least significant bits first.
  std::vector<NetPiece> value;
};

/// A module with processes or assignments that run behaviourally.
struct InterpretedModule {
  std::string name;
  std::string reason;  ///< Of the first one, with its file and line.
};

struct Design {
  std::vector<std::string> files;  ///< What `Location::file` indexes.
  std::int8_t precision = 0;       ///< A tick, as a power of ten of a second.
  Netlist netlist;
  Behaviour behaviour;
  NameTable names;

  std::vector<TopPort> ports;
  /// The design runs by itself, so by default its `ports` stay unconnected: no top module has an input, or
  /// one without inputs has an `initial` or `always` block, or some `initial` block waits or ends the run.
  bool has_testbench = false;

  std::uint64_t gates = 0;       ///< Bits computed by logic cells, wiring aside, before optimisation.
  std::uint64_t flip_flops = 0;  ///< Bits of registers, latches and sequential primitives.
  std::vector<std::string> synthesized_modules;
  std::vector<InterpretedModule> interpreted_modules;
  std::vector<std::string> notes;  ///< Lines for the closing summary, such as what SDF annotated.
  std::vector<std::string> hints;  ///< Likely causes of unknowns, to show if outputs stay unknown.
};

/// The nets and memories that the behaviour reads and the nets of `TopPort::value`: sorted, without repeats,
/// and without constants.
Observed observed(const Design& design);

}  // namespace vsim::ir
