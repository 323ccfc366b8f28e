// A process without edges is plain logic, with a latch for the bits that some path leaves unassigned.
#include <fmt/core.h>

#include "frontend/synthesis/process_cells.h"
#include "frontend/synthesis/refusal.h"
#include "frontend/synthesis/sensitivity.h"
#include "frontend/synthesis/symbolic_run.h"

namespace vsim::frontend::synthesis {
namespace {

/// At most 64 bits that the process assigns.
struct Output {
  SignalWord word;
  Timing timing;
  Segment segment;
};

std::vector<Output> outputs_of(const ModuleContext& context, Variables& variables) {
  if (const std::set<ir::SignalId> mixed = variables.mixed_signals(); !mixed.empty()) {
    throw Refusal{
        fmt::format("assigns `{}` with different timings and no clock", context.module[*mixed.begin()].name)};
  }
  std::vector<Output> outputs;
  for (const auto& [key, slot] : variables.slots()) {
    if (context.storage_of(key.first.first) == Storage::Scratch) continue;
    for (const Segment& segment : variables.paths().assigned(slot)) {
      for (std::uint32_t from = segment.offset; from < segment.end(); from += ir::kWordBits) {
        outputs.push_back(
            {key.first, key.second, segment.part(from, std::min(from + ir::kWordBits, segment.end()))});
      }
    }
  }
  return outputs;
}

/// Whether the cells would assign something new although the process has not yet run.
bool acts_while_asleep(const Sensitivity& sensitivity, const Segment& segment, const Bits& initial) {
  const Bits enable = sensitivity.while_asleep(segment.enable);
  return enable.empty() || (enable.is_ones() && sensitivity.while_asleep(segment.value) != initial);
}

/// `awake` is a further condition for the assignment.
Bits variable_value(const ModuleContext& context, const Output& output, const Bits& initial,
                    const Bits& awake) {
  const Operators& operators = context.operators;
  const Segment& segment = output.segment;
  const Bits value =
      segment.enable.is_ones()
          ? operators.select(awake, initial, segment.value)
          : context.cells().latch(awake.is_ones() ? segment.enable : operators.bit_and(awake, segment.enable),
                                  segment.value, initial.pieces()[0].constant);
  if (output.timing.blocking) return value;
  const Bits updated = context.cells().transport(value, output.timing.delay);
  if (initial.is_all(ir::Bit::X)) return updated;
  return operators.select(context.cells().transport(Bits::ones(1), output.timing.delay), initial, updated);
}

}  // namespace

void add_combinational_cells(const ModuleContext& context, const ir::Statement& event_control,
                             bool runs_at_start) {
  Variables variables(context, Activation::Combinational);
  SymbolicRun(context, variables).run(context.module.code.children(event_control)[0]);
  const std::vector<Output> outputs = outputs_of(context, variables);

  SignalBitSet own;
  std::vector<Bits> results;
  for (const auto& [word, timing, segment] : outputs) {
    if (timing.blocking) own.insert(word, segment.offset, segment.width);
    results.push_back(segment.enable);
    results.push_back(segment.value);
  }
  Sensitivity sensitivity(context, event_control, std::move(own));
  sensitivity.check_covers(results);
  const Bits awake = runs_at_start ? Bits::ones(1) : sensitivity.awake();

  for (const Output& output : outputs) {
    const Segment& segment = output.segment;
    const Bits initial = context.initial_value(output.word).slice(segment.offset, segment.width);
    const Bits value = variable_value(
        context, output, initial, acts_while_asleep(sensitivity, segment, initial) ? awake : Bits::ones(1));
    context.cells().drive(output.word.first, output.word.second, segment.offset, value);
  }
  for (const auto& [variable, flag] : variables.first_pulses().flags(awake))
    context.cells().drive(context.pulse_flag_of(variable), 0, 0, flag);
}

}  // namespace vsim::frontend::synthesis
