#include "frontend/synthesis/variables.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/synthesis/refusal.h"

namespace vsim::frontend::synthesis {
namespace {

/// Each port is looked at on every clock edge; beyond this a loop in the behaviour is quicker.
constexpr std::size_t kMostMemoryPorts = 1024;
/// A write at a varying index takes a few cells for each word of an array that is no memory.
constexpr std::uint64_t kMostWordsWrittenByIndex = 64;

Bits same_number(const Operators& operators, const Bits& a, const Bits& b) {
  const std::uint32_t width = std::max(a.width(), b.width());
  return operators.equal(ir::CellKind::CaseEqual, a.resized(width), b.resized(width));
}

/// The word that a constant index names, if any.
std::optional<std::uint64_t> constant_word(const Bits& index, const ir::Signal& array) {
  const std::optional<std::int64_t> word = index.to_integer(false);
  if (!word || static_cast<std::uint64_t>(*word) >= array.word_count()) return std::nullopt;
  return *word;
}

}  // namespace

Variables::Variables(const ModuleContext& context, Activation activation, std::set<ir::SignalId> tracked)
    : context_(context),
      operators_(context.operators),
      activation_(activation),
      tracked_(std::move(tracked)),
      paths_(context.operators) {}

Bits Variables::old_value(SignalWord word, std::uint32_t offset, std::uint32_t width) {
  const ir::Signal& signal = context_.module[word.first];
  if (context_.storage_of(word.first) == Storage::Scratch) {
    throw Refusal{fmt::format("may read what an earlier call left in `{}`", signal.name)};
  }
  if (activation_ == Activation::Combinational && !ir::is_net(signal.kind)) {
    read_before_write_.insert(word, offset, width);
  }
  return Bits::of_signal(word.first, word.second, offset, width);
}

Bits Variables::read(SignalWord word, std::uint32_t offset, std::uint32_t width) {
  const auto slot = slots_.find({word, Timing{}});
  if (slot == slots_.end()) return old_value(word, offset, width);
  Bits value;
  for (const Segment& part : paths_.read(slot->second, offset, width)) {
    if (part.enable.is_ones()) {
      value.append(part.value);
    } else {
      const Bits old = old_value(word, part.offset, part.width);
      value.append(part.value.empty() ? old : operators_.select(part.enable, old, part.value));
    }
  }
  return value;
}

const ir::Signal& Variables::usable_array(ir::SignalId array) const {
  const ir::Signal& signal = context_.module[array];
  if (signal.is_dynamic) throw Refusal{kUsesDynamicArray};
  if (signal.reference != ir::kNone) throw Refusal{"uses an array of another module"};
  return signal;
}

Bits Variables::read_element(ir::SignalId array, const Bits& index, std::uint32_t offset,
                             std::uint32_t width) {
  const ir::Signal& signal = usable_array(array);
  const std::optional<std::uint64_t> word = constant_word(index, signal);
  if (index.is_constant() && !word) return Bits::unknown(width);
  if (context_.storage_of(array) == Storage::Memory) return read_memory(array, index, offset, width);
  if (word) return read({array, *word}, offset, width);

  if (signal.word_count() > kMostPlainWords) {
    throw Refusal{fmt::format("indexes the large array `{}`", signal.name), array};
  }
  std::vector<Bits> entries;
  for (std::uint64_t entry = 0; entry < signal.word_count(); ++entry) {
    entries.push_back(read({array, entry}, offset, width));
  }
  return operators_.pick(index, entries, Bits::unknown(width));
}

Bits Variables::read_memory(ir::SignalId array, const Bits& address, std::uint32_t offset,
                            std::uint32_t width) {
  const std::uint32_t first = offset - offset % ir::kWordBits;
  Bits stored;
  while (first + stored.width() < offset + width)
    stored.append(context_.read_column(array, first + stored.width(), address));
  Bits value = stored.slice(offset - first, width);

  // The memory itself has not yet taken this run's blocking writes.
  for (const MemoryPort& port : ports_) {
    if (port.signal != array || !port.timing.blocking) continue;
    const Bits hits = operators_.bit_and(same_number(operators_, address, port.address),
                                         operators_.in_range(address, context_.module[array].word_count()));
    Bits newer;
    for (const Segment& part : paths_.read(port.slot, offset, width)) {
      const Bits old = value.slice(part.offset - offset, part.width);
      newer.append(part.value.empty()
                       ? old
                       : operators_.select(operators_.bit_and(hits, part.enable), old, part.value));
    }
    value = std::move(newer);
  }
  return value;
}

SlotId Variables::slot_for(SignalWord word, Timing timing) {
  const auto [entry, is_new] = slots_.try_emplace({word, timing});
  if (!is_new) return entry->second;
  const auto [signal, position] = word;
  Bits held;
  if (activation_ == Activation::Clocked && context_.storage_of(signal) == Storage::Bits &&
      !tracked_.contains(signal)) {
    const bool lags = timing.delay != 0 || context_.before_updates.contains(word);
    held = Bits::of_signal(lags ? context_.shadow_of(signal) : signal, position, 0,
                           context_.module[signal].type.width);
  }
  return entry->second = paths_.add_slot(std::move(held));
}

void Variables::apply(SlotId slot, const Update& update, const Bits& condition) {
  if (update.mask.empty()) return paths_.write_if(condition, slot, update.offset, update.value);
  paths_.write_masked(operators_.select(condition, Bits::zeros(update.mask.width()), update.mask), slot,
                      update.offset, update.value);
}

void Variables::write(SignalWord word, const Update& update, const Bits& condition) {
  const ir::Signal& signal = context_.module[word.first];
  const bool is_scratch = context_.storage_of(word.first) == Storage::Scratch;
  if (signal.is_dynamic) throw Refusal{kUsesDynamicArray};
  if (signal.reference != ir::kNone) throw Refusal{"assigns a variable of another module"};
  if (is_scratch && !update.timing.blocking) {
    throw Refusal{fmt::format("makes a nonblocking assignment to the local variable `{}`", signal.name)};
  }
  // Cells would go on to compute with the new value, whereas the process runs once.
  if (update.timing.blocking && read_before_write_.count(word, update.offset, update.value.width()) != 0) {
    throw Refusal{fmt::format("may read `{}` before assigning it", signal.name)};
  }
  const SlotId slot = slot_for(word, update.timing);
  if (is_scratch) scratch_written_.push_back(slot);
  apply(slot, update, condition);
}

void Variables::write_element(ir::SignalId array, const Bits& index, const Update& update) {
  const ir::Signal& signal = usable_array(array);
  const std::optional<std::uint64_t> word = constant_word(index, signal);
  if (index.is_constant() && !word) return;
  const Storage storage = context_.storage_of(array);
  if (storage == Storage::Memory) return write_memory(array, index, update);
  if (word) return write({array, *word}, update);

  if (signal.word_count() > kMostWordsWrittenByIndex ||
      (storage == Storage::Bits && activation_ == Activation::Clocked)) {
    throw Refusal{fmt::format("writes the array `{}` at a varying index", signal.name), array};
  }
  for (std::uint64_t entry = 0; entry < signal.word_count(); ++entry) {
    write({array, entry}, update, same_number(operators_, index, Bits::number(entry, ir::kWordBits)));
  }
}

void Variables::write_memory(ir::SignalId array, const Bits& address, const Update& update) {
  const std::string& name = context_.module[array].name;
  if (activation_ != Activation::Clocked)
    throw Refusal{fmt::format("writes the memory `{}` without a clock", name)};
  auto port =
      std::find_if(ports_.rbegin(), ports_.rend(), [&](const MemoryPort& p) { return p.signal == array; });
  if (port == ports_.rend() || port->address != address || port->timing != update.timing) {
    if (ports_.size() == kMostMemoryPorts)
      throw Refusal{fmt::format("writes many words of `{}` at once", name)};
    ports_.push_back({array, update.timing, address, paths_.add_slot()});
    port = ports_.rbegin();
  }
  apply(port->slot, update, Bits::ones(1));
}

void Variables::forget_scratch(std::size_t mark) {
  for (const SlotId slot : std::span(scratch_written_).subspan(mark)) paths_.forget(slot);
  scratch_written_.resize(mark);
}

std::set<ir::SignalId> Variables::mixed_signals() const {
  std::set<ir::SignalId> mixed;
  const SignalWord* previous = nullptr;
  for (const auto& [key, slot] : slots_) {
    if (previous != nullptr && *previous == key.first) mixed.insert(key.first.first);
    previous = &key.first;
  }
  return mixed;
}

}  // namespace vsim::frontend::synthesis
