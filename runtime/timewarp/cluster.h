// Clustered XTW, after Meraji, Zhang and Tropper, On the Scalability and Dynamic Load-Balancing of Time Warp.
#pragma once

#include <memory>
#include <vector>

#include "runtime/control/load_matching.h"
#include "runtime/control/speculation_predictor.h"
#include "runtime/control/useful_work.h"
#include "runtime/engine/options.h"
#include "runtime/engine/time_buckets.h"
#include "runtime/timewarp/input_queue.h"
#include "runtime/timewarp/load_meter.h"
#include "runtime/timewarp/post.h"

namespace vsim::runtime {

/// What the workers of one rank share.
struct Rank {
  Rank(Model& model, const RunOptions& options, std::uint32_t number, std::uint32_t ranks)
      : model(model),
        options(options),
        number(number),
        workers(ranks * options.threads),
        processes(model.lp_count()) {}

  bool holds(std::uint32_t worker) const { return worker / options.threads == number; }

  Model& model;
  const RunOptions& options;
  std::uint32_t number;
  std::uint32_t workers;  ///< On all ranks.
  /// By LP. Each belongs to the LP's worker, so one moves between threads without a copy.
  std::vector<std::unique_ptr<LogicalProcess>> processes;
};

/// The LPs of one worker, each in a *slot*: runs their steps, rolls them back one by one, and commits.
class Cluster final : Step {
 public:
  using Entry = TimeBuckets::Entry;

  Cluster(Rank& rank, Post& post);

  /// Creates the LPs that start here, from the checkpoint if there is one.
  void populate();

  const TimeBuckets& queue() const { return queue_; }
  LpId id(std::uint32_t slot) const { return lps_[slot].id; }
  bool irreversible(std::uint32_t slot) const { return lps_[slot].irreversible; }
  /// About the most `Step::work` of the LP's recent steps.
  std::uint64_t peak_work(std::uint32_t slot) const { return lps_[slot].peak_work; }
  float useful_work(std::uint32_t slot) const { return useful_work_[slot].index(); }
  SpeculationPredictor& predictor() { return predictor_; }

  /// Runs the earliest event, which nothing can precede, and whatever the LP has before `horizon`.
  /// All earlier steps are committed. Both kinds of step return their work.
  std::uint64_t run_certain(const Entry& next, const VirtualTime& horizon);
  std::uint64_t run_uncertain(const Entry& next, SpeculationPredictor::Site site);
  /// How far the last step got if it was certain, also when it threw.
  VirtualTime latest_certain_time() const { return undo == nullptr ? now : VirtualTime{}; }
  /// The tick of the irreversible LPs' next own event.
  std::uint64_t next_irreversible_tick() const;
  bool stopped() const { return stop_end_ != kNever; }
  /// After `Step::stop`, the time before which the run ends.
  const VirtualTime& stop_end() const { return stop_end_; }

  void receive(const packet::Event& event, Bytes payload);
  void receive(const packet::Rollback& rollback);
  /// Commits and fossil-collects the steps before `end`.
  void commit_before(const VirtualTime& end) {
    if (uncommitted_steps_ != 0) commit_steps_before(end);
  }
  /// Takes back every step at or after `time`.
  void roll_back_all(const VirtualTime& time);

  std::uint64_t uncommitted_steps() const { return uncommitted_steps_; }
  std::uint64_t uncommitted_bytes() const { return uncommitted_bytes_; }
  /// Committed records, for the worker to take away.
  ByteBuffer& records() { return records_; }
  void set_balance_epoch(std::uint64_t epoch) { meter_.set_epoch(epoch); }
  /// The fields that the cluster knows.
  packet::Report report() const;
  const std::vector<std::uint64_t>& messages_to() const { return messages_to_; }

  // These need a committed cut, with no message in transit. They are in cluster_cut.cpp.

  void emigrate(const Transfer& transfer, std::uint64_t seed);
  void receive(const packet::Move& move) { homes_[index(move.lp)].worker = move.to; }
  void immigrate(std::uint32_t from, Bytes bytes);
  void write_images(ByteBuffer& out) const;
  void write_results(ByteBuffer& out, Ending ending) const;
  /// No message is pending, and only irreversible LPs have events of their own.
  bool is_at_rest() const;

 private:
  /// An uncommitted step in the `BlockPool`. There follow the LP's undo record, the records that it emitted,
  /// and the ids of the LPs that it sent to. The messages themselves are not kept: XTW has no output queue.
  struct PastStep {
    VirtualTime time;
    std::uint64_t events = 0;
    std::uint64_t work = 0;
    std::size_t size = 0;
    std::size_t undo_size = 0;
    std::size_t records_size = 0;
    std::size_t weight = 0;  ///< The memory that the step ties up, its messages included.
    SpeculationPredictor::Site site = 0;
    PastStep* earlier = nullptr;
    PastStep* later = nullptr;
  };
  struct Lp {
    LogicalProcess* process = nullptr;  ///< Null in a free slot.
    InputQueue inputs;
    PastStep* oldest = nullptr;
    PastStep* newest = nullptr;
    std::uint64_t peak_work = 0;
    LpId id{};
    bool irreversible = false;
  };
  struct Home {
    std::uint32_t worker = 0;
    std::uint32_t slot = 0;  ///< Known for this worker's LPs.
  };

  void send(LpId to, VirtualTime at, Bytes payload) override;
  void emit(Bytes record) override;
  void stop(VirtualTime last) override;

  VirtualTime take_event(const Entry& next);
  void execute(const Entry& next);
  void finish_step(std::uint32_t slot);
  void reschedule(std::uint32_t slot);
  void deliver(const packet::Event& event, Bytes payload);
  void roll_back(std::uint32_t slot, const VirtualTime& time);
  void send_rb_messages(std::uint32_t slot, const VirtualTime& sent);
  void cancel_local_messages();
  void commit_steps_before(const VirtualTime& end);
  void count_committed(std::uint32_t slot, const VirtualTime& time, std::uint64_t events, std::uint64_t work);
  void forget(PastStep* step);

  void add_slots(std::uint32_t count);
  void adopt(LpId lp, std::uint64_t total_work);
  void receive_image(const LpImage& image);
  void write_image(ByteBuffer& out, const Lp& lp, bool with_state) const;

  Rank& rank_;
  Post& post_;
  BlockPool pool_;
  std::vector<Home> homes_;  ///< By LP.
  std::vector<Lp> lps_;
  std::vector<std::uint32_t> free_slots_;
  TimeBuckets queue_;         ///< By next event.
  TimeBuckets oldest_steps_;  ///< By oldest uncommitted step.
  std::vector<packet::Rollback> local_rb_messages_;
  ByteBuffer records_;
  VirtualTime stop_end_ = kNever;

  // The step that is running.
  std::uint32_t running_ = 0;
  std::vector<Message> delivered_;
  ByteBuffer step_undo_;
  ByteBuffer step_records_;
  std::vector<LpId> step_receivers_;
  std::size_t step_message_bytes_ = 0;
  std::vector<LpId> undone_receivers_;

  Counters counters_;
  VirtualTime latest_committed_;
  std::uint64_t uncommitted_steps_ = 0;
  std::uint64_t uncommitted_bytes_ = 0;
  std::uint64_t peak_uncommitted_bytes_ = 0;
  std::vector<std::uint64_t> messages_to_;
  LoadMeter meter_;
  std::vector<UsefulWork> useful_work_;  ///< By slot, for that scheduler only.
  SpeculationPredictor predictor_;
};

}  // namespace vsim::runtime
