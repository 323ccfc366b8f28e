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
    : state_(state),
      blocks_(blocks),
      woken_members_(state.program.samplers.size()),
      has_event_(state.program.sampler_groups.size()),
      udp_memos_(state.program.udps.size()) {
  woken_members_.drain([](std::uint32_t) {});
}

void SamplerArray::sample(VirtualTime now) {
  const codegen::Program& program = state_.program;
  triggered_.clear();
  state_.dirty_samplers.drain([&](std::uint32_t index) {
    const Sampler& sampler = program.samplers[index];
    const bool is_member = sampler.group != Sampler::kNoGroup;
    state_.work += 10;
    switch (sampler.kind) {
      case Sampler::Kind::Bank:
        if (is_triggered(sampler, program.banks[sampler.detail].clocking)) triggered_.push_back(index);
        break;
      case Sampler::Kind::MemoryPort:
        if (is_triggered(sampler, program.memory_ports[sampler.detail].clocking)) triggered_.push_back(index);
        break;
      case Sampler::Kind::Udp: is_member ? woken_members_.add(index) : sample_udp(sampler, now); break;
      case Sampler::Kind::Check: is_member ? woken_members_.add(index) : sample_check(sampler, now); break;
      case Sampler::Kind::Clock: watch_clock(sampler); break;
      case Sampler::Kind::Reference: watch_reference(sampler, now.tick); break;
      case Sampler::Kind::Twins: watch_twins(sampler, now); break;
    }
  });
  sample_members(now);
  if (triggered_.empty()) return;
  blocks_.run_lazy();
  // Of two writes to one word the later port must win.
  if (!std::ranges::is_sorted(triggered_)) std::ranges::sort(triggered_);
  for (const std::uint32_t index : triggered_) {
    const Sampler& sampler = program.samplers[index];
    sampler.kind == Sampler::Kind::Bank ? sample_bank(sampler, now) : sample_memory_ports(sampler, now);
  }
}

void SamplerArray::resume() {
  const codegen::Program& program = state_.program;
  state_.dirty_samplers.drain([&](std::uint32_t index) {
    const Sampler& sampler = program.samplers[index];
    for (std::uint32_t input = 0; input < sampler.inputs.count; ++input) take_edge(sampler, input);
    if (sampler.kind != Sampler::Kind::Udp) return;
    state_.arena[sampler.state] = state_.arena[program.signals[sampler.output].place.slot];
    if (sampler.group != Sampler::kNoGroup) set_restless(index, true);
  });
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

void SamplerArray::sample_memory_ports(const Sampler& sampler, VirtualTime now) {
  for (std::uint32_t index = sampler.detail; index < sampler.detail + sampler.port_count; ++index) {
    const codegen::MemoryPort& port = state_.program.memory_ports[index];
    const std::uint64_t mask = ir::word::ones(state_.read(port.mask));
    if (mask == 0) continue;
    const ir::Word address = state_.read(port.address);
    if (address.unknown != 0 || address.value >= port.size) continue;
    const Update write{Update::Kind::SendWrite, index, state_.read(port.data)};
    if (ByteBuffer* rest = schedule(port.clocking, write, sampler.net, now))
      rest->put(MemoryPlace{address.value, mask});
  }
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

bool SamplerArray::take_event(const Sampler& sampler, std::uint32_t input) {
  const ir::TimingCheck& check = state_.program.checks[sampler.detail];
  const codegen::Place condition = state_.program.places[sampler.inputs.first + 2 + input];
  return (take_edge(sampler, input) & (input == 0 ? check.reference_edges : check.data_edges)) != 0 &&
         state_.arena[condition.slot] == 1;
}

void SamplerArray::sample_check(const Sampler& sampler, VirtualTime now) {
  const bool reference = take_event(sampler, 0);
  const bool data = take_event(sampler, 1);
  if (reference || data)
    move_check(sampler, codegen::load<CheckState>(state_.arena, sampler.state), reference, data, now);
}

void SamplerArray::move_check(const Sampler& sampler, CheckState seen, bool reference, bool data,
                              VirtualTime now) {
  if (const auto breach =
          check_events(state_.program.checks[sampler.detail], seen, reference, data, now.tick)) {
    seen.violations = (seen.violations + 1) & ir::low_mask(32);
    state_.add_within_tick(now, kIteration, {Update::Kind::Signal, sampler.output, {seen.violations, 0}},
                           sampler.net);
    state_.tell_behaviour(
        {Change::Kind::Violation, index(sampler.net), {breach->distance, breach->of_after_limit ? 1U : 0U}});
  }
  state_.store(sampler.state, seen);
}

void SamplerArray::watch_clock(const Sampler& watcher) {
  const Code level = state_.arena[state_.program.places[watcher.inputs.first + watcher.clock_pin].slot];
  const bool is_clean = (level | state_.arena[watcher.seen + watcher.clock_pin]) <= 1;
  stirred_groups_.push_back(watcher.group);
  wake_members(state_.program.sampler_groups[watcher.group], !is_clean);
}

void SamplerArray::watch_reference(const Sampler& watcher, Tick now) {
  if (!take_event(watcher, 0)) return;
  state_.store(watcher.state + offsetof(CheckState, reference_at), now);
  has_event_[watcher.group] = true;
  stirred_groups_.push_back(watcher.group);
  wake_members(state_.program.sampler_groups[watcher.group], false);
}

void SamplerArray::watch_twins(const Sampler& watcher, VirtualTime now) {
  const bool reference = take_event(watcher, 0);
  const bool data = take_event(watcher, 1);
  if (!reference && !data) return;
  const auto before = codegen::load<CheckState>(state_.arena, watcher.state);
  CheckState after = before;
  if (check_events(state_.program.checks[watcher.detail], after, reference, data, now.tick)) {
    for (const Sampler& twin :
         state_.program.sampler_groups[watcher.group].members.of(state_.program.samplers)) {
      const std::uint64_t violations = codegen::load<CheckState>(state_.arena, twin.state).violations;
      move_check(twin, {before.reference_at, before.data_at, violations}, reference, data, now);
    }
  }
  state_.store(watcher.state, after);
}

void SamplerArray::wake_members(const codegen::SamplerGroup& group, bool all) {
  for (std::uint32_t first = 0; first < group.members.count; first += ir::kWordBits) {
    std::uint64_t members = all ? ir::low_mask(group.members.count - first)
                                : codegen::load<std::uint64_t>(state_.arena, group.restless + first / 8);
    for (; members != 0; members &= members - 1)
      woken_members_.add(group.members.first + first + std::countr_zero(members));
  }
}

void SamplerArray::set_restless(std::uint32_t member, bool is_restless) {
  const codegen::SamplerGroup& group = state_.program.sampler_groups[state_.program.samplers[member].group];
  const std::uint32_t position = member - group.members.first;
  const codegen::Slot slot = group.restless + position / ir::kWordBits * sizeof(std::uint64_t);
  const std::uint64_t bit = std::uint64_t{1} << position % ir::kWordBits;
  state_.store(slot, (codegen::load<std::uint64_t>(state_.arena, slot) & ~bit) | (is_restless ? bit : 0));
}

void SamplerArray::sample_members(VirtualTime now) {
  const codegen::Program& program = state_.program;
  woken_members_.drain([&](std::uint32_t index) {
    const Sampler& member = program.samplers[index];
    const Sampler& watcher = program.samplers[program.sampler_groups[member.group].watcher];
    if (watcher.kind == Sampler::Kind::Twins) return;
    const bool is_restless = member.kind == Sampler::Kind::Udp ? sample_clocked_udp(member, watcher, now)
                                                               : sample_window(member, watcher, now);
    set_restless(index, is_restless);
    state_.work += 15;
  });
  for (const std::uint32_t group : stirred_groups_) {
    const Sampler& watcher = program.samplers[program.sampler_groups[group].watcher];
    if (watcher.kind == Sampler::Kind::Clock) take_edge(watcher, watcher.clock_pin);
    has_event_[group] = false;
  }
  stirred_groups_.clear();
}

bool SamplerArray::sample_clocked_udp(const Sampler& member, const Sampler& watcher, VirtualTime now) {
  // A member sleeps through edges, so its own record of the clock is only scratch.
  Code& clock = state_.arena[member.seen + member.clock_pin];
  clock = state_.arena[watcher.seen + watcher.clock_pin];
  sample_udp(member, now);
  const Code value = state_.arena[member.state];
  const auto moves_on_edge_to = [&](Code level) {
    clock = level;
    return next_udp_state(member, value, member.clock_pin, level ^ 1) != value;
  };
  return moves_on_edge_to(1) || moves_on_edge_to(0);
}

bool SamplerArray::sample_window(const Sampler& member, const Sampler& watcher, VirtualTime now) {
  const bool data = take_event(member, 1);
  auto seen = codegen::load<CheckState>(state_.arena, member.state);
  seen.reference_at = codegen::load<CheckState>(state_.arena, watcher.state).reference_at;
  if (data || has_event_[member.group]) move_check(member, seen, has_event_[member.group], data, now);
  return data || (seen.data_at != CheckState::kNotYet &&
                  now.tick - seen.data_at <= state_.program.checks[member.detail].before);
}

}  // namespace vsim::runtime::circuit
