// The rounds, and what thread 0 does alone between them.
#include "runtime/racer/racer.h"

#include <exception>
#include <latch>
#include <thread>
#include <tuple>

#include "runtime/engine/lp_image.h"
#include "runtime/engine/observer.h"
#include "runtime/racer/runner.h"

namespace vsim::runtime {
namespace racer {
namespace {

constexpr double kSecondsBetweenLooks = 0.001;

struct alignas(kCacheLine) Worker {
  Worker(Race& race, std::uint32_t thread) : owner(race, thread), runner(race, thread, owner, statistics) {}

  WorkerStatistics statistics;
  Owner owner;
  Runner runner;
  VirtualTime earliest;  ///< After the commit phase.
  double busy_seconds = 0;
  std::exception_ptr failure;
  ByteBuffer summaries;  ///< Each after its size, in order of LP.
};

class RacerEngine {
 public:
  RacerEngine(Model& model, const RunOptions& options)
      : race_(model, options), barrier_(options.threads), observer_(options) {
    for (std::uint32_t thread = 0; thread < race_.threads; ++thread)
      workers_.push_back(std::make_unique<Worker>(race_, thread));
  }

  Statistics run() {
    run_threads();
    for (const auto& worker : workers_)
      if (worker->failure) std::rethrow_exception(worker->failure);
    collect_summaries();
    return statistics();
  }

 private:
  void run_threads() {
    // Nobody may wait at the barrier for a thread that could not be started.
    std::latch started(1);
    std::vector<std::jthread> followers;
    try {
      for (std::uint32_t thread = 1; thread < race_.threads; ++thread) {
        followers.emplace_back([this, &started, thread] {
          started.wait();
          if (!failed_) work(thread);
        });
      }
    } catch (...) {
      failed_ = true;
      started.count_down();
      throw;
    }
    started.count_down();
    work(0);
  }

  void work(std::uint32_t thread) {
    Worker& worker = *workers_[thread];
    phase(thread, [&] { worker.owner.create_entities(); }, [&] { begin(); });
    const auto commit = [&] {
      worker.owner.commit(worker.runner.bound(), worker.statistics.counters);
      worker.earliest = worker.owner.earliest().time;
    };
    while (!failed_ && !over_) {
      phase(thread, [&] { worker.runner.execute(); }, [] {});
      if (!failed_) phase(thread, commit, [&] { end_round(); });
    }
    if (!failed_) attempt(worker, [&] { summarize(worker); });
  }

  /// Every thread runs `together`; when all have, thread 0 runs `alone` unless something failed.
  void phase(std::uint32_t thread, auto together, auto alone) {
    Worker& worker = *workers_[thread];
    const Stopwatch busy;
    attempt(worker, together);
    worker.busy_seconds += busy.seconds();
    if (thread != 0) return barrier_.follow();
    barrier_.lead([&] {
      bool failed =
          std::ranges::any_of(workers_, [](const auto& other) { return other->failure != nullptr; });
      if (!failed) failed = !attempt(worker, alone);
      if (failed) failed_ = true;
    });
  }

  static bool attempt(Worker& worker, auto action) {
    try {
      action();
      return true;
    } catch (...) {
      worker.failure = std::current_exception();
      return false;
    }
  }

  Owner& owner_of(LpId lp) { return workers_[race_.owners[index(lp)]]->owner; }

  void begin() {
    if (!race_.options.checkpoint.restore.empty()) restore();
    for (const auto& worker : workers_) worker->earliest = worker->owner.earliest().time;
    open_window();
  }

  void open_window() {
    race_.earliest_elsewhere = kNever;
    for (std::uint32_t thread = 1; thread < race_.threads; ++thread)
      race_.earliest_elsewhere = std::min(race_.earliest_elsewhere, workers_[thread]->earliest);
    const VirtualTime start = std::min(workers_.front()->earliest, race_.earliest_elsewhere);
    if (!(start < race_.end)) {
      over_ = true;
      return;
    }
    ++race_.round;
    race_.window.open(start, race_.end);
  }

  void end_round() {
    windows_shrunk_ += race_.window.has_shrunk() ? 1 : 0;
    commit_emissions(workers_.front()->runner.bound());
    open_window();
    const double seconds = stopwatch_.seconds();
    if (over_ || seconds - last_look_ >= kSecondsBetweenLooks) observe(seconds);
    if (over_) return;
    if (interrupt_requested(race_.options) && !is_in_last_tick(workers_.front()->runner.bound(), race_.end))
      interrupted_ = over_ = true;
    // A checkpoint does not hold a pending stop, so none is taken after one.
    if (race_.stopped || !race_.options.checkpoint.save) return;
    if (interrupted_ ? race_.options.checkpoint.on_interrupt : observer_.checkpoint_due(seconds))
      save_checkpoint();
  }

  void commit_emissions(const VirtualTime& bound) {
    committed_.clear();
    for (const auto& worker : workers_) {
      const Emissions& emissions = worker->runner.emissions();
      for (const Emission& record : emissions.records) {
        if (record.time < bound)
          committed_.emplace_back(&record, emissions.bytes.bytes().subspan(record.offset, record.size));
      }
    }
    std::sort(committed_.begin(), committed_.end(), [](const auto& a, const auto& b) {
      // The records of one step lie in order in one vector.
      return std::tie(a.first->time, a.first->lp, a.first) < std::tie(b.first->time, b.first->lp, b.first);
    });
    for (const auto& [record, bytes] : committed_) race_.model.commit(record->time, record->lp, bytes);
  }

  Counters total() const {
    Counters sum;
    for (const auto& worker : workers_) sum += worker->statistics.counters;
    return sum;
  }

  void observe(double seconds) {
    last_look_ = seconds;
    std::vector<double> busy_seconds;
    for (const auto& worker : workers_) busy_seconds.push_back(worker->busy_seconds);
    observer_.observe(seconds, race_.window.start(), total(), busy_seconds);
  }

  void save_checkpoint() {
    ByteBuffer checkpoint;
    write_checkpoint_header(checkpoint, race_.model.lp_count());
    for (std::uint32_t lp = 0; lp < race_.entities.size(); ++lp) {
      Entity& entity = race_.entities[lp];
      LpImageWriter image(checkpoint, LpId{lp}, entity.process.get());
      for (Mailbox unsaved = std::exchange(entity.mailbox, {}); unsaved.next_time() != kNever;) {
        Letter* letter = unsaved.pop();
        image.add(letter->at, {letter->source, BlockPool::contents(letter)});
        entity.mailbox.push(letter);
      }
      image.finish();
    }
    race_.options.checkpoint.save(checkpoint.bytes());
    observer_.checkpoint_saved(stopwatch_.seconds());
  }

  void restore() {
    read_checkpoint(race_.options.checkpoint.restore, race_.model.lp_count(), [&](const LpImage& image) {
      Entity& entity = race_.entities[index(image.lp)];
      entity.process->load(image.state);
      owner_of(image.lp).schedule(entity);
      image.for_each_message([&](const VirtualTime& at, const Message& message) {
        const std::uint64_t serial = race_.entities.at(index(message.source)).letters_sent++;
        const Letter letter{
            .at = at, .source = message.source, .size = message.payload.size(), .serial = serial};
        owner_of(image.lp).deliver(image.lp, letter, message.payload);
      });
    });
  }

  void summarize(Worker& worker) {
    ByteBuffer summary;
    for (const LpId lp : worker.owner.lps()) {
      summary.clear();
      race_.model.summarize(lp, *race_.entities[index(lp)].process, summary);
      worker.summaries.put(summary.size());
      worker.summaries.append(summary.bytes());
    }
  }

  void collect_summaries() {
    std::vector<ByteReader> readers;
    for (const auto& worker : workers_) readers.emplace_back(worker->summaries.bytes());
    for (std::uint32_t lp = 0; lp < race_.entities.size(); ++lp) {
      ByteReader& reader = readers[race_.owners[lp]];
      race_.model.collect(LpId{lp}, reader.take(reader.get<std::size_t>()));
    }
  }

  Statistics statistics() {
    const Engine engine = race_.options.engine;
    Statistics result;
    result.engine = engine == Engine::Mtb ? "mtb" : engine == Engine::S3a ? "s3a" : "racer";
    result.ending = interrupted_ ? Ending::Interrupted : race_.stopped ? Ending::Stopped : Ending::Exhausted;
    result.total = total();
    result.gvt_rounds = race_.round;
    result.windows_shrunk = windows_shrunk_;
    result.simulate_seconds = stopwatch_.seconds();
    result.work_by_lp = std::move(race_.work_by_lp);
    result.history = observer_.take_history();
    for (const auto& worker : workers_) {
      result.end_time = std::max(result.end_time, worker->owner.latest_committed());
      worker->statistics.lps = static_cast<std::uint32_t>(worker->owner.lps().size());
      worker->statistics.idle_seconds = result.simulate_seconds - worker->busy_seconds;
      result.workers.push_back(std::move(worker->statistics));
    }
    return result;
  }

  Stopwatch stopwatch_;
  Race race_;
  Barrier barrier_;
  std::vector<std::unique_ptr<Worker>> workers_;
  // Thread 0 sets these two while the barrier holds the others.
  bool failed_ = false;
  bool over_ = false;

  alignas(kCacheLine) Observer observer_;
  std::vector<std::pair<const Emission*, Bytes>> committed_;
  double last_look_ = 0;
  std::uint64_t windows_shrunk_ = 0;
  bool interrupted_ = false;
};

}  // namespace
}  // namespace racer

Statistics run_racer(Model& model, const RunOptions& options) {
  return racer::RacerEngine(model, options).run();
}

}  // namespace vsim::runtime
