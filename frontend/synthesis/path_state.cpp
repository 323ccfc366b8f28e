#include "frontend/synthesis/path_state.h"

#include <algorithm>
#include <set>

namespace vsim::frontend::synthesis {
namespace {

/// The first segment of the slot that ends after bit `from`, or the first of a later slot.
template <class Layer>
auto first_reaching(Layer& layer, SlotId slot, std::uint32_t from) {
  auto entry = layer.lower_bound({slot, from});
  if (entry == layer.begin()) return entry;
  const auto before = std::prev(entry);
  return before->first.first == slot && before->second.end() > from ? before : entry;
}

const Segment* segment_at(const PathState::Layer& layer, SlotId slot, std::uint32_t position) {
  const auto entry = first_reaching(layer, slot, position);
  return entry != layer.end() && entry->first <= std::pair(slot, position) ? &entry->second : nullptr;
}

bool can_join(const Segment& low, const Segment& high) {
  return low.end() == high.offset && low.enable == high.enable && low.value.empty() == high.value.empty();
}

void join(Segment& low, const Segment& high) {
  low.width += high.width;
  low.value.append(high.value);
}

void push_joined(std::vector<Segment>& segments, Segment next) {
  if (!segments.empty() && can_join(segments.back(), next)) {
    join(segments.back(), next);
  } else {
    segments.push_back(std::move(next));
  }
}

}  // namespace

Segment Segment::part(std::uint32_t from, std::uint32_t to) const {
  return {from, to - from, enable, value.empty() ? value : value.slice(from - offset, to - from)};
}

SlotId PathState::add_slot(Bits held) {
  slots_.push_back({std::move(held)});
  return SlotId{static_cast<std::uint32_t>(slots_.size() - 1)};
}

/// Looks in the lowest `layer_count` layers, from the top.
void PathState::collect(std::size_t layer_count, SlotId slot, std::uint32_t from, std::uint32_t to,
                        std::vector<Segment>& found) {
  if (from == to) return;
  if (layer_count == 0) {
    Slot& start = slots_[static_cast<std::uint32_t>(slot)];
    if (start.held.empty()) return push_joined(found, {from, to - from, Bits::zeros(1), {}});
    start.was_held = true;
    return push_joined(found, {from, to - from, Bits::ones(1), start.held.slice(from, to - from)});
  }
  const Layer& layer = layers_[layer_count - 1];
  for (auto entry = first_reaching(layer, slot, from);
       entry != layer.end() && entry->first < std::pair(slot, to); ++entry) {
    const Segment& segment = entry->second;
    const std::uint32_t start = std::max(from, segment.offset);
    collect(layer_count - 1, slot, from, start, found);
    from = std::min(to, segment.end());
    push_joined(found, segment.part(start, from));
  }
  collect(layer_count - 1, slot, from, to, found);
}

std::vector<Segment> PathState::read(SlotId slot, std::uint32_t offset, std::uint32_t width) {
  std::vector<Segment> found;
  collect(layers_.size(), slot, offset, offset + width, found);
  return found;
}

void PathState::store(SlotId slot, Segment segment) {
  Layer& layer = layers_.back();
  const std::uint32_t from = segment.offset;
  const std::uint32_t to = segment.end();
  auto entry = first_reaching(layer, slot, from);
  while (entry != layer.end() && entry->first < std::pair(slot, to)) {
    const Segment old = std::move(entry->second);
    entry = layer.erase(entry);
    if (old.offset < from) layer.emplace(std::pair(slot, old.offset), old.part(old.offset, from));
    if (old.end() > to) layer.emplace(std::pair(slot, to), old.part(to, old.end()));
  }
  layer.emplace(std::pair(slot, from), std::move(segment));
}

void PathState::write(SlotId slot, std::uint32_t offset, const Bits& value) {
  store(slot, {offset, value.width(), Bits::ones(1), value});
}

void PathState::write_if(const Bits& condition, SlotId slot, std::uint32_t offset, const Bits& value) {
  if (condition.is_ones()) return write(slot, offset, value);
  if (condition.is_constant()) return;
  for (Segment& segment : read(slot, offset, value.width())) {
    const Bits part = value.slice(segment.offset - offset, segment.width);
    segment.value = segment.value.empty() ? part : operators_.select(condition, segment.value, part);
    segment.enable = segment.enable.is_zero() ? condition : operators_.bit_or(segment.enable, condition);
    store(slot, std::move(segment));
  }
}

void PathState::write_masked(const Bits& mask, SlotId slot, std::uint32_t offset, const Bits& value) {
  for (const Segment& segment : read(slot, offset, value.width())) {
    const Bits conditions = mask.slice(segment.offset - offset, segment.width);
    const Bits part = value.slice(segment.offset - offset, segment.width);
    if (segment.enable.is_ones()) {
      write(slot, segment.offset, operators_.blend(conditions, segment.value, part));
      continue;
    }
    for (std::uint32_t bit = 0; bit < segment.width; ++bit) {
      write_if(conditions.bit(bit), slot, segment.offset + bit, part.bit(bit));
    }
  }
}

void PathState::forget(SlotId slot) {
  Layer& layer = layers_.back();
  layer.erase(layer.lower_bound({slot, 0}), layer.upper_bound({slot, ~std::uint32_t{0}}));
}

PathState::Layer PathState::leave_arm() {
  Layer layer = std::move(layers_.back());
  layers_.pop_back();
  return layer;
}

void PathState::merge(const Choice& choice, std::span<const Layer> arms) {
  std::map<SlotId, std::set<std::uint32_t>> cuts;
  for (const Layer& arm : arms) {
    for (const auto& [key, segment] : arm) cuts[key.first].insert({segment.offset, segment.end()});
  }
  for (const auto& [slot, positions] : cuts) {
    merge_slot(choice, arms, slot, std::vector(positions.begin(), positions.end()));
  }
}

// Neighbouring bits that the same arms assign in the same way go through the same cells, as one run.
void PathState::merge_slot(const Choice& choice, std::span<const Layer> arms, SlotId slot,
                           std::span<const std::uint32_t> cuts) {
  std::vector<Segment> run;
  std::vector<bool> run_changes;
  for (std::size_t cut = 0; cut + 1 < cuts.size(); ++cut) {
    const std::uint32_t from = cuts[cut];
    const std::uint32_t width = cuts[cut + 1] - from;
    std::vector<bool> changes;
    for (const Layer& arm : arms) changes.push_back(segment_at(arm, slot, from) != nullptr);
    const auto count = static_cast<std::size_t>(std::count(changes.begin(), changes.end(), true));
    if (count == 0) continue;

    for (const Segment& before :
         count < arms.size() ? read(slot, from, width) : std::vector{Segment{from, width}}) {
      std::vector<Segment> next;
      for (const Layer& arm : arms) {
        const Segment* own = segment_at(arm, slot, from);
        next.push_back(own != nullptr ? own->part(before.offset, before.end()) : before);
      }
      if (changes == run_changes && std::ranges::equal(run, next, can_join)) {
        for (std::size_t arm = 0; arm < arms.size(); ++arm) join(run[arm], next[arm]);
        continue;
      }
      if (!run.empty()) merge_run(choice, slot, run);
      run = std::move(next);
      run_changes = changes;
    }
  }
  merge_run(choice, slot, run);
}

void PathState::merge_run(const Choice& choice, SlotId slot, std::span<const Segment> by_arm) {
  std::vector<Bits> enables;
  std::vector<Bits> values;
  for (const Segment& segment : by_arm) {
    enables.push_back(segment.enable);
    values.push_back(segment.value);
  }
  store(slot, {by_arm[0].offset, by_arm[0].width, choose(operators_, choice, enables),
               choose(operators_, choice, values)});
}

std::vector<Segment> PathState::assigned(SlotId slot) const {
  std::vector<Segment> segments;
  const Layer& layer = layers_.front();
  for (auto entry = layer.lower_bound({slot, 0}); entry != layer.end() && entry->first.first == slot;
       ++entry) {
    push_joined(segments, entry->second);
  }
  return segments;
}

}  // namespace vsim::frontend::synthesis
