// The execute phase of one thread.
//
// Every step before the final bound runs once and with all its messages, because whatever displaces a step
// first lowers the bound to it. So nothing is ever cancelled, and what ran beyond the bound is just undone.
#pragma once

#include "runtime/racer/owner.h"

namespace vsim::runtime::racer {

class Runner final : Step {
 public:
  Runner(Race& race, std::uint32_t thread, Owner& owner, WorkerStatistics& statistics);

  /// Runs the thread's unconditional events and all that follows from them, at whichever entity, until none
  /// is left inside the window.
  void execute();
  /// Final once every thread has left `execute`.
  const VirtualTime& bound() {
    race_.window.refresh(view_);
    return view_.bound;
  }
  /// Of this round, also those beyond the bound.
  const Emissions& emissions() const { return emissions_; }

 private:
  /// A parcel to deliver, or a reminder of the next own event of another thread's entity.
  struct ConditionalEvent {
    static constexpr std::size_t kReminder = ~std::size_t{0};

    VirtualTime time;
    LpId lp{};
    std::size_t parcel_offset = kReminder;

    friend bool operator>(const ConditionalEvent& a, const ConditionalEvent& b) {
      return a.time != b.time ? b.time < a.time : a.lp > b.lp;
    }
  };
  struct Arrival {
    Message message;
    std::uint64_t serial = 0;
  };

  void send(LpId to, VirtualTime at, Bytes payload) override;
  void emit(Bytes record) override;
  void stop(VirtualTime last) override;

  void begin_round();
  bool owns(LpId lp) const { return race_.owners[index(lp)] == thread_; }
  bool has_done_enough() const;
  void exclude(const VirtualTime& time) { race_.window.exclude(time, view_); }
  bool must_wait_for_next_round(LpId to, const VirtualTime& at) const;
  void push_conditional(const ConditionalEvent& event);
  Owner::Event pop_conditional();
  void advance(const Owner::Event& event);
  void displace_later_steps(Entity& entity, const VirtualTime& time);
  bool step_through(Entity& entity, const VirtualTime& last);
  bool may_step(const Entity& entity, const VirtualTime& time) const;
  VirtualTime run_ahead_limit(const Entity& entity) const;
  void gather_messages(Entity& entity, bool with_parcels);
  void step(Entity& entity, bool with_parcels);

  Race& race_;
  const std::uint32_t thread_;
  Owner& owner_;
  WorkerStatistics& statistics_;
  std::vector<LpId> irreversible_lps_;
  Window::View view_;

  // Of this round.
  std::vector<ConditionalEvent> conditional_;  ///< A heap.
  BlockPool history_;
  std::vector<SavedStep*> saved_;
  Emissions emissions_;
  std::uint64_t work_done_ = 0;
  std::size_t bytes_held_ = 0;

  // Of the entity in hand.
  LpId running_{};
  Handover* handover_ = nullptr;
  ByteBuffer parcels_;  ///< Copied, because sending moves those of a `Handover`.
  std::vector<Arrival> arrivals_;
  std::vector<Message> delivered_;
  ByteBuffer undo_record_;
};

}  // namespace vsim::runtime::racer
