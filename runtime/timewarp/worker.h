#pragma once

#include <exception>
#include <optional>

#include "runtime/timewarp/coordinator.h"
#include "runtime/timewarp/optimism.h"
#include "runtime/timewarp/step_timer.h"

namespace vsim::runtime {

/// One thread of a Time Warp run. It never blocks: whoever drives it calls `advance` until it is finished.
class Worker {
 public:
  Worker(Rank& rank, Transport& transport, std::uint32_t number);

  /// Does a little work, and returns false if there was none. An exception ends the run on every worker,
  /// and is kept in `failure`.
  bool advance() noexcept;
  void fail(std::exception_ptr failure);
  bool finished() const { return stage_ == Stage::Finished; }

  const std::exception_ptr& failure() const { return failure_; }
  /// Once finished. Worker 0 has the statistics of all.
  Statistics& statistics() { return statistics_; }

 private:
  /// A pause goes through the stages from `Offered` to `Ready`. All but `Approaching` end in a barrier.
  enum class Stage {
    Starting,
    Running,
    Offered,      ///< Has told how early the cut can be, and commits no more. The latest of all is the cut.
    Approaching,  ///< Has taken back the steps after the cut, and runs those up to it.
    Settled,      ///< Will send no more messages. After the barrier, none is in transit.
    Shipped,      ///< Has sent its emigrants or its part of the checkpoint.
    Ready,        ///< Has taken in its immigrants, and published a floor that counts them.
    Concluding,   ///< Worker 0 waits for the last word of the others.
    Finished,
  };

  // Running, in worker.cpp.
  bool work();
  bool exchange();
  bool step();
  bool speculate(const Cluster::Entry& earliest);
  void publish();
  void set_gvt(const VirtualTime& floor);
  VirtualTime end() const { return std::min(std::min(stop_end_, cluster_.stop_end()), pause_end_); }
  bool backlogged();
  double idle_for() const { return idle_since_ ? transport_.seconds() - *idle_since_ : 0; }
  void end_idling();
  void dispatch(Bytes bytes);
  void receive(std::uint32_t from, packet::Tag tag, ByteReader& in);
  void answer(const packet::Round& round);
  void send_records();
  void send_report();

  // Pausing and finishing, in worker_stages.cpp.
  void begin_pause(const packet::Pause& pause, Bytes transfers);
  VirtualTime least_cut() const;
  void arrive(Stage stage, const packet::Arrive& arrival = {});
  void note_arrival(std::uint32_t from, const packet::Arrive& arrival);
  bool change_stage();
  void leave_barrier();
  void ship();
  void announce_finish(const packet::Finish& finish);
  void finish(const packet::Finish& finish);
  void send_final(Bytes results);

  Rank& rank_;
  Transport& transport_;
  Post post_;
  Cluster cluster_;
  Optimism optimism_;
  std::optional<Coordinator> coordinator_;
  Stage stage_ = Stage::Starting;

  VirtualTime gvt_;  ///< Never after `end()`.
  VirtualTime stop_end_ = kNever;
  std::uint64_t work_between_exchanges_;
  std::uint64_t work_since_exchange_ = 0;
  std::uint64_t bytes_at_round_ = 0;
  /// The last verdict of `optimism_` holds until a packet comes or a step runs.
  bool verdict_holds_ = false;
  std::optional<Optimism::Choice> verdict_;
  std::optional<double> idle_since_;
  double idle_seconds_ = 0;
  StepTimer step_timer_;

  packet::Pause pause_;
  std::vector<Transfer> transfers_;
  VirtualTime pause_end_ = kNever;
  VirtualTime cut_;
  bool restless_ = false;
  std::vector<std::uint64_t> arrivals_;  ///< The barriers that each worker has reached.
  std::uint64_t barriers_ = 0;           ///< Those that this worker has announced.
  std::uint64_t pauses_finished_ = 0;

  std::optional<packet::Finish> finish_;
  std::exception_ptr failure_;
  Statistics statistics_{.engine = "timewarp"};
};

}  // namespace vsim::runtime
