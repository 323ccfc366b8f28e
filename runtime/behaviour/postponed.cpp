#include "runtime/behaviour/postponed.h"

namespace vsim::runtime::behaviour {

void Postponed::start_monitor(std::uint32_t monitor) {
  if (sites_[monitor].is_exclusive) {
    if (exclusive_ != ir::kNone) states_[exclusive_].is_active = false;
    exclusive_ = monitor;
  }
  states_[monitor].is_active = true;
  print_regardless(monitor);
}

void Postponed::touch_monitor(std::uint32_t monitor) {
  State& state = states_[monitor];
  if (!state.is_active || state.is_due || (monitor == exclusive_ && !enabled_)) return;
  state.is_due = true;
  queue_.push_back({sites_[monitor].print, monitor});
}

void Postponed::enable_monitor(bool enabled) {
  enabled_ = enabled;
  if (enabled && exclusive_ != ir::kNone) print_regardless(exclusive_);
}

void Postponed::print_regardless(std::uint32_t monitor) {
  ++slots_[sites_[monitor].counter].value;
  touch_monitor(monitor);
}

std::optional<codegen::process::Address> Postponed::take() {
  while (taken_ < queue_.size()) {
    const Entry entry = queue_[taken_++];
    if (entry.monitor == ir::kNone) return entry.print;
    states_[entry.monitor].is_due = false;
    if (states_[entry.monitor].is_active) return entry.print;
  }
  queue_.clear();
  taken_ = 0;
  return std::nullopt;
}

}  // namespace vsim::runtime::behaviour
