#include "runtime/circuit/block_runner.h"

#include <algorithm>

#include "ir/word_operations.h"
#include "runtime/circuit/rest_state.h"

namespace vsim::runtime::circuit {
namespace {

/// Calls `visit(address, word)` for all that lies in the pages that were written.
template <class Visit>
void for_each_word(const ir::MemoryImage& image, Visit visit) {
  for (const auto& [number, page] : image.pages()) {
    for (std::uint64_t word = 0; word < page->size(); ++word)
      visit(number * page->size() + word, (*page)[word]);
  }
}

}  // namespace

BlockRunner::BlockRunner(LpState& state, const std::shared_ptr<const codegen::Program>& program,
                         codegen::Jit& jit)
    : state_(state), kernels_(program, jit) {
  for (const codegen::MemoryCopy& memory : program->data.memories) {
    copies_.emplace_back(memory.id, copies_.size());
    if (!memory.in_arena()) images_.emplace_back(memory.shape.fill);
  }
  std::ranges::sort(copies_);
  frame_ = {state.arena, program->data.tables.data(), &program->data, images_.data()};
}

void BlockRunner::run(std::uint32_t block) {
  const codegen::Region& outputs = state_.program.blocks[block].outputs;
  state_.dirty_blocks.remove(block);
  const std::uint8_t* before = state_.set_aside(outputs);
  state_.work += kernels_.run(block, frame_);
  state_.notify_changes(outputs, before);
}

std::uint64_t BlockRunner::run_through(std::uint64_t stage) {
  const codegen::Program& program = state_.program;
  std::uint32_t block = 0;
  while ((block = state_.dirty_blocks.first(block, program.first_lazy)) != BitSet::kNone) {
    if (program.blocks[block].stage > stage) return program.blocks[block].stage;
    run(block);
  }
  return kNoStage;
}

void BlockRunner::run_lazy() {
  const codegen::Program& program = state_.program;
  if (std::exchange(state_.gates_changed, false)) {
    for (const std::uint32_t block : program.polled_blocks) state_.dirty_blocks.add(block);
  }
  std::uint32_t block = program.first_lazy;
  if (!std::exchange(lazy_results_hold_, true)) {
    for (std::uint32_t lazy = block; lazy < program.blocks.size(); ++lazy) state_.dirty_blocks.add(lazy);
  }
  while ((block = state_.dirty_blocks.first(block, program.blocks.size())) != BitSet::kNone) run(block);
}

std::uint32_t BlockRunner::copy_of(ir::MemoryId memory) const {
  return std::ranges::lower_bound(copies_, std::pair(memory, 0U))->second;
}

void BlockRunner::write_memory(std::uint32_t copy, MemoryPlace place, ir::Word data) {
  const codegen::MemoryCopy& memory = state_.program.data.memories[copy];
  if (place.address >= memory.shape.size) return;
  const std::uint64_t mask = place.mask & ir::low_mask(memory.shape.width);
  if (memory.in_arena()) {
    const auto slot = static_cast<codegen::Slot>(memory.place + place.address * sizeof(ir::Word));
    state_.store(slot, ir::word::blend(codegen::load<ir::Word>(state_.arena, slot), data, mask));
  } else {
    ir::Word& word = images_[memory.place].write(place.address);
    state_.journal.add(Journal::Kind::ImageWord, memory.place, [&](ByteBuffer& out) {
      out.put(place.address);
      out.put(word);
    });
    word = ir::word::blend(word, data, mask);
  }
  for (const std::uint32_t block : state_.program.memory_readers[copy]) state_.dirty_blocks.add(block);
}

void BlockRunner::hand_over_memories(ByteBuffer& out) const {
  for (const codegen::MemoryCopy& memory : state_.program.data.memories) {
    const auto put = [&](std::uint64_t address, ir::Word word) {
      if (word != memory.shape.fill)
        out.put(RestEntry{RestEntry::Kind::MemoryWord, index(memory.id), address, word});
    };
    if (!memory.in_arena()) for_each_word(images_[memory.place], put);
    for (std::uint64_t address = 0; memory.in_arena() && address < memory.shape.size; ++address)
      put(address, codegen::load<ir::Word>(state_.arena, memory.place + address * sizeof(ir::Word)));
  }
}

void BlockRunner::resume(const std::vector<ir::MemoryImage>& memories) {
  for (const auto& [memory, copy] : copies_) {
    for_each_word(memories[index(memory)], [this, copy = copy](std::uint64_t address, ir::Word word) {
      write_memory(copy, {address, ~std::uint64_t{0}}, word);
    });
  }
  for (std::uint32_t block = 0; block < state_.program.blocks.size(); ++block) {
    kernels_.run(block, frame_);
    state_.dirty_blocks.remove(block);
  }
}

void BlockRunner::undo(const Journal::Entry& entry) {
  ByteReader in(entry.bytes);
  ir::Word& word = images_[entry.where].write(in.get<std::uint64_t>());
  word = in.get<ir::Word>();
}

void BlockRunner::save(ByteBuffer& out) const {
  for (const ir::MemoryImage& image : images_) {
    out.put<std::uint64_t>(image.pages().size());
    for (const auto& [number, page] : image.pages()) {
      out.put(number);
      out.put(*page);
    }
  }
}

void BlockRunner::load(ByteReader& in) {
  for (ir::MemoryImage& image : images_) {
    for (auto count = in.get<std::uint64_t>(); count > 0; --count) {
      ir::MemoryImage::Page& page = image.page(in.get<std::uint64_t>());
      page = in.get<ir::MemoryImage::Page>();
    }
  }
}

}  // namespace vsim::runtime::circuit
