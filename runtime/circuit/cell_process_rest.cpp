// How a cell LP hands over its state at rest, and how an LP of another partition goes on from it.
#include "runtime/circuit/cell_process.h"

namespace vsim::runtime::circuit {

void CellProcess::hand_over(ByteBuffer& out) const {
  const auto put_net = [&](ir::NetId net, ir::Word value) {
    out.put(RestEntry{.target = index(net), .word = value});
  };
  for (std::size_t port = 0; port < program_->port_nets.size(); ++port)
    put_net(program_->port_nets[port], state_.read(program_->signals[port].place));
  for (const codegen::TracedPlace& traced : program_->traced) put_net(traced.net, state_.read(traced.place));
  for (std::size_t gate = 0; gate < program_->gate_nets.size(); ++gate)
    put_net(program_->gate_nets[gate], codegen::word_of(state_.gates()[gate].value));
  blocks_.hand_over_memories(out);
  if (tracer_.is_on()) out.put(RestEntry{.kind = RestEntry::Kind::Traced});
}

void CellProcess::resume(const RestState& rest) {
  const auto take_net = [&](ir::NetId net, codegen::Place place) {
    codegen::write(state_.arena, place, rest.nets[index(net)]);
  };
  for (std::size_t port = 0; port < program_->port_nets.size(); ++port)
    take_net(program_->port_nets[port], program_->signals[port].place);
  for (const codegen::TracedPlace& traced : program_->traced) take_net(traced.net, traced.place);
  for (std::size_t gate = 0; gate < program_->gate_nets.size(); ++gate)
    state_.gates()[gate].value = codegen::code_of(rest.nets[index(program_->gate_nets[gate])]);
  blocks_.resume(rest.memories);
  gates_.resume();
  elements_.resume();
  samplers_.resume();
  if (rest.is_traced) tracer_.start();
  next_ = kNever;
}

}  // namespace vsim::runtime::circuit
