#include "runtime/circuit/tracer.h"

namespace vsim::runtime::circuit {

void Tracer::start() {
  flags_ = {.on = true, .others_changed = true};
  emitted_.clear();
  for (std::uint32_t gate = 0; gate < state_.program.gate_nets.size(); ++gate)
    changed_gates_.push(gate * codegen::kUnitsPerGate);
}

void Tracer::emit(Step& step) {
  const codegen::Program& program = state_.program;
  record_.clear();
  for (const std::uint32_t gate : changed_gates_.ids()) {
    record_.put(TracedNet{.net = program.gate_nets[gate / codegen::kUnitsPerGate],
                          .word = codegen::word_of(gates_.value(gate))});
  }
  changed_gates_.clear();
  if (std::exchange(flags_.others_changed, false) || program.traces_computed) {
    const bool emit_all = emitted_.empty();
    emitted_.resize(program.traced.size());
    for (std::size_t at = 0; at < emitted_.size(); ++at) {
      const ir::Word value = state_.read(program.traced[at].place);
      if (std::exchange(emitted_[at], value) != value || emit_all) {
        record_.put(TracedNet{.net = program.traced[at].net, .word = value});
      }
    }
  }
  state_.work += record_.size() / 8;
  if (!record_.empty()) step.emit(record_.bytes());
}

void Tracer::save(ByteBuffer& out) const {
  out.put(flags_);
  changed_gates_.save(out);
}

void Tracer::load(ByteReader& in) {
  flags_ = in.get<Flags>();
  changed_gates_.load(in);
  emitted_.clear();
}

}  // namespace vsim::runtime::circuit
