#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <span>
#include <unordered_map>
#include <vector>

#include "frontend/synthesis/bits.h"
#include "frontend/synthesis/fragment.h"
#include "frontend/synthesis/levels.h"

namespace vsim::frontend::synthesis {

/// Adds cells of up to 64 bits to a fragment. It folds constants and makes no pure cell twice. Cells that
/// turn out not to be needed stay until `sweep`.
class CellBuilder {
 public:
  CellBuilder() = default;
  /// Starts with no cells and the memories of `source`, under the same ids.
  explicit CellBuilder(const Fragment& source);

  Fragment& fragment() { return fragment_; }
  const ir::Netlist& netlist() const { return fragment_.netlist; }

  /// A pure cell, a `MemoryRead` or an `Awake`.
  Bits cell(ir::CellKind kind, unsigned width, std::span<const Bits> inputs, std::uint32_t attribute = 0);
  Bits cell(ir::CellKind kind, unsigned width, std::initializer_list<Bits> inputs,
            std::uint32_t attribute = 0) {
    return cell(kind, width, std::span(inputs.begin(), inputs.size()), attribute);
  }
  /// The process that the next clocked cells belong to.
  void set_process(std::uint32_t process) { process_ = process; }
  /// A `Register` or `MemoryWrite`.
  Bits clocked(ir::CellKind kind, unsigned width, std::span<const Bits> inputs, ir::Clocking clocking);
  Bits latch(const Bits& enable, const Bits& data, ir::Word initial);
  Bits transport(const Bits& data, ir::Tick delay);

  /// The memory for this column of an array, or with `kNoSignal` a new one.
  ir::MemoryId memory(MemoryColumn column, const ir::Memory& shape);
  /// Makes `value` drive a signal from `offset` up.
  void drive(ir::SignalId signal, std::uint64_t word, std::uint32_t offset, const Bits& value);

  /// A net that carries these 1 to 64 bits.
  ir::NetId net(const Bits& value);
  /// Nets for a value of any width.
  std::vector<ir::NetId> nets(const Bits& value);
  /// The reverse of `net`.
  Bits bits(ir::NetId net) const;
  /// The inputs of the cell whose whole output is `value`, if that is of this kind; else none.
  std::vector<Bits> inputs_of(const Bits& value, ir::CellKind kind) const;

  Levels levels(const Bits& value) const;
  /// What an `External` cell reads.
  const SignalTap& tap(ir::NetId net) const { return fragment_.reads[read_index_.at(ir::index(net))]; }

 private:
  ir::NetId add(ir::CellKind kind, unsigned width, std::span<const ir::NetId> inputs,
                std::uint32_t attribute);
  ir::NetId find_or_add(ir::CellKind kind, unsigned width, std::span<const ir::NetId> inputs,
                        std::uint32_t attribute);
  /// The cell under `hash` that `matches` accepts, or `kNoNet`.
  template <class Predicate>
  ir::NetId find(std::uint64_t hash, Predicate matches) const;
  std::vector<ir::NetId> input_nets(std::span<const Bits> inputs);
  ir::NetId piece_net(const Piece& piece);
  ir::NetId constant_net(ir::Word value, unsigned width);
  ir::NetId signal_net(const Piece& piece);
  Bits fold(ir::CellKind kind, unsigned width, std::span<const Bits> inputs, std::uint32_t attribute);

  Fragment fragment_;
  std::uint32_t process_ = 0;
  std::vector<Levels> levels_;  ///< By net.
  std::unordered_multimap<std::uint64_t, ir::NetId> by_hash_;
  std::unordered_map<std::uint32_t, std::uint32_t> read_index_;  ///< By net, into `Fragment::reads`.
  std::map<std::pair<ir::SignalId, std::uint32_t>, ir::MemoryId> memories_;
};

}  // namespace vsim::frontend::synthesis
