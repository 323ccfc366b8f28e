// One module, lowered. Flattening copies it for each instance, adding a base to every bit and cell number.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "frontend/lower/bit_source.h"
#include "frontend/lower/module_timing.h"
#include "frontend/synthesis/fragment.h"
#include "ir/module.h"

namespace vsim::frontend::lowering {

/// What it takes to work out a driver's strength, for one that is not simply strong.
struct DriverStrength {
  enum class Kind : std::uint8_t {
    Fixed,     ///< The driver's value at the strengths of `drive`.
    Tristate,  ///< `data` at those strengths, while `enable` is 1.
    Switch,    ///< The bit `data` with its own strength, while `enable` is 1.
    ResistiveSwitch,
  };

  Kind kind = Kind::Fixed;
  ir::Drive drive;
  bool is_delayed = false;  ///< The driver's value lags behind `enable` and `data`.
  ir::NetId enable{};
  ir::NetId data{};
};

struct BitDriver {
  std::uint32_t bit = 0;
  std::uint32_t width = 1;
  BitSource source;
  std::uint32_t strength = ir::kNone;  ///< Into `ModuleCircuit::strengths`.
};

/// Bits of a child's port, and what they are connected to.
struct PortLink {
  std::uint32_t child = 0;
  std::uint32_t inner_bit = 0;
  std::uint32_t width = 1;
  BitSource outer;
  ir::Direction direction = ir::Direction::Input;
  bool merges = false;  ///< Both sides are nets, and become one.
};

/// A `tran` and its like.
struct TwoWaySwitch {
  std::uint32_t first_bit = 0;
  std::uint32_t second_bit = 0;
  ir::NetId enable{};
  bool is_resistive = false;
  ir::Location location;
};

/// A net that does not resolve as a `wire` does.
struct SpecialNet {
  std::uint32_t bit = 0;
  std::uint32_t width = 1;
  ir::SignalKind kind = ir::SignalKind::WiredAnd;
};

/// A copy through which a block drives bits of a variable, if the block has no edges or makes pulses. It
/// marks the place, until `simplify`.
struct BlockOutput {
  ir::NetId net{};
  ir::Word first_value;
  bool is_logic = true;                ///< The block has no edges.
  std::vector<ir::NetId> pulse_flags;  ///< See `Fragment`.
};

struct ModuleCircuit {
  /// Only cells, pins and memories. Until it is placed, a `MemoryWrite` names one of these memories.
  ir::Netlist netlist;
  std::uint32_t bit_count = 0;
  /// By signal: the first of the bits that readers see, word after word; `kNone` if cells have no use for it.
  std::vector<std::uint32_t> first_bit;
  std::vector<BitRuns> ports;

  std::vector<BitDriver> drivers;
  std::vector<DriverStrength> strengths;
  std::vector<PortLink> links;
  std::vector<TwoWaySwitch> switches;
  std::vector<SpecialNet> special_nets;
  std::vector<ir::SignalId> stand_ins;  ///< Those that have bits.

  std::vector<SignalTap> exports;  ///< The `External` cells.
  std::vector<MemoryColumn> memories;
  std::map<std::uint32_t, std::vector<ir::NetId>> clocked_cells;  ///< By process.
  std::vector<BlockOutput> block_outputs;
  ModuleTiming timing;
};

}  // namespace vsim::frontend::lowering
