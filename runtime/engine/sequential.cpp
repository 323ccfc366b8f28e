#include "runtime/engine/sequential.h"

#include "runtime/engine/block_pool.h"
#include "runtime/engine/lp_image.h"
#include "runtime/engine/mailbox.h"
#include "runtime/engine/observer.h"
#include "runtime/engine/time_buckets.h"

namespace vsim::runtime {
namespace {

/// The clock is read once in this much `Step::work`, counting at least `kWorkOfAnyStep` for a step.
constexpr std::uint64_t kWorkBetweenLooks = 200'000;
constexpr std::uint64_t kWorkOfAnyStep = 400;

class SequentialEngine final : Step {
 public:
  SequentialEngine(Model& model, const RunOptions& options)
      : model_(model), options_(options), observer_(options), lps_(model.lp_count()) {
    queue_.grow(model.lp_count());
    for (std::uint32_t lp = 0; lp < lps_.size(); ++lp) lps_[lp].process = model.create(LpId{lp});
    if (!options.checkpoint.restore.empty()) restore();
    for (std::uint32_t lp = 0; lp < lps_.size(); ++lp) reschedule(lp);
    if (options.record_history) work_by_lp_.resize(lps_.size());
  }

  Statistics run() {
    while (ending_ != Ending::Interrupted && ending_ != Ending::AtRest && queue_.earliest().time < end_) {
      rest_requested(options_) && ending_ != Ending::Stopped ? run_one_tick() : run_for_a_while();
      look_around();
    }
    collect_summaries();
    return statistics();
  }

 private:
  struct Lp {
    std::unique_ptr<LogicalProcess> process;
    Mailbox mailbox;
  };

  void send(LpId to, VirtualTime at, Bytes payload) override {
    if (!(now < at) || index(to) >= lps_.size()) [[unlikely]]
      throw std::logic_error("an LP sent a message into the past or to no LP");
    queue_.prefetch(index(to));
    post(to, at, {running_, payload});
    if (index(to) >= TimeBuckets::kScanned && at < limit && front_.time == kNever)
      front_ = {at, index(to)};
    else
      queue_.lower(index(to), at);
    limit = std::min(limit, at);
  }
  void emit(Bytes record) override { model_.commit(now, running_, record); }
  void stop(VirtualTime last) override {
    ending_ = Ending::Stopped;
    end_ = std::min(end_, successor(std::max(last, now)));
    limit = std::min(limit, end_);
  }

  void post(LpId to, const VirtualTime& at, const Message& message) {
    lps_[index(to)].mailbox.push(new (pool_.allocate<Letter>(message.payload)) Letter{
        at, message.source, message.payload.size(), counters_.messages++});
  }

  /// Returns between two times, where the state is a whole cut.
  void run_for_a_while() {
    for (std::uint64_t effort = 0;; effort += work + kWorkOfAnyStep) {
      const bool tired = effort >= kWorkBetweenLooks || (effort != 0 && interrupt_requested(options_));
      if (front_.time != kNever) {
        const TimeBuckets::Entry front = std::exchange(front_, {});
        if (const VirtualTime following = queue_.earliest().time;
            front.time < std::min(following, end_) && !tired) {
          execute(front, following);
          continue;
        }
        queue_.lower(front.slot, front.time);
      }
      const TimeBuckets::Entry next = queue_.earliest();
      if (!(next.time < end_) || (tired && now < next.time)) return;
      execute(next, dequeue(next.slot));
    }
  }

  /// Keeps the LPs from running ahead through the rest that may follow the tick.
  void run_one_tick() {
    const VirtualTime tick_end = successor({queue_.earliest().time.tick, kNever.phase, kNever.step});
    for (TimeBuckets::Entry next; (next = queue_.earliest()).time < std::min(tick_end, end_);) {
      if (now < next.time && interrupt_requested(options_)) return;
      execute(next, std::min(dequeue(next.slot), tick_end));
      if (front_.time != kNever) queue_.lower(front_.slot, front_.time);
      front_ = {};
    }
    if (ending_ != Ending::Stopped && is_at_rest()) ending_ = Ending::AtRest;
  }

  bool is_at_rest() const {
    for (std::uint32_t lp = 0; lp < lps_.size(); ++lp) {
      if (lps_[lp].mailbox.next_time() != kNever) return false;
      if (lps_[lp].process->next_time() != kNever && !model_.irreversible(LpId{lp})) return false;
    }
    return queue_.earliest().time != kNever;
  }

  /// Returns the earliest time of the other LPs. With a million LPs a step is mostly cache misses, so they
  /// are started early and side by side.
  VirtualTime dequeue(std::uint32_t slot) {
    __builtin_prefetch(lps_[slot].process.get());
    __builtin_prefetch(&lps_[slot].mailbox.next_time());
    queue_.set(slot, kNever);
    const TimeBuckets::Entry following = queue_.earliest();
    __builtin_prefetch(&lps_[following.slot]);
    queue_.prefetch(following.slot);
    return following.time;
  }

  void reschedule(std::uint32_t lp) {
    queue_.set(lp, std::min(lps_[lp].process->next_time(), lps_[lp].mailbox.next_time()));
  }

  void execute(const TimeBuckets::Entry& next, const VirtualTime& following) {
    Lp& lp = lps_[next.slot];
    running_ = LpId{next.slot};
    now = next.time;
    letters_.clear();
    delivered_.clear();
    while (lp.mailbox.next_time() == now) {
      Letter* letter = letters_.emplace_back(lp.mailbox.pop());
      delivered_.push_back({letter->source, BlockPool::contents(letter)});
    }
    messages = delivered_;
    limit = std::min(std::min(following, lp.mailbox.next_time()), end_);
    events = work = 0;
    lp.process->execute(*this);
    reschedule(next.slot);
    for (Letter* letter : letters_) pool_.release(letter);
    ++counters_.certain_steps;
    counters_.events_committed += events;
    counters_.work_committed += work;
    if (!work_by_lp_.empty()) work_by_lp_[next.slot] += work;
  }

  void look_around() {
    const double seconds = stopwatch_.seconds();
    observer_.observe(seconds, now, counters_, std::span(&seconds, 1));
    if (ending_ == Ending::AtRest) return;
    // A checkpoint does not hold a pending stop, so none is taken after one.
    if (ending_ == Ending::Stopped) {
      if (interrupt_requested(options_) && !is_in_last_tick(queue_.earliest().time, end_))
        ending_ = Ending::Interrupted;
      return;
    }
    if (interrupt_requested(options_)) {
      ending_ = Ending::Interrupted;
      if (options_.checkpoint.save && options_.checkpoint.on_interrupt) save_checkpoint();
    } else if (observer_.checkpoint_due(seconds)) {
      save_checkpoint();
    }
  }

  void save_checkpoint() {
    ByteBuffer checkpoint;
    write_checkpoint_header(checkpoint, model_.lp_count());
    for (std::uint32_t lp = 0; lp < lps_.size(); ++lp) {
      LpImageWriter image(checkpoint, LpId{lp}, lps_[lp].process.get());
      for (Mailbox unsaved = std::exchange(lps_[lp].mailbox, {}); unsaved.next_time() != kNever;) {
        Letter* letter = unsaved.pop();
        image.add(letter->at, {letter->source, BlockPool::contents(letter)});
        lps_[lp].mailbox.push(letter);
      }
      image.finish();
    }
    options_.checkpoint.save(checkpoint.bytes());
    observer_.checkpoint_saved(stopwatch_.seconds());
  }

  void restore() {
    read_checkpoint(options_.checkpoint.restore, model_.lp_count(), [&](const LpImage& image) {
      lps_[index(image.lp)].process->load(image.state);
      image.for_each_message(
          [&](const VirtualTime& at, const Message& message) { post(image.lp, at, message); });
    });
  }

  void collect_summaries() {
    ByteBuffer summary;
    for (std::uint32_t lp = 0; lp < lps_.size(); ++lp) {
      summary.clear();
      if (ending_ == Ending::AtRest)
        model_.hand_over(LpId{lp}, *lps_[lp].process, summary);
      else
        model_.summarize(LpId{lp}, *lps_[lp].process, summary);
      model_.collect(LpId{lp}, summary.bytes());
    }
  }

  Statistics statistics() {
    return {
        .engine = "sequential",
        .ending = ending_,
        .end_time = now,
        .total = counters_,
        .simulate_seconds = stopwatch_.seconds(),
        .workers = {{.counters = counters_, .lps = model_.lp_count(), .messages_to = {counters_.messages}}},
        .work_by_lp = std::move(work_by_lp_),
        .history = observer_.take_history()};
  }

  Model& model_;
  const RunOptions& options_;
  Stopwatch stopwatch_;
  Observer observer_;
  BlockPool pool_;
  std::vector<Lp> lps_;
  TimeBuckets queue_;
  /// A message earlier than all that is queued runs next, and need not pass through the queue.
  TimeBuckets::Entry front_;
  VirtualTime end_ = kNever;  ///< Only earlier events run.
  Ending ending_ = Ending::Exhausted;
  LpId running_{};
  std::vector<Letter*> letters_;
  std::vector<Message> delivered_;
  Counters counters_;
  std::vector<std::uint64_t> work_by_lp_;
};

}  // namespace

Statistics run_sequential(Model& model, const RunOptions& options) {
  return SequentialEngine(model, options).run();
}

}  // namespace vsim::runtime
