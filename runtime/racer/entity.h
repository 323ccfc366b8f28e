#pragma once

#include <algorithm>
#include <memory>

#include "runtime/engine/block_pool.h"
#include "runtime/engine/mailbox.h"
#include "runtime/racer/spinning.h"

namespace vsim::runtime::racer {

/// A step of the present round, followed by its undo record in the `BlockPool` of the thread that ran it.
struct SavedStep {
  VirtualTime time;
  SavedStep* previous = nullptr;
  std::size_t size = 0;
};

/// An LP as Window Racer sees it. In the execute phase any thread that holds `lock` may use it; in the
/// commit phase only its owner does.
struct alignas(kCacheLine) Entity {
  std::unique_ptr<LogicalProcess> process;
  Mailbox mailbox;                 ///< Its unconditional messages, in the owner's pool.
  std::uint64_t letters_sent = 0;  ///< Never rolled back: only the order matters.
  std::uint32_t slot = 0;          ///< In the owner's unconditional event list.
  SpinLock lock;

  VirtualTime next_time() const { return std::min(process->next_time(), mailbox.next_time()); }

  SavedStep* latest_step(std::uint64_t round) const { return round == round_ ? latest_ : nullptr; }
  void remember(SavedStep* step, std::uint64_t round) {
    step->previous = latest_step(round);
    latest_ = step;
    round_ = round;
  }
  /// Takes back the steps of `round` at or after `time`. Returns the time of the earliest, or `kNever`.
  VirtualTime roll_back(const VirtualTime& time, std::uint64_t round) {
    VirtualTime earliest = kNever;
    for (SavedStep* step; (step = latest_step(round)) != nullptr && !(step->time < time);) {
      process->undo(BlockPool::contents(step));
      earliest = step->time;
      latest_ = step->previous;
    }
    return earliest;
  }

 private:
  // The history lapses with its round, so that committing a step need not touch its entity.
  SavedStep* latest_ = nullptr;
  std::uint64_t round_ = 0;
};

}  // namespace vsim::runtime::racer
