#include "runtime/circuit/sampler_array.h"

#include <algorithm>
#include <array>
#include <optional>

#include "ir/evaluate.h"
#include "ir/word_operations.h"

namespace vsim::runtime::circuit {
namespace {

using codegen::bit_of;
using codegen::CheckState;
using codegen::Code;
using codegen::Sampler;
using ir::Tick;

constexpr unsigned kMostMemoInputs = 6;
constexpr Code kNotWorkedOut = 0xff;

struct Breach {
  Tick distance = 0;
  bool of_after_limit = true;
};

/// Moves a timing check on by the events of one moment, and returns the limit that they break, if any.
std::optional<Breach> check_events(const ir::TimingCheck& check, CheckState& seen, bool reference, bool data,
                                   Tick now) {
  const auto within = [&](Tick since, Tick limit) {
    return since != CheckState::kNotYet && now - since < limit;
  };
  const CheckState before = seen;
  if (reference) seen.reference_at = now;
  if (data) seen.data_at = now;
  const Breach since_reference{now - seen.reference_at};
  switch (check.kind) {
    case ir::TimingCheck::Kind::Window:
      if (reference && before.data_at != now && within(before.data_at, check.before)) {
        return Breach{now - before.data_at, false};
      }
      if (seen.data_at == now && within(seen.reference_at, check.after)) return since_reference;
      break;
    case ir::TimingCheck::Kind::Width:
      if (data && within(seen.reference_at, check.after) && now - seen.reference_at > check.before)
        return since_reference;
      break;
    case ir::TimingCheck::Kind::Period:
      if (reference && within(before.reference_at, check.after)) return Breach{now - before.reference_at};
      break;
    case ir::TimingCheck::Kind::Skew:
      if (data && seen.reference_at != CheckState::kNotYet && now - seen.reference_at > check.after)
        return since_reference;
      break;
  }
  return std::nullopt;
}

}  // namespace

SamplerArray::SamplerArray(LpState& state, BlockRunner& blocks)
    : state_(state), blocks_(blocks), udp_memos_(state.program.udps.size()) {}

void SamplerArray::sample(VirtualTime now) {
  const codegen::Program& program = state_.program;
  triggered_.clear();
  state_.dirty_samplers.drain([&](std::uint32_t index) {
    const Sampler& sampler = program.samplers[index];
    state_.work += 10;
    switch (sampler.kind) {
      case Sampler::Kind::Bank:
        if (is_triggered(sampler, program.banks[sampler.detail].clocking)) triggered_.push_back(index);
        break;
      case Sampler::Kind::MemoryPort:
        if (is_triggered(sampler, program.memory_ports[sampler.detail].clocking)) triggered_.push_back(index);
        break;
      case Sampler::Kind::Udp: sample_udp(sampler, now); break;
      case Sampler::Kind::Check: sample_check(sampler, now); break;
    }
  });
  if (triggered_.empty()) return;
  blocks_.run_lazy();
  // Of two writes to one word the later port must win.
  if (!std::ranges::is_sorted(triggered_)) std::ranges::sort(triggered_);
  for (const std::uint32_t index : triggered_) {
    const Sampler& sampler = program.samplers[index];
    sampler.kind == Sampler::Kind::Bank ? sample_bank(sampler, now) : sample_memory_port(sampler, now);
  }
}

ir::EdgeSet SamplerArray::take_edge(const Sampler& sampler, std::uint32_t input) {
  const Code before = state_.arena[sampler.seen + input];
  const Code after = state_.arena[state_.program.places[sampler.inputs.first + input].slot];
  if (before == after) return 0;
  state_.store(sampler.seen + input, after);
  return ir::edge(bit_of(before), bit_of(after));
}

bool SamplerArray::is_triggered(const Sampler& sampler, const ir::Clocking& clocking) {
  ir::EdgeSet fired = 0;
  for (std::uint32_t input = 0; input < sampler.inputs.count; ++input) {
    fired |= take_edge(sampler, input) & clocking.edges[input];
  }
  return fired != 0;
}

ByteBuffer* SamplerArray::schedule(const ir::Clocking& clocking, const Update& update, ir::NetId net,
                                   VirtualTime now) {
  if (clocking.delay == 0)
    return state_.add_within_tick(now, clocking.blocking ? kIteration : kRound, update, net);
  return &state_.agenda.add(first_update_of_tick(now.tick + clocking.delay), update, state_.journal);
}

void SamplerArray::sample_bank(const Sampler& sampler, VirtualTime now) {
  const codegen::Bank& bank = state_.program.banks[sampler.detail];
  if (ByteBuffer* data =
          schedule(bank.clocking, {Update::Kind::Bank, sampler.detail, {}}, sampler.net, now)) {
    data->append(std::as_bytes(std::span(state_.arena + bank.data, bank.outputs.size)));
  }
}

void SamplerArray::update_bank(std::uint32_t bank, ByteReader& in) {
  const codegen::Region& outputs = state_.program.banks[bank].outputs;
  const std::uint8_t* before = state_.set_aside(outputs);
  std::memcpy(state_.arena + outputs.begin, in.take(outputs.size).data(), outputs.size);
  state_.events += state_.notify_changes(outputs, before);
}

void SamplerArray::sample_memory_port(const Sampler& sampler, VirtualTime now) {
  const codegen::MemoryPort& port = state_.program.memory_ports[sampler.detail];
  const ir::Word address = state_.read(port.address);
  const MemoryPlace place{address.value, ir::word::ones(state_.read(port.mask))};
  if (place.mask == 0 || address.unknown != 0 || address.value >= port.size) return;
  const Update write{Update::Kind::SendWrite, sampler.detail, state_.read(port.data)};
  if (ByteBuffer* rest = schedule(port.clocking, write, sampler.net, now)) rest->put(place);
}

void SamplerArray::send_write(const codegen::MemoryPort& port, MemoryPlace place, ir::Word data) {
  for (const std::uint32_t reader : port.readers) {
    state_.outbox.put_memory(state_.outbox.route_to(reader), port.clocking.memory, place, data);
  }
}

Code SamplerArray::next_udp_state(const Sampler& sampler, Code state, unsigned changed, Code before) {
  const std::uint32_t count = sampler.inputs.count;
  std::array<ir::Bit, ir::kWordBits> inputs;
  std::size_t entry =
      (changed * 4 + static_cast<unsigned>(bit_of(before))) * 4 + static_cast<unsigned>(bit_of(state));
  for (std::uint32_t input = 0; input < count; ++input) {
    inputs[input] = bit_of(state_.arena[sampler.seen + input]);
    entry = entry * 4 + static_cast<unsigned>(inputs[input]);
  }
  const auto work_out = [&] {
    return codegen::code_of(ir::evaluate(state_.program.udps[sampler.detail], std::span(inputs).first(count),
                                         bit_of(state), static_cast<int>(changed), bit_of(before)));
  };
  if (count > kMostMemoInputs) return work_out();
  std::vector<Code>& memo = udp_memos_[sampler.detail];
  if (memo.empty()) memo.assign(std::size_t{count} << (2 * count + 4), kNotWorkedOut);
  if (memo[entry] == kNotWorkedOut) memo[entry] = work_out();
  return memo[entry];
}

void SamplerArray::sample_udp(const Sampler& sampler, VirtualTime now) {
  Code value = state_.arena[sampler.state];
  for (std::uint32_t input = 0; input < sampler.inputs.count; ++input) {
    const Code before = state_.arena[sampler.seen + input];
    if (take_edge(sampler, input) != 0) value = next_udp_state(sampler, value, input, before);
  }
  if (value == state_.arena[sampler.state]) return;
  state_.store(sampler.state, value);
  state_.add_within_tick(now, kIteration, {Update::Kind::Signal, sampler.output, codegen::word_of(value)},
                         sampler.net);
}

void SamplerArray::sample_check(const Sampler& sampler, VirtualTime now) {
  const ir::TimingCheck& check = state_.program.checks[sampler.detail];
  const auto inputs = sampler.inputs.of(state_.program.places);
  const bool reference =
      (take_edge(sampler, 0) & check.reference_edges) != 0 && state_.arena[inputs[2].slot] == 1;
  const bool data = (take_edge(sampler, 1) & check.data_edges) != 0 && state_.arena[inputs[3].slot] == 1;
  if (!reference && !data) return;
  auto seen = codegen::load<CheckState>(state_.arena, sampler.state);
  if (const auto breach = check_events(check, seen, reference, data, now.tick)) {
    seen.violations = (seen.violations + 1) & ir::low_mask(32);
    state_.add_within_tick(now, kIteration, {Update::Kind::Signal, sampler.output, {seen.violations, 0}},
                           sampler.net);
    state_.tell_behaviour(
        {Change::Kind::Violation, index(sampler.net), {breach->distance, breach->of_after_limit ? 1U : 0U}});
  }
  state_.store(sampler.state, seen);
}

}  // namespace vsim::runtime::circuit
