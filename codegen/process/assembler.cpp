#include "codegen/process/assembler.h"

#include <algorithm>

#include "ir/error.h"

namespace vsim::codegen::process {

void Assembler::emit(Instruction instruction, Label target) {
  instruction.c = static_cast<std::uint32_t>(target);
  jumps_.push_back(here());
  emit(instruction);
}

void Assembler::move(Slot to, Slot from, std::uint32_t width) {
  if (to == from) return;
  emit({.op = width <= ir::kWordBits ? Op::Move : Op::MoveWide,
        .out = to,
        .a = from,
        .c = ir::word_count(width)});
}

Label Assembler::label() {
  labels_.push_back(0);
  return static_cast<Label>(labels_.size() - 1);
}

Label Assembler::label_here() {
  const Label result = label();
  bind(result);
  return result;
}

std::uint32_t Assembler::add_switch_table(std::span<const Label> targets) {
  const auto first = static_cast<std::uint32_t>(program_.switch_targets.size());
  for (const Label target : targets) program_.switch_targets.push_back(static_cast<std::uint32_t>(target));
  return first;
}

void Assembler::link() {
  for (const Address jump : jumps_) program_.instructions[jump].c = labels_[program_.instructions[jump].c];
  for (Address& target : program_.switch_targets) target = labels_[target];
  // A jump to a jump goes straight to its end. Backwards, so that whole chains shrink.
  std::vector<Instruction>& code = program_.instructions;
  for (auto jump = jumps_.rbegin(); jump != jumps_.rend(); ++jump) {
    Address& target = code[*jump].c;
    const bool is_branch = code[*jump].op >= Op::Jump && code[*jump].op <= Op::CountDown;
    if (is_branch && code[target].op == Op::Jump) target = code[target].c;
  }
}

Slot Assembler::allocate(std::uint64_t words) {
  constexpr std::uint64_t kMaxSlots = std::uint64_t{1} << 27;
  const std::size_t first = program_.slots.size();
  if (words > kMaxSlots - first) throw ir::InputError("error: the design's variables need more than 2 GiB");
  program_.slots.resize(first + words);
  return static_cast<Slot>(first);
}

Slot Assembler::constant(std::span<const ir::Word> words) {
  const auto store = [&] {
    const Slot slot = allocate(words.size());
    std::ranges::copy(words, program_.slots.begin() + slot);
    return slot;
  };
  if (words.size() != 1) return store();
  const auto [entry, is_new] = narrow_constants_.try_emplace({words[0].value, words[0].unknown});
  if (is_new) entry->second = store();
  return entry->second;
}

Slot Assembler::constant(std::uint64_t number) {
  const ir::Word word{number, 0};
  return constant({&word, 1});
}

Slot Assembler::local(std::uint32_t width) {
  const SlotRange range{allocate(ir::word_count(width)), ir::word_count(width)};
  if (pool_.routine != ir::kNone) program_.routines[pool_.routine].frame.push_back(range);
  return range.first;
}

Slot Assembler::temporary(std::uint32_t width) {
  const auto idle = pool_.idle.find(ir::word_count(width));
  const Slot slot = idle == pool_.idle.end() ? local(width) : pool_.idle.extract(idle).mapped();
  pool_.busy.push_back({slot, ir::word_count(width)});
  return slot;
}

void Assembler::release(std::size_t mark) {
  for (; pool_.busy.size() > mark; pool_.busy.pop_back()) {
    pool_.idle.emplace(pool_.busy.back().count, pool_.busy.back().first);
  }
}

}  // namespace vsim::codegen::process
