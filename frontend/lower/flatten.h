#pragma once

#include <vector>

#include "frontend/lower/annotations.h"
#include "frontend/lower/extract_behaviour.h"
#include "frontend/lower/module_circuit.h"
#include "ir/design.h"

namespace vsim::frontend::lowering {

/// A bit of a signal.
struct SignalBit {
  ir::SignalPlace signal;
  std::uint32_t offset = 0;
};

struct FlattenInputs {
  const ir::Hierarchy& hierarchy;
  const std::vector<ModuleCircuit>& circuits;
  const Annotations& annotations;
  const SourceSet& sources;
};

struct Flattened {
  std::vector<SignalBit> undriven;         ///< The first of the nets that gates read and nothing drives.
  std::vector<std::uint32_t> first_cells;  ///< By instance: the flat number of its module's cell 0.
};

/// Fills in the design's netlist, ports and behaviour, and the values in its name table. `pools` are those of
/// its netlist.
Flattened flatten(const FlattenInputs& inputs, ExtractedBehaviour behaviour, ir::AttributePools& pools,
                  ir::Design& design);

}  // namespace vsim::frontend::lowering
