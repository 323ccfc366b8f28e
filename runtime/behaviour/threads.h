// The threads of control: who waits for what, who forked whom, and what `disable` does to them.
#pragma once

#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "codegen/process/program.h"
#include "runtime/behaviour/agenda.h"
#include "runtime/behaviour/frames.h"
#include "runtime/behaviour/postponed.h"

namespace vsim::runtime::behaviour {

using ThreadId = std::uint32_t;

/// What a thread needs each time it runs.
struct Thread {
  codegen::process::Address next = 0;  ///< Just after the instruction at which it stopped.
  std::uint32_t epoch = 0;
  std::uint32_t trigger = ir::kNone;  ///< That it waits for.
  ThreadId next_waiter = ir::kNone;
  Frames::Id frame = ir::kNone;
  std::uint32_t start = 0;  ///< The process that it descends from, in `Program::starts`.
  std::vector<codegen::process::Address> returns;

  static void transfer(auto& self, auto& archive) {
    archive(self.next, self.epoch, self.trigger, self.next_waiter, self.frame, self.start, self.returns);
  }
};

class Threads {
 public:
  Threads(const codegen::process::Program& program, Agenda& agenda, Frames& frames, Postponed& postponed);

  /// The reference lasts until the next thread is made.
  Thread& operator[](ThreadId id) { return threads_[id]; }
  Turn turn(ThreadId id) const { return {id, 0, threads_[id].epoch}; }
  bool is_valid(Turn turn) const { return threads_[turn.thread].epoch == turn.epoch; }

  /// Makes a thread that belongs to no other and is not scheduled yet.
  Turn make(codegen::process::Address address, std::uint32_t start);
  void end(ThreadId id);

  void wait(ThreadId id, std::uint32_t trigger) {
    threads_[id].trigger = trigger;
    threads_[id].next_waiter = std::exchange(waiting_[trigger].latest, id);
  }
  bool is_awaited(std::uint32_t trigger) const {
    return (waiting_[trigger].latest & waiting_[trigger].monitor) != ir::kNone;
  }
  /// Wakes the waiters, the latest first as Icarus does.
  void fire(std::uint32_t trigger) {
    if (waiting_[trigger].monitor != ir::kNone) return fire_specially(waiting_[trigger]);
    const ThreadId first = std::exchange(waiting_[trigger].latest, ir::kNone);
    for (ThreadId id = first; id != ir::kNone; id = threads_[id].next_waiter) {
      threads_[id].trigger = ir::kNone;
      agenda_.woken.push_back(id == first ? turn(id) : turn(id).joined());
    }
  }
  /// Runs a waiter of an instant trigger.
  std::function<void(ThreadId)> run_instantly;

  void fork(ThreadId parent, codegen::process::Address address);
  /// These two return whether the thread must wait.
  bool join(ThreadId parent, std::uint32_t count);
  bool wait_for_children(ThreadId parent);
  void disable_children(ThreadId parent);
  /// `running` must then give way if its epoch has moved on.
  void disable(codegen::process::Extent extent, ThreadId running);

  /// The instructions of the same names.
  void launch(ThreadId parent, std::uint32_t channel, codegen::process::Address address);
  void hand_over(ThreadId parent, codegen::process::Address address);
  void commit(ThreadId id);
  std::vector<Update>& held_updates(ThreadId id) { return families_[id].held; }

  static void transfer(auto& self, auto& archive) {
    archive(self.threads_, self.families_, self.unused_, self.waiting_, self.channels_, self.hand_overs_);
  }

 private:
  /// What is seldom needed. A thread that has ended keeps its entry for as long as it has children.
  struct Family {
    bool is_alive = false;
    bool is_background = false;  ///< Out of the reach of `disable`.
    bool waits_for_all = false;
    ThreadId parent = ir::kNone;
    codegen::process::Address origin = ir::kNone;  ///< Its first instruction, if it was forked.
    std::uint32_t entries = 0;                     ///< Of its children, alive or not.
    std::uint32_t living_children = 0;
    std::uint32_t awaited = 0;  ///< Children of the present batch.
    std::uint64_t batch = 0;    ///< Counts the joins that it has passed.
    std::uint64_t batch_of_parent = 0;
    std::vector<Update> held;
    std::uint64_t issue = 0;  ///< Of `held`: the count of hand-overs so far.

    static void transfer(auto& self, auto& archive) {
      archive(self.is_alive, self.is_background, self.waits_for_all, self.parent, self.origin, self.entries,
              self.living_children, self.awaited, self.batch, self.batch_of_parent, self.held, self.issue);
    }
  };
  struct Waiting {
    ThreadId latest = ir::kNone;
    std::uint32_t monitor = ir::kNone;  ///< Or `kInstant`.
  };
  static constexpr std::uint32_t kInstant = ir::kNone - 1;

  void fire_specially(Waiting& waiting);
  ThreadId branch_off(ThreadId parent, codegen::process::Address address);
  void interrupt(ThreadId id);
  void report_end(const Family& child);
  void recycle(ThreadId id);
  void end_descendants(ThreadId ancestor, std::uint64_t from_batch);
  bool unwind(ThreadId id, codegen::process::Extent extent);

  Agenda& agenda_;
  Frames& frames_;
  Postponed& postponed_;
  std::vector<Thread> threads_;
  std::vector<Family> families_;
  std::vector<ThreadId> unused_;
  std::vector<Waiting> waiting_;  ///< By trigger.
  std::vector<Turn> channels_;
  std::uint64_t hand_overs_ = 0;
};

}  // namespace vsim::runtime::behaviour
