#include "runtime/circuit/cell_process.h"

#include <algorithm>

namespace vsim::runtime::circuit {
namespace {

/// The engine gets its thread back after about this many nanoseconds.
constexpr std::uint64_t kLongestRun = 500'000;
constexpr std::uint64_t kStepWork = 15;

}  // namespace

CellProcess::CellProcess(const std::shared_ptr<codegen::Program>& program, codegen::Jit& jit)
    : program_(program),
      state_(*program),
      blocks_(state_, program_, jit),
      gates_(state_),
      elements_(state_),
      samplers_(state_, blocks_),
      tracer_(state_, gates_) {}

void CellProcess::execute(Step& step) {
  state_.events = 0;
  state_.work = 0;
  state_.journal.record_into(step.undo);
  state_.journal.add(Journal::Kind::Progress, 0, [&](ByteBuffer& out) { save_progress(out); });
  if (step.now == VirtualTime{}) {
    for (std::uint32_t out = 0; out < program_->exports.size(); ++out) state_.send_export(out);
  }
  for (const Message& message : step.messages) receive(message.payload);
  if (!bit_lists_.empty()) state_.receive_bits(bit_lists_);
  bit_lists_.clear();
  while (true) {
    next_ = advance_with_lookahead(step);
    if (!state_.outbox.empty()) state_.outbox.flush(step);
    if (next_ >= step.limit || state_.work > kLongestRun) break;
    step.now = sweep(next_, step.limit.tick, false);
  }
  step.events += state_.events;
  step.work += state_.work;
}

void CellProcess::receive(Bytes payload) {
  for (ByteReader in(payload); !in.empty();) {
    const auto change = in.get<Change>();
    if (change.kind == Change::Kind::Net) {
      state_.set(change.target, change.word);
    } else if (change.kind == Change::Kind::Memory) {
      blocks_.write_memory(blocks_.copy_of(ir::MemoryId{change.target}), in.get<MemoryPlace>(), change.word);
    } else if (change.kind == Change::Kind::StartTrace) {
      tracer_.start();
    } else if (change.kind == Change::Kind::Promise) {
      quiet_.take_promise(change);
    } else if (change.kind == Change::Kind::Bits) {
      bit_lists_.push_back(in.take(in.rest().size()));
    }
  }
  tracer_.note_other_change();
}

void CellProcess::run_updates(VirtualTime now) {
  for (ByteReader in(state_.agenda.take(state_.journal)); !in.empty();) {
    const auto update = in.get<Update>();
    switch (update.kind) {
      case Update::Kind::Signal: state_.events += state_.set(update.target, update.word) ? 1 : 0; break;
      case Update::Kind::Copy: elements_.set_output(update.target, update.word); break;
      case Update::Kind::ElementDue: elements_.apply_if_due(update.target, now.tick); break;
      case Update::Kind::Bank: samplers_.update_bank(update.target, in); break;
      case Update::Kind::SendWrite: {
        const codegen::MemoryPort& port = program_->memory_ports[update.target];
        const auto place = in.get<MemoryPlace>();
        samplers_.send_write(port, place, update.word);
        if (port.copy == codegen::MemoryPort::kNotRead) break;
        // Our own copy changes when the others do, so that all order it alike with the behaviour's writes.
        const Update own{Update::Kind::OwnWrite, port.copy, update.word};
        state_.agenda.add(arrival_time(now, true), own, state_.journal).put(place);
        break;
      }
      case Update::Kind::OwnWrite:
        blocks_.write_memory(update.target, in.get<MemoryPlace>(), update.word);
        break;
    }
  }
  tracer_.note_other_change();
}

void CellProcess::apply_due(ir::Tick now) {
  if (gates_.wheel().next() == now) gates_.apply(tracer_.changed_gates());
  if (elements_.wheel().next() == now) {
    elements_.apply();
    tracer_.note_other_change();
  }
}

bool CellProcess::gates_are_alone(ir::Tick from, ir::Tick end) const {
  return std::min({end, elements_.wheel().next(), state_.agenda.next().tick}) - from >= WaveformWords::kTicks;
}

VirtualTime CellProcess::sweep(VirtualTime next, ir::Tick end, bool may_hold_messages) {
  ir::Tick tick = next_due();
  const auto is_plain = [&] { return tick < end && tick < state_.agenda.next().tick; };
  if (next != start_of_tick(tick) || !is_plain() || tracer_.is_on()) return next;
  while (true) {
    if (may_hold_messages && gates_are_alone(tick, end) && gates_.try_leap()) {
      const VirtualTime last{tick + WaveformWords::kTicks - 1, 0, kTimedStep};
      tick = next_due();
      if (!is_plain()) return last;
      continue;
    }
    apply_due(tick);
    const bool has_later_stage = blocks_.run_through(0) != BlockRunner::kNoStage;
    if (has_later_stage || !(may_hold_messages || state_.outbox.empty())) return start_of_tick(tick);
    const VirtualTime settled{tick, 0, kTimedStep};
    gates_.evaluate(tick);
    if (!state_.dirty_elements.empty()) elements_.evaluate(settled);
    state_.work += kStepWork;
    tick = next_due();
    if (!is_plain() || !state_.dirty_samplers.empty() || (!may_hold_messages && state_.work > kLongestRun))
      return settled;
  }
}

VirtualTime CellProcess::settle(VirtualTime now) {
  apply_due(now.tick);
  if (state_.agenda.next() == now) run_updates(now);
  const std::uint64_t stage = blocks_.run_through(now.step);
  if (gates_.unit_delay() || now.step == kTimedStep) gates_.evaluate(now.tick);
  if (now.step == kTimedStep) elements_.evaluate(now);
  if (stage != BlockRunner::kNoStage) return {now.tick, now.phase, stage};
  if (!state_.changed_pins.empty() || !state_.dirty_elements.empty())
    return {now.tick, now.phase, kTimedStep};
  return state_.dirty_samplers.empty() ? kNever : sampling_time(now);
}

VirtualTime CellProcess::advance_with_lookahead(Step& step) {
  VirtualTime next = advance(step.now, step);
  // Nothing arrives in the middle of a later iteration, and what is sent in it arrives at its end.
  if (program_->hears_only_updates && kIteration.of(step.now) != 0 && !is_sampling_time(step.now)) {
    while (next <= sampling_time(step.now)) next = advance(next, step);
  }
  // Waveforms have to be emitted at their true times.
  if (!quiet_.covers(next.tick) || tracer_.is_on()) return next;
  // All LPs start the spell at one time, so that none waits for another's whole spell.
  if (step.now.tick < quiet_.from) return start_of_tick(quiet_.from);
  while (next.tick < quiet_.until()) next = advance(sweep(next, quiet_.until(), true), step);
  return next;
}

VirtualTime CellProcess::advance(VirtualTime now, Step& step) {
  state_.work += kStepWork;
  VirtualTime next = kNever;
  if (!is_sampling_time(now)) {
    next = settle(now);
  } else if (now != end_of_tick(now.tick)) {
    samplers_.sample(now);
  } else {
    if (program_->traces_computed) blocks_.run_lazy();
    tracer_.emit(step);
  }
  if (tracer_.is_on() && tracer_.has_news()) next = std::min(next, end_of_tick(now.tick));
  if (next_due() < next.tick) next = start_of_tick(next_due());
  return std::min(next, state_.agenda.next());
}

void CellProcess::save_progress(ByteBuffer& out) const {
  out.put(next_);
  out.put(quiet_);
  out.put(gates_.wheel().next());
  out.put(elements_.wheel().next());
  state_.save_lists(out);
  tracer_.save(out);
}

void CellProcess::load_progress(ByteReader& in) {
  next_ = in.get<VirtualTime>();
  quiet_ = in.get<QuietSpell>();
  gates_.wheel().restore_next(in.get<ir::Tick>());
  elements_.wheel().restore_next(in.get<ir::Tick>());
  state_.load_lists(in);
  tracer_.load(in);
  blocks_.distrust_lazy_results();
}

void CellProcess::undo(Bytes record) {
  for (ByteReader entries(record); !entries.empty();) {
    const Journal::Entry entry = Journal::take_last(entries);
    switch (entry.kind) {
      case Journal::Kind::Progress: {
        ByteReader in(entry.bytes);
        load_progress(in);
        break;
      }
      case Journal::Kind::Arena:
        std::memcpy(state_.arena + entry.where, entry.bytes.data(), entry.bytes.size());
        break;
      case Journal::Kind::Gates:
      case Journal::Kind::GateTick: gates_.undo(entry); break;
      case Journal::Kind::ElementTick: elements_.wheel().at(entry.where).append(entry.bytes); break;
      case Journal::Kind::ImageWord: blocks_.undo(entry); break;
      case Journal::Kind::AgendaAdded:
      case Journal::Kind::AgendaTaken: state_.agenda.undo(entry); break;
    }
  }
}

void CellProcess::save(ByteBuffer& state) const {
  state_.save_values(state);
  blocks_.save(state);
  gates_.wheel().save(state);
  elements_.wheel().save(state);
  save_progress(state);
}

void CellProcess::load(Bytes state) {
  ByteReader in(state);
  state_.load_values(in);
  blocks_.load(in);
  gates_.wheel().load(in);
  elements_.wheel().load(in);
  load_progress(in);
}

}  // namespace vsim::runtime::circuit
