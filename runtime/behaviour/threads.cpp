#include "runtime/behaviour/threads.h"

#include <algorithm>

namespace vsim::runtime::behaviour {
namespace {

using codegen::process::Address;
using codegen::process::Extent;

constexpr Turn kNoTurn{ir::kNone >> 1, 1, 0};

/// `next` follows an instruction of the extent.
bool lies_in(Extent extent, Address next) { return next > extent.begin && next <= extent.end; }

}  // namespace

Threads::Threads(const codegen::process::Program& program, Agenda& agenda, Frames& frames,
                 Postponed& postponed)
    : agenda_(agenda), frames_(frames), postponed_(postponed), channels_(program.channels, kNoTurn) {
  for (const codegen::process::Trigger& trigger : program.triggers)
    waiting_.push_back({.monitor = trigger.is_instant ? kInstant : trigger.monitor});
}

Turn Threads::make(Address address, std::uint32_t start) {
  if (unused_.empty()) {
    unused_.push_back(static_cast<ThreadId>(threads_.size()));
    threads_.emplace_back();
    families_.emplace_back();
  }
  const ThreadId id = unused_.back();
  unused_.pop_back();
  threads_[id].next = address;
  threads_[id].start = start;
  families_[id] = {.is_alive = true};
  return turn(id);
}

void Threads::end(ThreadId id) {
  interrupt(id);
  frames_.release(std::exchange(threads_[id].frame, ir::kNone));
  threads_[id].returns.clear();
  families_[id].is_alive = false;
  if (families_[id].parent != ir::kNone) report_end(families_[id]);
  recycle(id);
}

// In the order of their statements, so that the last one wins.
void Threads::fire_specially(Waiting& waiting) {
  if (waiting.monitor != kInstant) return postponed_.touch_monitor(waiting.monitor);
  std::vector<ThreadId> waiters;
  for (ThreadId id = std::exchange(waiting.latest, ir::kNone); id != ir::kNone;
       id = threads_[id].next_waiter) {
    threads_[id].trigger = ir::kNone;
    waiters.push_back(id);
  }
  std::ranges::sort(waiters, {}, [&](ThreadId id) { return families_[id].issue; });
  for (const ThreadId id : waiters) run_instantly(id);
}

/// Takes the thread out of whatever it waits for.
void Threads::interrupt(ThreadId id) {
  Thread& thread = threads_[id];
  ++thread.epoch;
  families_[id].awaited = 0;
  families_[id].waits_for_all = false;
  if (thread.trigger == ir::kNone) return;
  ThreadId* link = &waiting_[std::exchange(thread.trigger, ir::kNone)].latest;
  while (*link != id) link = &threads_[*link].next_waiter;
  *link = thread.next_waiter;
}

void Threads::report_end(const Family& child) {
  Family& parent = families_[child.parent];
  --parent.living_children;
  const bool has_joined =
      parent.awaited != 0 && child.batch_of_parent == parent.batch && --parent.awaited == 0;
  if (!has_joined && !(parent.waits_for_all && parent.living_children == 0)) return;
  parent.waits_for_all = false;
  ++parent.batch;
  agenda_.urgent.push_back(turn(child.parent).joined());
}

void Threads::recycle(ThreadId id) {
  while (id != ir::kNone && !families_[id].is_alive && families_[id].entries == 0) {
    unused_.push_back(id);
    id = std::exchange(families_[id].parent, ir::kNone);
    if (id != ir::kNone) --families_[id].entries;
  }
}

ThreadId Threads::branch_off(ThreadId parent, Address address) {
  const ThreadId child = make(address, threads_[parent].start).thread;
  threads_[child].frame = threads_[parent].frame;
  frames_.retain(threads_[child].frame);
  agenda_.urgent.push_back(turn(child));
  return child;
}

void Threads::fork(ThreadId parent, Address address) {
  Family& child = families_[branch_off(parent, address)];
  agenda_.urgent.back().is_joined = 1;
  child.parent = parent;
  child.origin = address;
  child.batch_of_parent = families_[parent].batch;
  ++families_[parent].entries;
  ++families_[parent].living_children;
}

bool Threads::join(ThreadId parent, std::uint32_t count) {
  families_[parent].awaited = count;
  if (count == 0) ++families_[parent].batch;
  return count != 0;
}

bool Threads::wait_for_children(ThreadId parent) {
  return families_[parent].waits_for_all = families_[parent].living_children != 0;
}

void Threads::disable_children(ThreadId parent) { end_descendants(parent, 0); }

void Threads::end_descendants(ThreadId ancestor, std::uint64_t from_batch) {
  if (families_[ancestor].entries == 0) return;
  std::vector<ThreadId> doomed;
  for (ThreadId id = 0; id < families_.size(); ++id) {
    if (!families_[id].is_alive) continue;
    ThreadId line = id;
    while (line != ir::kNone && families_[line].parent != ancestor) line = families_[line].parent;
    if (line != ir::kNone && families_[line].batch_of_parent >= from_batch) doomed.push_back(id);
  }
  for (const ThreadId id : doomed) end(id);
}

void Threads::disable(Extent extent, ThreadId running) {
  const Turn before = turn(running);
  for (ThreadId id = 0; id < threads_.size(); ++id) {
    const Family& family = families_[id];
    if (!family.is_alive || family.is_background) continue;
    if (lies_in(extent, family.origin)) {
      end_descendants(id, 0);
      end(id);
    } else if (unwind(id, extent)) {
      interrupt(id);
      end_descendants(id, families_[id].batch++);
      if (id != running) agenda_.urgent.push_back(turn(id));
    }
  }
  if (families_[running].is_alive && !is_valid(before)) agenda_.urgent.push_back(turn(running));
}

/// Moves the thread to the end of the extent, if it is inside. Each of its calls has a frame; see `Analysis`.
bool Threads::unwind(ThreadId id, Extent extent) {
  Thread& thread = threads_[id];
  const auto outermost =
      std::ranges::find_if(thread.returns, [&](Address next) { return lies_in(extent, next); });
  if (outermost == thread.returns.end() && !lies_in(extent, thread.next)) return false;
  for (auto call = outermost; call != thread.returns.end(); ++call)
    thread.frame = frames_.leave(thread.frame);
  thread.returns.erase(outermost, thread.returns.end());
  thread.next = extent.end;
  return true;
}

void Threads::launch(ThreadId parent, std::uint32_t channel, Address address) {
  if (channels_[channel].thread != kNoTurn.thread && is_valid(channels_[channel]))
    end(channels_[channel].thread);
  const ThreadId child = branch_off(parent, address);
  families_[child].is_background = true;
  channels_[channel] = turn(child);
}

void Threads::hand_over(ThreadId parent, Address address) {
  agenda_.urgent.push_back(turn(parent));
  Family& child = families_[branch_off(parent, address)];
  child.is_background = true;
  std::swap(child.held, families_[parent].held);
  child.issue = ++hand_overs_;
}

void Threads::commit(ThreadId id) {
  for (const Update& update : families_[id].held) agenda_.defer_issued(families_[id].issue, update);
}

}  // namespace vsim::runtime::behaviour
