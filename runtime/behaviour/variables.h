// The values of the variables, and all that follows from a change of one.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "codegen/process/program.h"
#include "ir/memory_image.h"
#include "ir/word_operations.h"
#include "runtime/behaviour/overrides.h"
#include "runtime/behaviour/serialize.h"
#include "runtime/behaviour/threads.h"

namespace vsim::runtime::behaviour {

class Variables {
 public:
  Variables(const ir::Behaviour& behaviour, const codegen::process::Program& program,
            std::span<ir::Word> slots, Threads& threads);

  const codegen::process::Layout& layout(std::uint32_t variable) const { return layouts_[variable]; }
  ir::Word read(std::uint32_t variable, std::uint64_t word) const {
    const State& state = states_[variable];
    return state.words != nullptr ? state.words[word] : read_sparse(state, word);
  }
  /// Of a variable that is no array.
  const ir::Word* dense_words(std::uint32_t variable) const { return states_[variable].words; }
  /// An element that does not exist reads as blank.
  void read_element(std::uint32_t variable, std::uint64_t element, ir::Word* out) const;

  /// A procedural write.
  void store(const Update& update) {
    State& state = states_[update.variable];
    if (state.is_special) [[unlikely]]
      return store_specially(update);
    change(state, state.words[update.word], update);
  }
  void store_element(std::uint32_t variable, std::uint64_t element, std::span<const ir::Word> value);
  /// A write that came from cells, and so is not sent to them.
  void receive(const Update& update);
  /// `mode` is one from `WriteMode::Force` on.
  void override(const Update& update, codegen::process::WriteMode mode, std::uint32_t statement);
  /// Blanks an automatic array.
  void reset(std::uint32_t variable);
  /// Fires the sensors once more, as if these bits had just left their starting value.
  void replay_start(std::uint32_t variable, std::uint64_t word, std::uint64_t mask);

  /// Lists the variable in `drain_changed` now, and after each change from now on.
  void report_changes(std::uint32_t variable);
  std::span<const std::uint32_t> changed() const { return changed_; }
  template <class Visit>
  void drain_changed(const Visit& visit) {
    for (const std::uint32_t variable : changed_) {
      states_[variable].awaits_change = true;
      visit(variable);
    }
    changed_.clear();
  }
  /// The writes to arrays that cells read too, for the caller to send and clear.
  std::vector<Update>& shared_writes() { return shared_writes_; }

  static void transfer(auto& self, auto& archive) { self.transfer_with(archive); }

 private:
  struct State {
    ir::Word* words = nullptr;  ///< Null if it is sparse.
    std::uint32_t first_sensor = 0;
    std::uint32_t end_sensor = 0;
    std::uint32_t special = ir::kNone;  ///< Into `specials_`.
    bool is_special = false;            ///< At present sparse, shared or overridden.
    bool is_reported = false;
    bool awaits_change = false;  ///< Reported, and not in `changed_`.
  };
  struct Special {
    std::uint32_t variable = 0;
    bool is_shared = false;
    std::vector<ir::MemoryImage> lanes;  ///< If sparse: one for each word of an element.
    std::vector<Override> overrides;
  };

  void change(State& state, ir::Word& word, const Update& update) {
    const ir::Word before = word;
    const ir::Word after = ir::word::blend(before, update.value, update.mask);
    if (after == before) return;
    word = after;
    if (state.awaits_change) {
      state.awaits_change = false;
      changed_.push_back(update.variable);
    }
    if (state.first_sensor != state.end_sensor) sense(state, update.word, before, after);
  }
  /// What each element holds at the start.
  std::span<const ir::Word> starting_words(std::uint32_t variable) const;
  ir::Word read_sparse(const State& state, std::uint64_t word) const;
  void sense(const State& state, std::uint64_t word, ir::Word before, ir::Word after);
  void store_specially(const Update& update);
  void change_anywhere(const Update& update);
  Special& special(std::uint32_t variable);
  void review(std::uint32_t variable);
  void transfer_with(Saver& saver) const;
  void transfer_with(Loader& loader);

  const ir::Behaviour& behaviour_;
  std::span<const codegen::process::Layout> layouts_;
  std::span<const codegen::process::Sensor> sensors_;
  std::span<ir::Word> slots_;
  Threads& threads_;
  std::vector<State> states_;
  std::vector<Special> specials_;
  std::vector<std::uint32_t> changed_;
  std::vector<Update> shared_writes_;
};

}  // namespace vsim::runtime::behaviour
