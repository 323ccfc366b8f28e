#pragma once

#include <memory>

#include "runtime/circuit/block_runner.h"
#include "runtime/circuit/element_array.h"
#include "runtime/circuit/gate_array.h"
#include "runtime/circuit/lookahead.h"
#include "runtime/circuit/lp_state.h"
#include "runtime/circuit/rest_state.h"
#include "runtime/circuit/sampler_array.h"
#include "runtime/circuit/tracer.h"
#include "runtime/engine/model.h"

namespace vsim::runtime::circuit {

/// An LP that holds cells. It walks through the steps of `circuit_time.h` and gives each to the part
/// whose turn it is.
class CellProcess final : public LogicalProcess {
 public:
  CellProcess(const std::shared_ptr<codegen::Program>& program, codegen::Jit& jit);

  VirtualTime next_time() const override { return next_; }
  void execute(Step& step) override;
  void undo(Bytes record) override;
  void save(ByteBuffer& state) const override;
  void load(Bytes state) override;

  // These two are in cell_process_rest.cpp.

  /// Appends the `RestEntry`s of an LP that has no event left.
  void hand_over(ByteBuffer& out) const;
  /// Puts a new LP in the state of a circuit at rest, in place of its start at time 0.
  void resume(const RestState& rest);

 private:
  void receive(Bytes payload);
  void run_updates(VirtualTime now);
  /// Does the work of `now`, and returns the next time with any.
  VirtualTime advance(VirtualTime now, Step& step);
  /// The same, but it goes on through the times at which no message can arrive.
  VirtualTime advance_with_lookahead(Step& step);
  ir::Tick next_due() const { return std::min(gates_.wheel().next(), elements_.wheel().next()); }
  void apply_due(ir::Tick now);
  /// Nothing but gates is due for as long as a leap takes.
  bool gates_are_alone(ir::Tick from, ir::Tick end) const;
  /// A short cut from `next` through ticks before `end` in which only delayed cells and the logic between
  /// them change. Returns the time at which `advance` takes over; part of its work may be done.
  VirtualTime sweep(VirtualTime next, ir::Tick end, bool may_hold_messages);
  /// Returns the next step of this pass with work, if there is one.
  VirtualTime settle(VirtualTime now);
  void save_progress(ByteBuffer& out) const;
  void load_progress(ByteReader& in);

  std::shared_ptr<const codegen::Program> program_;
  LpState state_;
  BlockRunner blocks_;
  GateArray gates_;
  ElementArray elements_;
  SamplerArray samplers_;
  Tracer tracer_;
  std::vector<Bytes> bit_lists_;  ///< Of the messages of this step.
  QuietSpell quiet_;
  VirtualTime next_;
};

}  // namespace vsim::runtime::circuit
