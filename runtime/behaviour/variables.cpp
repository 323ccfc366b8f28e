#include "runtime/behaviour/variables.h"

#include <algorithm>
#include <bit>

namespace vsim::runtime::behaviour {

using codegen::process::kNoSlot;
using codegen::process::Layout;
using codegen::process::Sensor;

Variables::Variables(const ir::Behaviour& behaviour, const codegen::process::Program& program,
                     std::span<ir::Word> slots, Threads& threads)
    : behaviour_(behaviour),
      layouts_(program.variables),
      sensors_(program.sensors),
      slots_(slots),
      threads_(threads),
      states_(layouts_.size()) {
  std::uint32_t sensor = 0;
  for (std::uint32_t variable = 0; variable < states_.size(); ++variable) {
    states_[variable].first_sensor = sensor;
    while (sensor < sensors_.size() && sensors_[sensor].variable == variable) ++sensor;
    states_[variable].end_sensor = sensor;
    const Layout& place = layouts_[variable];
    if (place.slot != kNoSlot) {
      states_[variable].words = &slots_[place.slot];
      continue;
    }
    for (const ir::Word word : starting_words(variable)) special(variable).lanes.emplace_back(word);
  }
  for (const ir::MemoryBinding& memory : behaviour.memories) special(index(memory.variable)).is_shared = true;
  for (const Special& each : specials_) review(each.variable);
}

std::span<const ir::Word> Variables::starting_words(std::uint32_t variable) const {
  const std::uint32_t initial = behaviour_.variables[variable].initial;
  if (initial != ir::kNone) return behaviour_.code.constants[initial].words;
  return slots_.subspan(layouts_[variable].blank, layouts_[variable].words);
}

Variables::Special& Variables::special(std::uint32_t variable) {
  if (states_[variable].special == ir::kNone) {
    states_[variable].special = static_cast<std::uint32_t>(specials_.size());
    specials_.push_back({.variable = variable});
  }
  return specials_[states_[variable].special];
}

void Variables::review(std::uint32_t variable) {
  Special& extra = special(variable);
  std::erase_if(extra.overrides, [](const Override& each) { return each.is_idle(); });
  states_[variable].is_special = extra.is_shared || !extra.lanes.empty() || !extra.overrides.empty();
}

ir::Word Variables::read_sparse(const State& state, std::uint64_t word) const {
  const std::vector<ir::MemoryImage>& lanes = specials_[state.special].lanes;
  return lanes.size() == 1 ? lanes[0].read(word) : lanes[word % lanes.size()].read(word / lanes.size());
}

void Variables::read_element(std::uint32_t variable, std::uint64_t element, ir::Word* out) const {
  const Layout& place = layouts_[variable];
  for (std::uint32_t word = 0; word < place.words; ++word) {
    out[word] =
        element < place.elements ? read(variable, element * place.words + word) : slots_[place.blank + word];
  }
}

void Variables::store_element(std::uint32_t variable, std::uint64_t element,
                              std::span<const ir::Word> value) {
  const Layout& place = layouts_[variable];
  for (std::uint32_t word = 0; word < place.words; ++word) {
    const std::uint64_t mask = ir::low_mask(place.width - word * ir::kWordBits);
    store({value[word], mask, element * place.words + word, variable});
  }
}

void Variables::store_specially(const Update& update) {
  if (specials_[states_[update.variable].special].is_shared) shared_writes_.push_back(update);
  receive(update);
}

void Variables::receive(const Update& update) {
  State& state = states_[update.variable];
  if (!state.is_special) return change(state, state.words[update.word], update);
  std::vector<Override>& overrides = specials_[state.special].overrides;
  const auto held = std::ranges::find(overrides, update.word, &Override::word);
  change_anywhere(held == overrides.end() ? update : held->filter(update));
}

void Variables::change_anywhere(const Update& update) {
  State& state = states_[update.variable];
  if (state.words != nullptr) return change(state, state.words[update.word], update);
  std::vector<ir::MemoryImage>& lanes = specials_[state.special].lanes;
  if (lanes.size() == 1) return change(state, lanes[0].write(update.word), update);
  change(state, lanes[update.word % lanes.size()].write(update.word / lanes.size()), update);
}

void Variables::override(const Update& update, codegen::process::WriteMode mode, std::uint32_t statement) {
  Special& extra = special(update.variable);
  auto held = std::ranges::find(extra.overrides, update.word, &Override::word);
  if (held == extra.overrides.end()) {
    held = extra.overrides.emplace(held, update.word, read(update.variable, update.word),
                                   behaviour_.variables[update.variable].is_image);
  }
  const Update effect = held->apply(update, mode, statement);
  if (extra.is_shared) shared_writes_.push_back(effect);
  change_anywhere(effect);
  review(update.variable);
}

void Variables::reset(std::uint32_t variable) {
  const Layout& place = layouts_[variable];
  for (std::uint64_t element = 0; element < place.elements; ++element) {
    std::copy_n(&slots_[place.blank], place.words, states_[variable].words + element * place.words);
  }
}

void Variables::replay_start(std::uint32_t variable, std::uint64_t word, std::uint64_t mask) {
  const ir::Word after = read(variable, word);
  const ir::Word start = starting_words(variable)[word % layouts_[variable].words];
  const ir::Word before = ir::word::blend(after, start, mask);
  if (before != after) sense(states_[variable], word, before, after);
}

void Variables::sense(const State& state, std::uint64_t word, ir::Word before, ir::Word after) {
  const std::uint64_t flipped = (before.value ^ after.value) | (before.unknown ^ after.unknown);
  for (const Sensor& sensor : sensors_.subspan(state.first_sensor, state.end_sensor - state.first_sensor)) {
    if ((sensor.mask & flipped) == 0 || (sensor.word != word && sensor.word != Sensor::kAnyWord)) continue;
    if (sensor.edges != 0) {
      const int bit = std::countr_zero(sensor.mask);
      if ((sensor.edges & ir::edge(before.bit(bit), after.bit(bit))) == 0) continue;
    }
    if (sensor.counter != kNoSlot) ++slots_[sensor.counter].value;
    if (threads_.is_awaited(sensor.trigger)) threads_.fire(sensor.trigger);
  }
}

void Variables::report_changes(std::uint32_t variable) {
  State& state = states_[variable];
  if (state.awaits_change || !state.is_reported) changed_.push_back(variable);
  state.is_reported = true;
  state.awaits_change = false;
}

// The dense values are saved with all the other slots. A new LP counts every reported variable as changed.
void Variables::transfer_with(Saver& saver) const {
  saver(shared_writes_, specials_.size());
  for (const Special& extra : specials_) {
    saver(extra.variable, extra.overrides);
    for (const ir::MemoryImage& lane : extra.lanes) {
      saver(lane.pages().size());
      for (const auto& [number, page] : lane.pages()) saver(number, *page);
    }
  }
}

void Variables::transfer_with(Loader& loader) {
  loader(shared_writes_);
  for (auto count = loader.reader.get<std::size_t>(); count > 0; --count) {
    Special& extra = special(loader.reader.get<std::uint32_t>());
    loader(extra.overrides);
    for (ir::MemoryImage& lane : extra.lanes) {
      for (auto pages = loader.reader.get<std::size_t>(); pages > 0; --pages) {
        loader(lane.page(loader.reader.get<std::uint64_t>()));
      }
    }
    review(extra.variable);
  }
}

}  // namespace vsim::runtime::behaviour
