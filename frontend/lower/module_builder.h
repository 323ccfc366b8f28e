#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>

#include "frontend/lower/cell_builder.h"
#include "frontend/lower/module_circuit.h"
#include "frontend/lower/routing.h"
#include "frontend/syntax/source_set.h"

namespace vsim::frontend::lowering {

/// What lowering a module reads.
struct ModuleInputs {
  const ir::Module& module;
  const ModuleRouting& routing;
  const LoweringOptions& options;
  SourceSet& sources;
};

/// Numbers a module's bits, and turns its expressions into runs of them.
class ModuleBuilder {
 public:
  ModuleBuilder(const ModuleInputs& inputs, ir::AttributePools& pools, ModuleCircuit& circuit);

  const ModuleInputs& inputs() const { return inputs_; }
  const ir::Module& module() const { return inputs_.module; }
  ModuleCircuit& circuit() const { return circuit_; }
  CellBuilder& cells() { return cells_; }

  std::uint32_t add_bits(std::uint64_t count, ir::Location location);
  std::uint32_t bit_count(ir::SignalId signal) const;

  /// Makes room for a delay on a signal. Whatever is lowered later drives `before` and reads `after`; of a
  /// variable, only the port reads `after`.
  struct Gap {
    std::uint32_t before;
    std::uint32_t after;
  };
  Gap open_gap(ir::SignalId signal);

  /// Copies the cells in. It must come before `value` is asked for anything but wiring.
  void import(const Fragment& fragment);

  BitRuns value(ir::ExpressionId id) const { return runs(id, Side::Read); }
  BitRuns target(ir::ExpressionId id) const { return runs(id, Side::Drive); }
  /// Runs of bits only.
  BitRuns port(const ir::Port& port);
  /// A pin that reads a one-bit value.
  ir::NetId pin(ir::ExpressionId id);
  /// The first bit of a word, for a driver.
  std::uint32_t driven_bit(ir::SignalId signal, std::uint64_t word = 0) const {
    return word_bit(signal, word, Side::Drive);
  }

  void drive(std::uint32_t bit, BitRun value, const std::optional<DriverStrength>& strength = {});
  void drive(const BitRuns& target, const BitRuns& value, ir::Drive drive = {});

  /// The index of a driver's delay as declared, or 0 under the other delay models.
  std::uint32_t declared_delay(std::uint32_t delay, ir::Location location);
  /// The index of one tick under the unit delay model, and otherwise 0.
  std::uint32_t unit_delay();

 private:
  enum class Side : std::uint8_t { Read, Drive, Port };

  std::uint32_t word_bit(ir::SignalId signal, std::uint64_t word, Side side) const;
  BitRuns runs(ir::ExpressionId id, Side side) const;
  void add_runs(ir::ExpressionId id, Side side, BitRuns& runs) const;
  void add_computed_runs(ir::ExpressionId id, BitRuns& runs) const;
  std::uint32_t import_attribute(const ir::Netlist& from, const ir::Cell& cell);
  ir::NetId add_block_output(const SignalTap& write, ir::NetId pin, unsigned width,
                             std::vector<ir::NetId> pulse_flags);

  ModuleInputs inputs_;
  ModuleCircuit& circuit_;
  CellBuilder cells_;
  std::unordered_map<ir::SignalId, std::uint32_t> drive_side_;  ///< Where it is not `first_bit`.
  std::unordered_map<ir::SignalId, std::uint32_t> port_side_;
  std::vector<BitRuns> fragment_values_;
};

}  // namespace vsim::frontend::lowering
