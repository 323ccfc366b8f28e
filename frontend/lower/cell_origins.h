// Which processes the cells of a design that has just been flattened came from.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "frontend/lower/module_circuit.h"
#include "ir/design.h"

namespace vsim::frontend::lowering {

/// One instance of an `always` block with edges.
struct ClockedBlock {
  std::uint32_t instance = 0;
  const ir::Process* process = nullptr;
  std::vector<ir::NetId> cells;  ///< Its registers and memory ports, which have the same triggers.
};

struct Trigger {
  ir::NetId net{};
  ir::EdgeSet edges = 0;
};

class CellOrigins {
 public:
  /// `first_cells` has, for each instance, the flat number of its module's cell 0.
  CellOrigins(const ir::Hierarchy& hierarchy, const ir::NameTable& names,
              std::span<const ModuleCircuit> circuits, std::vector<std::uint32_t> first_cells)
      : hierarchy_(hierarchy), names_(names), circuits_(circuits), first_cells_(std::move(first_cells)) {}

  const ir::Hierarchy& hierarchy() const { return hierarchy_; }
  const ir::Module& module(std::uint32_t instance) const {
    return hierarchy_.modules[names_.instances[instance].module];
  }

  void for_each_clocked_block(const std::function<void(const ClockedBlock&)>& visit) const;
  void for_each_block_output(const std::function<void(const BlockOutput&)>& visit) const;

  /// For a cell that its instance's module made: whether the pin reads a signal, and not a further part of
  /// the same expression or block.
  bool reads_signal(std::uint32_t instance, ir::NetId cell, std::size_t pin) const;

 private:
  const ModuleCircuit& circuit(std::uint32_t instance) const {
    return circuits_[names_.instances[instance].module];
  }

  const ir::Hierarchy& hierarchy_;
  const ir::NameTable& names_;
  std::span<const ModuleCircuit> circuits_;
  std::vector<std::uint32_t> first_cells_;
};

std::vector<Trigger> triggers_of(const ir::Netlist& netlist, ir::NetId clocked);

/// A bit of a net.
using NetBit = std::pair<ir::NetId, unsigned>;

/// The same bit, before all slices and concatenations.
NetBit source_of(const ir::Netlist& netlist, NetBit bit);

/// What a block waits for, whatever it calls its signals.
using NetEvents = std::set<std::pair<NetBit, ir::EdgeSet>>;

NetEvents events_of(const ir::Netlist& netlist, const ClockedBlock& block);

/// For a bit of a variable, the source of the net that it is the image of, or else the net that follows it.
class VariableNets {
 public:
  explicit VariableNets(const ir::Design& design);

  std::optional<NetBit> find(ir::SignalId variable, std::uint32_t bit = 0) const;

 private:
  struct Run {
    std::uint32_t offset;
    ir::NetPiece piece;
  };

  const ir::Netlist& netlist_;
  std::multimap<ir::SignalId, Run> runs_;
};

}  // namespace vsim::frontend::lowering
