#include "runtime/circuit/element_array.h"

#include <algorithm>

namespace vsim::runtime::circuit {
namespace {

using codegen::Element;
using ir::Tick;
using ir::Word;

Tick longest_element_delay(const codegen::Program& program) {
  Tick longest = 0;
  for (const ir::Delay& delay : program.delays)
    longest = std::max({longest, delay.rise, delay.fall, delay.turn_off});
  for (const ir::PathSet& set : program.path_sets) {
    for (const ir::ModulePath& path : set.paths) longest = std::max(longest, std::ranges::max(path.delays));
  }
  return std::min(longest, codegen::kLongestGateDelay);
}

Tick inertial_delay(const ir::Delay& delay, Word to, unsigned width) {
  if (to == Word{}) return delay.fall;
  if (to == Word::all_z(width)) return delay.turn_off;
  return width == 1 && to.unknown != 0 ? std::min({delay.rise, delay.fall, delay.turn_off}) : delay.rise;
}

}  // namespace

ElementArray::ElementArray(LpState& state) : state_(state), wheel_(longest_element_delay(state.program)) {}

void ElementArray::evaluate(VirtualTime now) {
  state_.dirty_elements.drain([&](std::uint32_t index) {
    const Element& element = state_.program.elements[index];
    switch (element.kind) {
      case Element::Kind::Historian: return note_history(element, now.tick);
      case Element::Kind::Path: return woken_paths_.push_back(index);
      default: return evaluate(index, now);
    }
  });
  // Paths wait until the histories are up to date.
  for (const std::uint32_t index : woken_paths_) evaluate(index, now);
  woken_paths_.clear();
}

void ElementArray::evaluate(std::uint32_t index, VirtualTime now) {
  const codegen::Program& program = state_.program;
  const Element& element = program.elements[index];
  state_.work += 20;

  const Word input = state_.read(program.places[element.inputs.first]);
  if (input == codegen::load<Element::State>(state_.arena, element.state).target) return;
  state_.store(element.state + offsetof(Element::State, target), input);

  const Update copy{Update::Kind::Copy, index, input};
  if (element.kind == Element::Kind::Feedback) {
    state_.add_within_tick(now, kPass, copy, element.net);
  } else if (element.kind == Element::Kind::Transport) {
    const Tick delay = program.delays[element.timing].rise;
    if (delay == 0) state_.add_within_tick(now, kRound, copy, element.net);
    if (delay != 0) state_.agenda.add(first_update_of_tick(now.tick + delay), copy, state_.journal);
  } else if (const Word output = state_.read(program.signals[element.output].place); input != output) {
    schedule(index, input,
             element.kind == Element::Kind::Path
                 ? path_delay(element, output.bit(0), input.bit(0), now.tick)
                 : inertial_delay(program.delays[element.timing], input, element.width),
             now);
  }
}

void ElementArray::schedule(std::uint32_t index, Word target, Tick delay, VirtualTime now) {
  const Element& element = state_.program.elements[index];
  state_.store(element.state, Element::State{target, now.tick + delay});
  const Update due{Update::Kind::ElementDue, index, {}};
  if (delay == 0) {
    state_.add_within_tick(now, kPass, due, element.net);
  } else if (wheel_.reaches(delay)) {
    wheel_.at(now.tick + delay).push(index);
  } else {
    state_.agenda.add(start_of_tick(now.tick + delay), due, state_.journal);
  }
}

void ElementArray::note_history(const Element& historian, Tick now) {
  const codegen::Code before = state_.arena[historian.state + offsetof(Element::InputHistory, value)];
  const codegen::Code after = state_.arena[state_.program.places[historian.inputs.first].slot];
  if (before == after) return;
  state_.store(historian.state,
               Element::InputHistory{now, ir::edge(codegen::bit_of(before), codegen::bit_of(after)), after});
}

Tick ElementArray::path_delay(const Element& element, ir::Bit from, ir::Bit to, Tick now) const {
  const auto history = [&](std::size_t input) {
    return codegen::load<Element::InputHistory>(state_.arena,
                                                state_.program.places[element.inputs.first + input].slot);
  };
  const auto is_conditional = [](const ir::ModulePath& path) {
    return path.condition != ir::ModulePath::kAlways && path.condition != ir::ModulePath::kIfNone;
  };
  const auto has_edge = [&](const ir::ModulePath& path) {
    return path.edges == ir::kAnyEdge || (path.edges & history(path.source).last_edge) != 0;
  };
  const auto holds = [&](const ir::ModulePath& path) {
    return is_conditional(path) && has_edge(path) && history(path.condition).value != 0;
  };
  const std::vector<ir::ModulePath>& paths = state_.program.path_sets[element.timing].paths;
  const auto is_enabled = [&](const ir::ModulePath& path) {
    if (is_conditional(path)) return holds(path);
    const auto overrules = [&](const ir::ModulePath& other) {
      return other.source == path.source && holds(other);
    };
    return has_edge(path) &&
           (path.condition == ir::ModulePath::kAlways || std::ranges::none_of(paths, overrules));
  };

  bool found = false;
  Tick latest = 0;
  Tick shortest = 0;
  for (const ir::ModulePath& path : paths) {
    const Tick changed_at = history(path.source).changed_at;
    if (changed_at < latest || !is_enabled(path)) continue;
    const Tick delay = path.delays[4 * static_cast<unsigned>(from) + static_cast<unsigned>(to)];
    shortest = found && changed_at == latest ? std::min(shortest, delay) : delay;
    latest = changed_at;
    found = true;
  }
  return std::max(latest + shortest, now) - now;
}

void ElementArray::resume() {
  state_.dirty_elements.drain([&](std::uint32_t index) {
    const Element& element = state_.program.elements[index];
    state_.store(element.state, Element::State{state_.read(state_.program.signals[element.output].place)});
  });
}

void ElementArray::apply() {
  const Tick now = wheel_.next();
  wheel_.take([&](std::span<const std::uint32_t> due) {
    state_.journal.add_bytes(Journal::Kind::ElementTick, now, std::as_bytes(due));
    for (const std::uint32_t index : due) apply_if_due(index, now);
  });
}

void ElementArray::apply_if_due(std::uint32_t index, Tick now) {
  const auto pending = codegen::load<Element::State>(state_.arena, state_.program.elements[index].state);
  if (pending.due == now) set_output(index, pending.target);
}

void ElementArray::set_output(std::uint32_t index, Word value) {
  const Element& element = state_.program.elements[index];
  if (state_.set(element.output, value) && element.counted) ++state_.events;
}

}  // namespace vsim::runtime::circuit
