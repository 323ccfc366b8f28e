// What is still to happen, by scheduling region.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "ir/word.h"

namespace vsim::runtime::behaviour {

/// A thread's turn to run. It has lapsed if the thread's epoch has moved on, as it does when disabled.
struct Turn {
  std::uint32_t thread : 31 = 0;
  /// In a queue: the event that woke the turn before woke this one too. On the `urgent` stack: it lets such
  /// turns go first.
  std::uint32_t is_joined : 1 = 0;
  std::uint32_t epoch = 0;

  Turn joined() const { return {thread, 1, epoch}; }
};

/// New values for some bits of one word of a variable.
struct Update {
  ir::Word value;
  std::uint64_t mask = 0;
  std::uint64_t word = 0;
  std::uint32_t variable = 0;
};

/// Entries by tick, and within a tick in the order in which they were added.
template <class Entry>
class Calendar {
 public:
  static constexpr ir::Tick kNoTick = ~ir::Tick{0};

  /// An entry beyond the end of time is dropped.
  void add(ir::Tick now, ir::Tick delay, const Entry& entry) {
    if (delay >= kNoTick - now) return;
    heap_.push_back({now + delay, added_++, entry});
    std::push_heap(heap_.begin(), heap_.end());
  }
  std::size_t size() const { return heap_.size(); }
  ir::Tick next_tick() const { return heap_.empty() ? kNoTick : heap_.front().tick; }
  void take(ir::Tick tick, std::vector<Entry>& due) {
    for (; next_tick() == tick; heap_.pop_back()) {
      due.push_back(heap_.front().entry);
      std::pop_heap(heap_.begin(), heap_.end());
    }
  }

  static void transfer(auto& self, auto& archive) { archive(self.heap_, self.added_); }

 private:
  struct Dated {
    ir::Tick tick;
    std::uint64_t order;
    Entry entry;

    bool operator<(const Dated& other) const {
      return tick != other.tick ? tick > other.tick : order > other.order;
    }
  };

  std::vector<Dated> heap_;
  std::uint64_t added_ = 0;
};

struct Agenda {
  ir::Tick now = 0;
  std::vector<Turn> urgent;  ///< A stack that goes before `active`: forked children, and parents that join.
  std::vector<Turn> active;  ///< This iteration, from `active_done` on.
  std::size_t active_done = 0;
  std::vector<Turn> woken;      ///< The next iteration.
  std::vector<Turn> inactive;   ///< The next wave.
  std::vector<Update> updates;  ///< The next round.
  /// For the first of `updates`, which had waited for an event: the order in which their statements ran.
  std::vector<std::uint64_t> issue_order;
  Calendar<Turn> sleepers;
  Calendar<Update> delayed_updates;

  bool has_active() const { return !urgent.empty() || active_done < active.size(); }
  bool event_goes_on() const { return active_done < active.size() && active[active_done].is_joined != 0; }
  /// Needs `has_active()`.
  Turn take_active() {
    if (urgent.empty() || (urgent.back().is_joined != 0 && event_goes_on())) return active[active_done++];
    const Turn turn = urgent.back();
    urgent.pop_back();
    return turn;
  }
  void resume_after(ir::Tick delay, Turn turn) {
    if (delay == 0) return inactive.push_back(turn);
    sleepers.add(now, delay, turn);
  }
  /// Built in place: copying an update that was only just stored field by field stalls the processor.
  void defer(const Update& update) { updates.emplace_back() = update; }
  /// For an update whose event has come. Threads wake in any order, but the latest statement must win.
  void defer_issued(std::uint64_t issue, const Update& update) {
    const auto place = issue_order.insert(std::ranges::upper_bound(issue_order, issue), issue);
    updates.insert(updates.begin() + (place - issue_order.begin()), update);
  }
  void update_after(ir::Tick delay, const Update& update) {
    if (delay == 0) return defer(update);
    delayed_updates.add(now, delay, update);
  }

  static void transfer(auto& self, auto& archive) {
    archive(self.now, self.urgent, self.active, self.active_done, self.woken, self.inactive, self.updates,
            self.issue_order, self.sleepers, self.delayed_updates);
  }
};

}  // namespace vsim::runtime::behaviour
