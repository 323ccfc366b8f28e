#include "frontend/synthesis/first_pulses.h"

namespace vsim::frontend::synthesis {

void FirstPulses::note_write(ir::SignalId variable, std::uint32_t offset, const Bits& value,
                             const Bits& mask) {
  if (!context_.pulsing_signals.contains(variable)) return;
  const Operators& operators = context_.operators;
  const auto [entry, is_new] = slots_.try_emplace(variable);
  if (is_new) entry->second = {paths_.add_slot(Bits::zeros(1)), paths_.add_slot(Bits::zeros(1))};
  const auto [has_left, has_returned] = entry->second;
  // Any other initial value is itself a change.
  const Bits first = context_.early_signals.contains(variable)
                         ? context_.initial_value({variable, 0}).slice(offset, value.width())
                         : Bits::unknown(value.width());
  const Bits is_first = operators.equal(ir::CellKind::CaseEqual,
                                        mask.empty() ? value : operators.blend(mask, first, value), first);
  paths_.write(has_returned, 0,
               operators.bit_or(value_of(has_returned), operators.bit_and(value_of(has_left), is_first)));
  paths_.write(has_left, 0, operators.bit_or(value_of(has_left), operators.bit_not(is_first)));
}

std::vector<std::pair<ir::SignalId, Bits>> FirstPulses::flags(const Bits& has_run) {
  const Operators& operators = context_.operators;
  std::vector<std::pair<ir::SignalId, Bits>> found;
  for (const auto& [variable, slots] : slots_) {
    if (value_of(slots.has_returned).is_zero()) continue;
    // Leaving is enough, and takes less logic: after the usual default assignment it takes none.
    const Bits pulses = operators.bit_and(has_run, value_of(slots.has_left));
    found.emplace_back(variable, operators.select(pulses, Bits::unknown(1), Bits::ones(1)));
  }
  return found;
}

}  // namespace vsim::frontend::synthesis
