// Cells see every first value as a change from x. A process does not, if the value was there before it
// waited.
#pragma once

#include <optional>
#include <unordered_map>

#include "ir/netlist.h"

namespace vsim::ir {

/// The values of `External` cells. Constants and the initial values of registers are early too.
struct EarlyValues {
  /// Early only to those processes of the variable's own instance that wait for an edge of the variable
  /// itself.
  std::unordered_map<NetId, Word> within_instance;
  /// SystemVerilog's initializers, which are early to all processes, and through logic too.
  std::optional<std::unordered_map<NetId, Word>> everywhere;
};

/// Keeps early values from triggering registers and memory ports.
void quiet_start(Netlist& netlist, const EarlyValues& early);

}  // namespace vsim::ir
