#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "codegen/kernel/program.h"
#include "runtime/circuit/agenda.h"
#include "runtime/circuit/circuit_time.h"
#include "runtime/circuit/journal.h"
#include "runtime/circuit/outbox.h"
#include "runtime/circuit/work_lists.h"

namespace vsim::runtime::circuit {

/// The values of a cell LP and its lists of work, which its parts share. A change of a value goes through
/// here, and puts whatever reads the value on a list.
class LpState {
 public:
  /// Takes the program's arena. Everything starts on the lists.
  explicit LpState(codegen::Program& source);

  const codegen::Program& program;
  std::uint8_t* const arena;
  Journal journal;
  Agenda agenda;
  Outbox outbox;

  BitSet dirty_blocks;
  IdList changed_pins;  ///< `GatePin`s whose low bits are the bits of `Gate::entry` to flip.
  WorkList dirty_elements;
  WorkList dirty_samplers;
  bool gates_changed = true;  ///< Since the polled blocks last ran. Never saved: see `distrust_lazy_results`.

  /// Of the step that is running.
  std::uint64_t events = 0;
  std::uint64_t work = 0;

  ir::Word read(codegen::Place place) const { return codegen::read(arena, place); }
  std::span<codegen::Gate> gates() const {
    return {reinterpret_cast<codegen::Gate*>(arena + program.first_gate), program.gate_nets.size()};
  }

  /// Must precede every write to the arena that a rollback has to take back.
  void save(codegen::Slot slot, std::size_t size) {
    journal.add_bytes(Journal::Kind::Arena, slot, std::as_bytes(std::span(arena + slot, size)));
  }
  template <class T>
  void store(codegen::Slot slot, const T& value) {
    save(slot, sizeof value);
    codegen::store(arena, slot, value);
  }

  /// Returns whether the value changed.
  bool set(std::uint32_t signal, ir::Word value);
  /// Tells of a change that is already in the arena. `flipped` is the old code xor the new one.
  void notify(const codegen::Signal& signal, codegen::Code flipped);
  /// Tells of each value of the region that differs from `before`, and returns how many do.
  std::uint32_t notify_changes(const codegen::Region& region, const std::uint8_t* before);
  /// Copies a region aside for `notify_changes`, and saves it for a rollback.
  const std::uint8_t* set_aside(const codegen::Region& region);

  /// Applies the entries of `Change::Kind::Bits`.
  void receive_bits(std::span<const Bytes> lists);
  void send_export(std::uint32_t index);
  /// Schedules an update for the next count of `field`, unless the tick has gone on too long to ever settle.
  ByteBuffer* add_within_tick(VirtualTime now, PhaseField field, const Update& update, ir::NetId net);
  void tell_behaviour(const Change& change) { outbox.put(outbox.route_to(ir::kBehaviourLp), change); }

  void save_lists(ByteBuffer& out) const;
  void load_lists(ByteReader& in);
  void save_values(ByteBuffer& out) const;
  void load_values(ByteReader& in);

 private:
  void send_bits(std::uint32_t index, std::uint64_t changed, const std::uint8_t* codes);

  std::vector<std::uint8_t> values_;
  std::vector<std::uint8_t> aside_;
  std::vector<std::uint32_t> export_routes_;
  std::vector<std::uint32_t> bulk_routes_;
};

}  // namespace vsim::runtime::circuit
