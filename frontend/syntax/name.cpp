#include "frontend/syntax/name.h"

#include <utility>

namespace vsim::frontend {

Name NamePool::intern(std::string_view text) {
  const std::size_t hash = std::hash<std::string_view>{}(text);
  Slot& slot = slots_[slot_of(text, hash)];
  if (slot.entry != nullptr) return {slot.entry};
  const Name name{arena_.make(Name::Entry{arena_.copy(text), ++count_})};
  slot = {hash, name.entry};
  if (count_ > slots_.size() / 2) grow();
  return name;
}

Name NamePool::find(std::string_view text) const {
  return {slots_[slot_of(text, std::hash<std::string_view>{}(text))].entry};
}

std::size_t NamePool::slot_of(std::string_view text, std::size_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t index = hash & mask;; index = (index + 1) & mask) {
    const Slot& slot = slots_[index];
    if (slot.entry == nullptr || (slot.hash == hash && slot.entry->text == text)) return index;
  }
}

void NamePool::grow() {
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(slots_.size() * 2));
  for (const Slot& slot : old) {
    if (slot.entry != nullptr) slots_[slot_of({}, slot.hash)] = slot;
  }
}

}  // namespace vsim::frontend
