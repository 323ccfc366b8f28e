// A Standard Delay Format file (IEEE 1497, SDF 2.1 and 3.0) as plain data. Names have their escapes resolved.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "frontend/syntax/source_set.h"
#include "ir/word.h"

namespace vsim::frontend::sdf {

/// Minimum, typical and maximum in the file's time unit. An absent number leaves the delay as it is.
/// `(5)` has all three, `(1::3)` lacks the second, and `()` has none.
using Value = std::array<std::optional<double>, 3>;

/// Instance names, outermost first. An element of an array is one name, such as `u[3]`.
using InstancePath = std::vector<std::string>;

struct Port {
  struct Bits {
    std::int32_t left;
    std::int32_t right;  ///< Equal to `left` for a single bit.
  };

  InstancePath path;  ///< From the cell's instance; mostly empty except in interconnects.
  std::string name;   ///< `a\[3\]` is the name `a[3]`, whereas `a[3]` is the name `a` with `bits`.
  std::optional<Bits> bits;
};

/// A port with the edge and the condition written around it.
struct Event {
  Port port;
  ir::EdgeSet edges = ir::kAnyEdge;
  std::string condition;  ///< As `canonical_condition` gives it; empty if there is none.
};

struct Delay {
  enum class Kind : std::uint8_t {
    IoPath,        ///< From `source` to `destination` within the cell.
    Interconnect,  ///< From the driver `source` to the load `destination`.
    Port,          ///< Into the input `destination`. NETDELAY arrives as this too.
    Device,        ///< Of every path to `destination`, or if that has no name to any output.
  };

  Kind kind = Kind::IoPath;
  bool is_increment = false;  ///< Adds to the delay rather than replacing it.
  bool is_condelse = false;   ///< For the `ifnone` path.
  Event source;
  Port destination;
  std::vector<Value> values;  ///< 1, 2, 3, 6 or 12, in the order of a Verilog path's delays.
  ir::Location location;
};

/// SETUPHOLD arrives as a Setup and a Hold, and RECREM as a Recovery and a Removal.
struct Check {
  enum class Kind : std::uint8_t { Setup, Hold, Recovery, Removal, Width, Period, Skew };

  Kind kind = Kind::Setup;
  /// As in the Verilog check: the clock for Setup and Hold, the asynchronous control for Recovery and
  /// Removal.
  Event reference;
  Event data;  ///< Has no name for Width and Period.
  Value limit;
  ir::Location location;
};

struct Cell {
  std::string type;
  InstancePath instance;           ///< From the annotated scope; empty for that scope itself.
  bool is_every_instance = false;  ///< `(INSTANCE *)`: all instances of `type` in or below the scope.
  std::vector<Delay> delays;       ///< In order; a later one wins.
  std::vector<Check> checks;
  ir::Location location;
};

struct File {
  std::string design;
  int time_exponent = -9;  ///< The time unit is 10^time_exponent seconds.
  std::vector<Cell> cells;
};

/// Reads a file of `sources`, as `load` or `add` returned it. Entries that change simulation but have no
/// place above (PATHPULSE, RETAIN, LABEL, NOCHANGE, ...) give one warning for each kind. Throws
/// ir::InputError.
File read(std::uint32_t file, SourceSet& sources);

}  // namespace vsim::frontend::sdf
