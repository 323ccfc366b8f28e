#include "runtime/timewarp/worker.h"

namespace vsim::runtime {
namespace {

/// Small LPs run this much `Step::work`, for each peer, between two exchanges of packets.
constexpr std::uint64_t kWorkPerPeer = 2000;
/// What the engine itself spends on a step.
constexpr std::uint64_t kEngineWorkPerStep = 100;

}  // namespace

Worker::Worker(Rank& rank, Transport& transport, std::uint32_t number)
    : rank_(rank),
      transport_(transport),
      post_(transport, number, rank.workers),
      cluster_(rank, post_),
      optimism_(rank.options, cluster_),
      work_between_exchanges_(kWorkPerPeer * std::max(rank.workers - 1, 1U)),
      arrivals_(rank.workers) {
  if (number == 0) coordinator_.emplace(rank, post_, transport);
}

bool Worker::advance() noexcept {
  try {
    if (work()) return true;
    if (!idle_since_) idle_since_ = transport_.seconds();
    return false;
  } catch (...) {
    fail(std::current_exception());
    return true;
  }
}

bool Worker::work() {
  if (stage_ == Stage::Starting) {
    cluster_.populate();
    stage_ = Stage::Running;
  }
  const bool exchanges = idle_since_ || work_since_exchange_ >= work_between_exchanges_;
  const bool received = exchanges && exchange();
  if ((stage_ == Stage::Running || stage_ == Stage::Approaching) && step()) return true;
  return change_stage() || received;
}

/// Returns whether a packet came.
bool Worker::exchange() {
  work_since_exchange_ = 0;
  publish();
  if (coordinator_) coordinator_->tick();
  bool received = false;
  for (Bytes packet; !finished() && !(packet = post_.receive()).empty(); received = true) dispatch(packet);
  if (!received) return false;
  post_.update_bound();
  verdict_holds_ = false;
  return true;
}

void Worker::publish() {
  if (finish_) return;
  if (const VirtualTime floor = cluster_.queue().earliest().time; post_.has_news(floor)) post_.publish(floor);
}

void Worker::set_gvt(const VirtualTime& floor) {
  const VirtualTime last = end();
  gvt_ = std::min(std::min(floor, post_.bound()), last);
  cluster_.commit_before(std::min(successor(gvt_), last));
  if (coordinator_) coordinator_->note_gvt(gvt_);
}

bool Worker::step() {
  const Cluster::Entry next = cluster_.queue().earliest();
  const bool certain = !(post_.bound() < next.time);
  // The others must not sit out a long step for want of news.
  if (certain && next.time != kNever && cluster_.peak_work(next.slot) >= kWorkOfLargeLp) publish();
  set_gvt(next.time);
  if (!(next.time < end()) || backlogged()) return false;
  if (!certain) return speculate(next);
  end_idling();
  // Events at the bound are certain too, but another worker has one then and would wait while ours ran.
  work_since_exchange_ += kEngineWorkPerStep + step_timer_.run(transport_, [&] {
    return cluster_.run_certain(next, std::min(post_.bound(), end()));
  });
  verdict_holds_ = false;
  // Once this worker has caught up with another, that one is waiting to hear of it.
  const VirtualTime floor = cluster_.queue().earliest().time;
  if (next.time < floor && !(floor < post_.bound())) work_since_exchange_ = work_between_exchanges_;
  return true;
}

bool Worker::speculate(const Cluster::Entry& earliest) {
  if (!std::exchange(verdict_holds_, true)) verdict_ = optimism_.choose(earliest, gvt_, end());
  if (!verdict_) return false;
  if (cluster_.peak_work(verdict_->event.slot) >= kWorkOfLargeLp) {
    // Going idle for a moment brings in the latest news, and sends ours, before the long step.
    if (!idle_since_ || idle_for() < verdict_->patience_seconds) return false;
    publish();
  }
  end_idling();
  work_since_exchange_ += kEngineWorkPerStep + step_timer_.run(transport_, [&] {
    return cluster_.run_uncertain(verdict_->event, verdict_->site);
  });
  verdict_holds_ = false;
  return true;
}

/// Packets and records pile up at a slow receiver. A control round ends only once every worker has read its
/// packets, so a ration for each round bounds the pile.
bool Worker::backlogged() {
  const std::uint64_t sent = post_.bytes_published() - bytes_at_round_ + cluster_.records().size();
  return sent > rank_.options.uncommitted_bytes;
}

void Worker::end_idling() {
  if (!idle_since_) return;
  idle_seconds_ += idle_for();
  idle_since_.reset();
}

void Worker::dispatch(Bytes bytes) {
  ByteReader in(bytes);
  const auto from = in.get<std::uint32_t>();
  // A failure must not cut a packet short, for what follows may be a worker's last word.
  while (!in.empty() && !finished()) {
    try {
      receive(from, in.get<packet::Tag>(), in);
    } catch (...) {
      fail(std::current_exception());
    }
  }
}

/// Each case reads its whole item before it acts.
void Worker::receive(std::uint32_t from, packet::Tag tag, ByteReader& in) {
  using packet::Tag;
  const auto unless_finishing = [&](auto act) {
    if (!finish_) act();
  };
  switch (tag) {
    case Tag::Event: {
      const auto event = in.get<packet::Event>();
      const Bytes payload = packet::take_counted(in);
      return unless_finishing([&] { cluster_.receive(event, payload); });
    }
    case Tag::Rollback:
      return unless_finishing([&, item = in.get<packet::Rollback>()] { cluster_.receive(item); });
    case Tag::Floor: return post_.note(from, in.get<packet::Floor>());
    case Tag::Sent: return post_.note(from, in.get<packet::Sent>());
    case Tag::Received: return post_.note(from, in.get<packet::Received>());
    case Tag::Stop: stop_end_ = in.get<packet::Stop>().end; return;
    case Tag::Round: return unless_finishing([&, item = in.get<packet::Round>()] { answer(item); });
    case Tag::Pause: {
      const auto pause = in.get<packet::Pause>();
      const Bytes transfers = packet::take_counted(in);
      return unless_finishing([&] { begin_pause(pause, transfers); });
    }
    case Tag::Arrive: return note_arrival(from, in.get<packet::Arrive>());
    case Tag::Move: return unless_finishing([&, item = in.get<packet::Move>()] { cluster_.receive(item); });
    case Tag::Immigrant:
      in.get<packet::Immigrant>();
      return unless_finishing([&, image = packet::take_counted(in)] { cluster_.immigrate(from, image); });
    case Tag::Finish: return unless_finishing([&, item = in.get<packet::Finish>()] { finish(item); });
    default: return coordinator_->receive(from, tag, in);
  }
}

void Worker::answer(const packet::Round& round) {
  optimism_.set_window(round.window);
  cluster_.set_balance_epoch(round.balance_epoch);
  send_records();
  send_report();
  publish();
  bytes_at_round_ = post_.bytes_published();
}

void Worker::send_records() {
  post_.send(0, packet::Records{}, cluster_.records().bytes());
  cluster_.records().clear();
}

void Worker::send_report() {
  packet::Report report = cluster_.report();
  report.gvt = gvt_;
  report.idle_seconds = idle_seconds_ + idle_for();
  report.busy_seconds = transport_.seconds() - report.idle_seconds;
  report.step_seconds = step_timer_.seconds();
  report.pauses_finished = pauses_finished_;
  report.interrupted = interrupt_requested(rank_.options);
  post_.send(0, report, std::as_bytes(std::span(cluster_.messages_to())));
}

}  // namespace vsim::runtime
