#include "runtime/behaviour/tracer.h"

#include <algorithm>

#include "ir/code_walk.h"

namespace vsim::runtime::behaviour {

void Tracer::start() {
  if (is_on_) return;
  is_on_ = true;
  links_.send_start_trace();
  const ir::Behaviour& behaviour = design_.behaviour;
  watches_.resize(behaviour.variables.size());
  for (const ir::HeldSignal& held : design_.names.held) {
    if (behaviour.variables[held.variable].is_array()) continue;
    watches_[held.variable].is_named = true;
    state_.variables.report_changes(held.variable);
  }
  for (const ir::OutputBinding& output : behaviour.outputs) note_change(index(output.variable));
  for (const codegen::process::Start& start : state_.program.starts)
    starts_.push_back({.variables = named_writes(start)});
}

std::vector<std::uint32_t> Tracer::named_writes(const codegen::process::Start& start) const {
  const ir::Behaviour& behaviour = design_.behaviour;
  const bool is_process = start.process != ir::kNone;
  ir::AccessRoots roots{.follow_calls = true};
  if (is_process) {
    roots.statements = {&behaviour.processes[start.process].body, 1};
  } else {
    roots.values = {&behaviour.assignments[start.assignment].value, 1};
  }
  std::vector<ir::SignalId> writes = find_accesses(behaviour.code, behaviour.subroutines, roots).writes;
  if (!is_process) writes.push_back(behaviour.assignments[start.assignment].target);
  std::vector<std::uint32_t> named;
  for (const ir::SignalId variable : writes) {
    if (watches_[index(variable)].is_named) named.push_back(index(variable));
  }
  return named;
}

void Tracer::emit(Step& step) {
  for (const std::uint32_t start : ran_) {
    starts_[start].has_run = false;
    for (const std::uint32_t variable : starts_[start].variables) trace_variable(variable);
  }
  for (const std::uint32_t variable : noted_) {
    watches_[variable].is_noted = false;
    if (watches_[variable].is_named) trace_variable(variable);
    links_.trace_nets_of(variable, writer_);
  }
  ran_.clear();
  noted_.clear();
  if (!writer_.record.empty()) step.emit(writer_.record.bytes());
  writer_.record.clear();
}

void Tracer::trace_variable(std::uint32_t variable) {
  const std::span value(state_.variables.dense_words(variable), state_.variables.layout(variable).words);
  std::vector<ir::Word>& traced = watches_[variable].traced;
  if (std::ranges::equal(value, traced)) return;
  traced.assign(value.begin(), value.end());
  constexpr ir::Word kFired{1, 0};
  writer_.variable(variable, design_.behaviour.variables[variable].is_event ? std::span(&kFired, 1) : value);
}

void Tracer::transfer_with(Saver& saver) const {
  saver(is_on_, ran_, noted_);
  for (const Watch& watch : watches_) saver(watch.traced);
  put_sequence(saver.buffer, writer_.record.bytes());
}

void Tracer::transfer_with(Loader& loader) {
  if (loader.reader.get<bool>()) start();
  loader(ran_, noted_);
  for (Watch& watch : watches_) {
    watch.is_noted = false;
    loader(watch.traced);
  }
  for (const std::uint32_t start : ran_) starts_.at(start).has_run = true;
  for (const std::uint32_t variable : noted_) watches_.at(variable).is_noted = true;
  writer_.record.append(loader.reader.take(loader.reader.get<std::uint64_t>()));
}

}  // namespace vsim::runtime::behaviour
