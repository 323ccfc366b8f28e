// Cells see every first value as a change from x. A process does not see one that came before it waited.
#pragma once

#include <map>
#include <optional>
#include <unordered_map>

#include "ir/netlist.h"

namespace vsim::ir {

struct EarlyValues {
  /// By clocked cell and trigger: the level that the trigger has when the cell's process starts.
  std::map<std::pair<NetId, NetId>, Bit> before_start;
  /// Of `External` cells: early to the clocked cells of the variable's own instance that it triggers
  /// directly. So are constants, and the initial values of registers.
  std::unordered_map<NetId, Word> within_instance;
  /// Of the cells that stand for variables: SystemVerilog's initializers, which are early to all
  /// processes, and through logic too.
  std::optional<std::unordered_map<NetId, Word>> everywhere;
};

/// Keeps early values from triggering registers and memory ports.
void quiet_start(Netlist& netlist, const EarlyValues& early);

/// Keeps early values from waking `Awake` cells. It must come before `simplify`, which folds idle registers.
void quiet_wakers(Netlist& netlist, const EarlyValues& early);

}  // namespace vsim::ir
