#pragma once

#include <memory>
#include <vector>

#include "runtime/engine/observer.h"
#include "runtime/timewarp/cluster.h"
#include "runtime/timewarp/record_queue.h"

namespace vsim::runtime {

class BalanceController;
class WindowController;

/// Worker 0's second job. It holds the control rounds, in which it commits records, consults the controllers
/// and calls pauses, and it gathers checkpoints and the results of the run. Simulation never waits for a
/// round.
class Coordinator {
 public:
  Coordinator(Rank& rank, Post& post, const Transport& clock);
  ~Coordinator();

  /// Opens a control round when one is due.
  void tick();
  void note_gvt(const VirtualTime& gvt) {
    if (!(gvt_ < gvt)) return;
    gvt_ = gvt;
    ++gvt_rounds_;
  }
  /// Whether a pause has been called since worker 0 finished its `pauses_finished`th.
  bool pause_called(std::uint64_t pauses_finished) const { return pauses_called_ != pauses_finished; }
  /// All records before the cut at `end` have arrived, and the images if this pause is for a checkpoint.
  void reach_cut(const VirtualTime& end, bool save_checkpoint);

  /// `tag` is one of those that go to worker 0 alone.
  void receive(std::uint32_t from, packet::Tag tag, ByteReader& in);
  /// Holds no more rounds, and from now on calls the model only in `conclude`.
  void wind_down() { winding_down_ = true; }
  bool has_all_finals() const { return finals_ == reports_.size(); }
  /// Commits the last records, and hands the summaries to the model unless a worker failed.
  Statistics conclude(const packet::Finish& finish);

 private:
  /// The totals when a controller last decided.
  struct Interval {
    std::uint64_t round = 0;
    double seconds = 0;
    std::uint64_t events = 0;
    std::uint64_t tick = 0;
  };

  void close_round();
  Counters total() const;
  void observe(const VirtualTime& gvt);
  void commit_records(const VirtualTime& end);
  double restart(Interval& interval, const VirtualTime& gvt) const;
  void control_window(const VirtualTime& gvt);
  void control_balance(const VirtualTime& gvt);
  void call_pause(const packet::Pause& pause, const std::vector<Transfer>& transfers);
  std::vector<std::uint64_t> collect_results();

  Rank& rank_;
  Post& post_;
  const Transport& clock_;
  Observer observer_;
  RecordQueue records_;
  bool committing_ = false;  ///< Stays set once `Model::commit` has thrown.
  ByteBuffer checkpoint_;
  ByteBuffer results_;
  VirtualTime gvt_;
  std::uint64_t gvt_rounds_ = 0;

  std::uint64_t rounds_ = 0;
  double round_opened_ = 0;
  std::size_t reports_awaited_ = 0;
  std::vector<packet::Report> reports_;              ///< The latest of each worker.
  std::vector<std::vector<std::uint64_t>> traffic_;  ///< By sender and receiver.
  std::uint64_t pauses_called_ = 0;
  double pause_called_at_ = 0;
  double next_move_at_ = 0;
  bool winding_down_ = false;
  std::size_t finals_ = 0;
  bool failed_ = false;

  std::unique_ptr<WindowController> window_;
  Interval window_interval_;
  std::unique_ptr<BalanceController> balance_;
  Interval balance_interval_;
  std::uint64_t balance_epoch_ = 0;
  Loads totals_at_balance_;
};

}  // namespace vsim::runtime
