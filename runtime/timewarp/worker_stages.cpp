// How workers meet at a committed cut, to migrate LPs or save a checkpoint, and how they end a run.
#include "runtime/timewarp/worker.h"

namespace vsim::runtime {

void Worker::begin_pause(const packet::Pause& pause, Bytes transfers) {
  pause_ = pause;
  transfers_ = packet::copy_array<Transfer>(transfers);
  pause_end_ = successor(cluster_.report().latest_committed);
  gvt_ = std::min(gvt_, pause_end_);
  restless_ = false;
  arrive(Stage::Offered, {.least_cut = least_cut()});
}

/// A rest is likeliest just before the irreversible LPs act again, unless that is too long to wait.
VirtualTime Worker::least_cut() const {
  const VirtualTime committed = cluster_.report().latest_committed;
  if (!pause_.rest || !coordinator_) return committed;
  const std::uint64_t next = cluster_.next_irreversible_tick();
  const bool is_near = next > committed.tick && next - committed.tick <= rank_.model.period();
  return is_near ? VirtualTime{next - 1, kNever.phase, kNever.step} : committed;
}

void Worker::arrive(Stage stage, const packet::Arrive& arrival) {
  stage_ = stage;
  ++barriers_;
  post_.broadcast(arrival);
  publish();
}

void Worker::note_arrival(std::uint32_t from, const packet::Arrive& arrival) {
  cut_ = std::max(cut_, arrival.least_cut);
  restless_ |= arrival.restless != 0;
  ++arrivals_[from];
}

/// Returns whether the stage changed.
bool Worker::change_stage() {
  switch (stage_) {
    case Stage::Running:
      if (!coordinator_ || gvt_ < end() || coordinator_->pause_called(pauses_finished_)) return false;
      announce_finish({end(), cluster_.stopped() ? Ending::Stopped : Ending::Exhausted});
      return true;
    case Stage::Approaching:
      if (gvt_ < end()) return false;
      arrive(Stage::Settled);
      return true;
    case Stage::Concluding:
      if (!coordinator_->has_all_finals()) return false;
      stage_ = Stage::Finished;
      statistics_ = coordinator_->conclude(*finish_);
      return true;
    case Stage::Starting:
    case Stage::Finished: return false;
    default:
      if (std::ranges::min(arrivals_) < barriers_) return false;
      leave_barrier();
      return true;
  }
}

void Worker::leave_barrier() {
  verdict_holds_ = false;
  switch (stage_) {
    case Stage::Offered:
      pause_end_ = successor(cut_);
      cluster_.roll_back_all(pause_end_);
      stage_ = Stage::Approaching;
      return;
    case Stage::Settled:
      ship();
      return arrive(Stage::Shipped, {.restless = pause_.rest && cluster_.is_at_rest() ? 0U : 1U});
    case Stage::Shipped:
      if (coordinator_) {
        // A checkpoint does not hold a pending stop, so none is taken after one.
        coordinator_->reach_cut(end(), pause_.checkpoint && !cluster_.stopped());
        if (pause_.interrupt && !is_in_last_tick(pause_end_, cluster_.stop_end()))
          return announce_finish({end(), Ending::Interrupted});
        const std::uint64_t next = restless_ || cluster_.stopped() ? 0 : cluster_.next_irreversible_tick();
        if (cut_.tick < next && next != kNever.tick) return announce_finish({end(), Ending::AtRest});
      }
      return arrive(Stage::Ready);
    default:
      pause_end_ = kNever;
      ++pauses_finished_;
      stage_ = Stage::Running;
  }
}

void Worker::ship() {
  if (pause_.checkpoint) {
    ByteBuffer images;
    cluster_.write_images(images);
    send_records();
    post_.send(0, packet::Images{}, images.bytes());
  }
  for (const Transfer& transfer : transfers_)
    if (transfer.sender == post_.self()) cluster_.emigrate(transfer, rank_.options.seed + barriers_);
}

void Worker::announce_finish(const packet::Finish& announced) {
  post_.broadcast(announced);
  post_.publish(gvt_);
  finish(announced);
}

void Worker::finish(const packet::Finish& announced) {
  finish_ = announced;
  if (coordinator_) coordinator_->wind_down();
  statistics_.ending = announced.ending;
  cluster_.commit_before(std::min(announced.end, end()));
  ByteBuffer results;
  if (announced.failed == 0) {
    cluster_.roll_back_all(announced.end);
    cluster_.write_results(results, announced.ending);
  }
  send_final(results.bytes());
}

void Worker::send_final(Bytes results) {
  send_records();
  if (!failure_ && finish_->failed == 0) send_report();
  post_.send(0, packet::Final{failure_ || finish_->failed != 0}, results);
  post_.publish(gvt_);
  stage_ = coordinator_ ? Stage::Concluding : Stage::Finished;
}

/// The records before the failure are still committed, so that a waveform shows what led up to it.
void Worker::fail(std::exception_ptr failure) {
  if (!failure_) failure_ = std::move(failure);
  if (stage_ == Stage::Concluding || stage_ == Stage::Finished) return;
  if (finish_) return send_final({});
  announce_finish({.end = std::max(gvt_, cluster_.latest_certain_time()), .failed = 1});
}

}  // namespace vsim::runtime
