#include "runtime/timewarp/coordinator.h"

#include "runtime/control/balance_controller.h"
#include "runtime/control/window_controller.h"

namespace vsim::runtime {
namespace {

/// Stores `total`, and returns how much it rose.
double rise(double& before, std::uint64_t total) {
  return static_cast<double>(total) - std::exchange(before, static_cast<double>(total));
}

}  // namespace

Coordinator::Coordinator(Rank& rank, Post& post, const Transport& clock)
    : rank_(rank),
      post_(post),
      clock_(clock),
      observer_(rank.options),
      reports_(rank.workers),
      traffic_(rank.workers, std::vector<std::uint64_t>(rank.workers)),
      window_(std::make_unique<WindowController>(rank.options.window, rank.workers, rank.options.seed)),
      balance_(std::make_unique<BalanceController>(rank.options.balance, rank.options.seed)),
      totals_at_balance_{std::vector<double>(rank.workers),
                         {rank.workers, std::vector<double>(rank.workers)}} {}

Coordinator::~Coordinator() = default;

void Coordinator::tick() {
  if (reports_awaited_ != 0 || winding_down_) return;
  const double seconds = clock_.seconds();
  if (seconds - round_opened_ < rank_.options.control_round_seconds) return;
  round_opened_ = seconds;
  reports_awaited_ = reports_.size();
  for (std::uint32_t worker = 0; worker < rank_.workers; ++worker)
    post_.send(worker, packet::Round{window_->window(worker), balance_epoch_});
}

void Coordinator::receive(std::uint32_t from, packet::Tag tag, ByteReader& in) {
  switch (tag) {
    case packet::Tag::Report:
      reports_[from] = in.get<packet::Report>();
      traffic_[from] = packet::copy_array<std::uint64_t>(packet::take_counted(in));
      // The last report of a worker answers no round. It comes once worker 0 has announced the finish.
      if (!winding_down_ && --reports_awaited_ == 0) close_round();
      break;
    case packet::Tag::Records:
      in.get<packet::Records>();
      records_.add(packet::take_counted(in));
      break;
    case packet::Tag::Images:
      in.get<packet::Images>();
      if (checkpoint_.empty()) write_checkpoint_header(checkpoint_, rank_.model.lp_count());
      checkpoint_.append(packet::take_counted(in));
      break;
    default:
      failed_ |= in.get<packet::Final>().failed;
      results_.append(packet::take_counted(in));
      ++finals_;
  }
}

void Coordinator::close_round() {
  ++rounds_;
  VirtualTime gvt = kNever;
  bool interrupted = false;
  bool pausing = false;
  for (const packet::Report& report : reports_) {
    gvt = std::min(gvt, report.gvt);
    interrupted |= report.interrupted != 0;
    pausing |= pause_called(report.pauses_finished);
  }
  commit_records(gvt);
  if (gvt == kNever || pausing) return;
  observe(gvt);
  const CheckpointOptions& checkpoint = rank_.options.checkpoint;
  if (interrupted)
    return call_pause({.checkpoint = checkpoint.save && checkpoint.on_interrupt, .interrupt = true}, {});
  if (observer_.checkpoint_due(clock_.seconds())) return call_pause({.checkpoint = true}, {});
  if (rest_requested(rank_.options)) return call_pause({.rest = true}, {});
  if (rounds_ == 1) {
    // The time that the workers took to create their LPs says nothing of their speed.
    restart(window_interval_, gvt);
    restart(balance_interval_, gvt);
  }
  control_window(gvt);
  control_balance(gvt);
}

Counters Coordinator::total() const {
  Counters sum;
  for (const packet::Report& report : reports_) sum += report.counters;
  return sum;
}

void Coordinator::observe(const VirtualTime& gvt) {
  const double seconds = clock_.seconds();
  std::vector<double> busy_seconds;
  std::vector<WorkerProgress> workers;
  for (const packet::Report& report : reports_) {
    busy_seconds.push_back(report.busy_seconds);
    workers.push_back({report.counters.work_committed, report.step_seconds});
  }
  observer_.observe(seconds, gvt, total(), busy_seconds, workers);
}

void Coordinator::commit_records(const VirtualTime& end) {
  if (std::exchange(committing_, true)) return;
  records_.commit_before(end, rank_.model);
  committing_ = false;
}

/// Begins the next interval, and returns the commit rate of the one that ends.
double Coordinator::restart(Interval& interval, const VirtualTime& gvt) const {
  const Interval ended =
      std::exchange(interval, {rounds_, clock_.seconds(), total().events_committed, gvt.tick});
  return static_cast<double>(interval.events - ended.events) /
         std::max(interval.seconds - ended.seconds, 1e-9);
}

void Coordinator::control_window(const VirtualTime& gvt) {
  const WindowOptions& options = rank_.options.window;
  const std::uint64_t rounds = rounds_ - window_interval_.round;
  if (!window_->adapts() || rounds < std::max(options.rounds, 1U)) return;
  std::uint64_t period = options.ticks != 0 ? options.ticks : rank_.model.period();
  // With no clock to go by, the largest window is what GVT covers in a round.
  if (period == 0)
    period = 1 + (gvt.tick - std::min(gvt.tick, window_interval_.tick)) / rounds / kLargestGene;
  observer_.note_decision(clock_.seconds(), "window",
                          window_->decide(restart(window_interval_, gvt), period));
}

void Coordinator::control_balance(const VirtualTime& gvt) {
  const BalanceOptions& options = rank_.options.balance;
  if (options.policy == BalanceOptions::Policy::Off || rank_.workers == 1) return;
  if (rounds_ - balance_interval_.round < std::max(options.rounds, 1U)) return;
  // A few cycles say little of the load, and within one tick work tells only which worker had a core.
  constexpr std::uint64_t kLeastPeriods = 16;
  const std::uint64_t ticks = gvt.tick - std::min(gvt.tick, balance_interval_.tick);
  const bool too_soon =
      clock_.seconds() < next_move_at_ || ticks == 0 || ticks / kLeastPeriods < rank_.model.period();
  if (too_soon && options.policy != BalanceOptions::Policy::Random) return;
  Loads loads = totals_at_balance_;
  for (std::uint32_t from = 0; from < rank_.workers; ++from) {
    loads.work[from] = rise(totals_at_balance_.work[from], reports_[from].counters.work_committed);
    for (std::uint32_t to = 0; to < rank_.workers; ++to)
      loads.traffic[from][to] = rise(totals_at_balance_.traffic[from][to], traffic_[from][to]);
  }
  ++balance_epoch_;
  BalanceDecision decision = balance_->decide(loads, restart(balance_interval_, gvt));
  observer_.note_decision(clock_.seconds(), "balance", std::move(decision.choice));
  if (!decision.transfers.empty()) call_pause({}, decision.transfers);
}

void Coordinator::call_pause(const packet::Pause& pause, const std::vector<Transfer>& transfers) {
  ++pauses_called_;
  pause_called_at_ = clock_.seconds();
  post_.broadcast(pause, std::as_bytes(std::span(transfers)));
}

void Coordinator::reach_cut(const VirtualTime& end, bool save_checkpoint) {
  // Moving LPs may take about a twentieth of the run.
  constexpr double kRunningPerPausing = 20;
  const double seconds = clock_.seconds();
  next_move_at_ = seconds + kRunningPerPausing * (seconds - pause_called_at_);
  const ByteBuffer checkpoint = std::move(checkpoint_);
  if (!save_checkpoint) return;
  commit_records(end);
  rank_.options.checkpoint.save(checkpoint.bytes());
  observer_.checkpoint_saved(clock_.seconds());
  next_move_at_ = 0;
}

Statistics Coordinator::conclude(const packet::Finish& finish) {
  commit_records(finish.end);
  Statistics statistics{.engine = "timewarp",
                        .ending = finish.ending,
                        .total = total(),
                        .gvt_rounds = gvt_rounds_,
                        .control_rounds = rounds_};
  if (failed_) return statistics;
  std::vector<std::uint64_t> work_by_lp = collect_results();
  if (rank_.options.record_history) statistics.work_by_lp = std::move(work_by_lp);
  for (std::uint32_t worker = 0; worker < rank_.workers; ++worker) {
    const packet::Report& report = reports_[worker];
    statistics.end_time = std::max(statistics.end_time, report.latest_committed);
    statistics.workers.push_back(
        {report.counters, report.lps, report.idle_seconds, report.peak_uncommitted_bytes, traffic_[worker]});
  }
  observe(statistics.end_time);
  statistics.history = observer_.take_history();
  statistics.simulate_seconds = clock_.seconds();
  return statistics;
}

/// Returns the work of each LP.
std::vector<std::uint64_t> Coordinator::collect_results() {
  std::vector<Bytes> summaries(rank_.model.lp_count());
  std::vector<std::uint64_t> work(summaries.size());
  for (ByteReader in(results_.bytes()); !in.empty();) {
    const auto result = in.get<packet::LpResult>();
    work[result.lp] = result.work;
    summaries[result.lp] = packet::take_counted(in);
  }
  for (std::uint32_t lp = 0; lp < summaries.size(); ++lp) rank_.model.collect(LpId{lp}, summaries[lp]);
  return work;
}

}  // namespace vsim::runtime
