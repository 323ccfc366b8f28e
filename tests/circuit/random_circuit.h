#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "ir/lp_graph.h"

namespace vsim::test {

using Assignments = std::vector<std::pair<ir::NetId, ir::Word>>;

/// A netlist whose immediate cells stand after their inputs, with what drives and watches it.
struct Circuit {
  ir::Netlist netlist;
  ir::Observed observed;
  std::map<ir::Tick, Assignments> stimulus;  ///< Blocking assignments to `External` cells.
  ir::Tick last_tick = 0;
};

struct CircuitShape {
  unsigned cells = 120;
  unsigned ticks = 120;
  unsigned longest_pause = 3;   ///< Between changes of the stimulus.
  unsigned word_percent = 50;   ///< Of the cells, those that may be wider than a bit.
  unsigned delay_percent = 15;  ///< Of the pure cells.
  unsigned longest_delay = 6;
  unsigned unknown_percent = 10;  ///< Of the stimulus and constants.
  unsigned widest_primitive = 8;
  bool library_cells = false;  ///< Module paths and timing checks too.
};

Circuit random_circuit(std::uint64_t seed, const CircuitShape& shape);

/// For each net, its value at the end of each tick in which it ended otherwise than before, from x.
using Waves = std::map<ir::NetId, std::map<ir::Tick, std::pair<std::uint64_t, std::uint64_t>>>;

void record(Waves& waves, const ir::Netlist& netlist, ir::NetId net, ir::Tick tick, ir::Word value);

}  // namespace vsim::test
