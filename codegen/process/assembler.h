#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "codegen/process/program.h"

namespace vsim::codegen::process {

enum class Label : std::uint32_t {};

/// Appends instructions to a program, resolves its jumps and hands out its slots.
class Assembler {
 public:
  /// The temporaries of one routine, or of all the processes together. None is live while its thread waits.
  struct Pool {
    std::uint32_t routine = ir::kNone;
    std::multimap<std::uint32_t, Slot> idle;  ///< By word count.
    std::vector<SlotRange> busy;
  };

  explicit Assembler(Program& program) : program_(program) {}

  Address here() const { return static_cast<Address>(program_.instructions.size()); }
  void emit(const Instruction& instruction) { program_.instructions.push_back(instruction); }
  /// Emits an instruction whose `c` is `target`.
  void emit(Instruction instruction, Label target);
  void jump(Label target) { emit({.op = Op::Jump}, target); }
  void move(Slot to, Slot from, std::uint32_t width);

  Label label();
  void bind(Label label) { labels_[static_cast<std::uint32_t>(label)] = here(); }
  Label label_here();
  /// Appends to `Program::switch_targets` and returns the first new entry.
  std::uint32_t add_switch_table(std::span<const Label> targets);
  /// Turns all labels into addresses.
  void link();

  /// Slots that start as 0 and belong to no frame.
  Slot allocate(std::uint64_t words);
  Slot constant(std::span<const ir::Word> words);
  Slot constant(std::uint64_t number);
  /// A value that may be live while its thread waits. It is part of the present routine's frame.
  Slot local(std::uint32_t width);
  /// A value that lasts until `release` is given an earlier `mark`.
  Slot temporary(std::uint32_t width);
  std::size_t mark() const { return pool_.busy.size(); }
  void release(std::size_t mark);

  std::uint32_t routine() const { return pool_.routine; }
  /// Goes on with the temporaries of another routine, and returns the present ones.
  Pool switch_pool(Pool pool) { return std::exchange(pool_, std::move(pool)); }

 private:
  Program& program_;
  Pool pool_;
  std::vector<Address> labels_;
  std::vector<Address> jumps_;
  std::map<std::pair<std::uint64_t, std::uint64_t>, Slot> narrow_constants_;
};

}  // namespace vsim::codegen::process
