// The scheduler: which of Verilog's regions runs at which virtual time. See runtime/circuit/circuit_time.h.
#include "runtime/behaviour/behaviour_lp.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "ir/design.h"
#include "ir/error.h"
#include "runtime/behaviour/machine.h"
#include "runtime/behaviour/number_text.h"
#include "runtime/behaviour/violation_log.h"
#include "runtime/circuit/circuit_time.h"

namespace vsim::runtime::behaviour {
namespace {

using circuit::end_of_tick;
using circuit::kIteration;
using circuit::kRound;
using circuit::kWave;
using circuit::sampling_time;
using circuit::start_of_tick;
using codegen::process::Start;

/// About a millisecond of work. The LP returns to the engine whenever it has used this much.
constexpr std::int64_t kFuel = 100'000;
constexpr std::uint64_t kNanosecondsPerFuel = 10;
/// Of words, at one time: a loop that only schedules them would fill the memory before it met the loop limit.
constexpr std::size_t kMostUpdates = 30'000'000;

class Scheduler final : public BehaviourLp {
 public:
  Scheduler(const ir::Design& design, const ir::LpGraph& graph, Options options)
      : design_(design),
        options_(std::move(options)),
        state_(design.behaviour, codegen::process::compile(design.behaviour, design.files)),
        links_(design, graph, state_.variables) {
    state_.fuel = kFuel;
    state_.threads.run_instantly = [this](ThreadId id) { run_instantly(id); };
  }

  VirtualTime next_time() const override { return next_; }

  void execute(Step& step) override {
    const std::int64_t fuel = state_.fuel;
    for (std::span messages = step.messages;; messages = {}) {
      act(step, messages);
      next_ = plan(step.now);
      if (--state_.fuel <= 0 || next_ >= step.limit) break;
      step.now = next_;
    }
    step.work += (fuel - state_.fuel) * kNanosecondsPerFuel;
    if (state_.fuel <= 0) refuel();
  }

  void undo(Bytes /*record*/) override { throw std::logic_error("the behaviour LP is irreversible"); }
  void save(ByteBuffer& state) const override { Saver{state}(*this); }
  void load(Bytes state) override {
    Loader{ByteReader(state)}(*this);
    if (options_.trace_from_start) tracer_.start();
  }

  void run_final_blocks() override {
    tasks_.begin_final_blocks();
    state_.agenda.urgent.clear();
    state_.agenda.active_done = state_.agenda.active.size();
    for_each_start(Start::When::AtEnd, [&](Turn turn) {
      if (tasks_.lets_threads_go_on()) run_to_end(turn);
    });
  }

  Outcome finish() override {
    violations_.report(state_.agenda.now);
    violations_.summarise();
    flush();
    return {tasks_.has_failed() ? 1 : 0, state_.agenda.now, violations_.total()};
  }

  void connect(const ir::LpGraph& graph) override { links_.connect(graph); }
  void flush() override { files_.flush_all(); }
  std::uint64_t period() const override { return links_.period(); }

  static void transfer(auto& self, auto& archive) {
    archive(self.state_, self.files_, self.links_, self.tracer_, self.tasks_, self.violations_, self.next_,
            self.stage_, self.latest_);
  }

 private:
  /// `Holding` is `Running`, with the last iteration's writes not yet sent; see `ir::ProcessKind::Proxy`.
  enum class Stage : std::uint8_t { Unstarted, Starting, Running, Stopping, Holding };

  void act(Step& step, std::span<const Message> messages) {
    const VirtualTime now = step.now;
    if (now.tick != state_.agenda.now) begin_tick(now.tick);
    if (now.phase == end_of_tick(now.tick).phase) return end_tick(step);
    if (circuit::is_sampling_time(now)) {
      if (!run_iteration(step, messages)) return;
      if (links_.has_proxies() && hold_for_proxies(now.tick)) return links_.flush(step);
    } else if (now.phase != 0) {
      apply_updates();
    } else if (options_.trace_from_start) {
      tracer_.start();
    }
    send(step);
  }

  /// Never twice in a row, so that what one clock's processes write is there for a clock that they make.
  bool hold_for_proxies(ir::Tick now) {
    if (stage_ == Stage::Holding) {
      stage_ = Stage::Running;
    } else if (stage_ == Stage::Running && links_.send_proxy_writes(now)) {
      stage_ = Stage::Holding;
    }
    return stage_ == Stage::Holding;
  }

  void begin_tick(ir::Tick tick) {
    Agenda& agenda = state_.agenda;
    agenda.now = tick;
    state_.work_in_tick = 0;
    agenda.sleepers.take(tick, agenda.woken);
    agenda.delayed_updates.take(tick, agenda.updates);
  }

  void apply_updates() {
    for (const Update& update : state_.agenda.updates) state_.variables.store(update);
    state_.agenda.updates.clear();
    state_.agenda.issue_order.clear();
  }

  /// Returns false if the fuel ran out first. The iteration then goes on in the next step.
  bool run_iteration(Step& step, std::span<const Message> messages) {
    if (step.now.step == 0) begin_iteration(step.now, messages);
    if (stage_ == Stage::Starting) {
      // The threads that the nets have woken are still to run, so the replay does not wake them again.
      while (!run_active(std::ranges::count(state_.program.starts, Start::When::AfterNets, &Start::when))) {
        if (!links_.has_late_images()) return false;
        refuel();
      }
      links_.replay_start();
      stage_ = Stage::Running;
    }
    if (!run_active(state_.agenda.active.size())) return false;
    stop_if_ending(step);
    return true;
  }

  /// Runs the iteration's turns before number `end`. Returns false if the fuel ran out first.
  bool run_active(std::size_t end) {
    Agenda& agenda = state_.agenda;
    while ((!agenda.urgent.empty() || agenda.active_done < end) && tasks_.ending() != Ending::AtOnce) {
      if (state_.fuel <= 0) return false;
      run(agenda.take_active());
    }
    return true;
  }

  void stop_if_ending(Step& step) {
    if (tasks_.ending() == Ending::None || stage_ == Stage::Stopping) return;
    step.stop(end_of_tick(step.now.tick));
    stage_ = Stage::Stopping;
  }

  void begin_iteration(VirtualTime now, std::span<const Message> messages) {
    Agenda& agenda = state_.agenda;
    if (stage_ == Stage::Unstarted) {
      for_each_start(Start::When::BeforeNets, [&](Turn turn) { agenda.urgent.push_back(turn); });
      run_urgent();  // The last one first, as in Icarus.
      for_each_start(Start::When::AfterNets, [&](Turn turn) { agenda.woken.push_back(turn); });
      links_.apply_constants(false);
      stage_ = Stage::Starting;
    }
    if (kIteration.of(now) == 0 && !agenda.inactive.empty()) {
      agenda.woken.insert(agenda.woken.end(), agenda.inactive.begin(), agenda.inactive.end());
      agenda.inactive.clear();
    }
    if (!messages.empty()) receive(messages);
    agenda.active.clear();
    agenda.active_done = 0;
    std::swap(agenda.active, agenda.woken);
    if (kIteration.exhausted(now) || kWave.exhausted(now) || kRound.exhausted(now)) [[unlikely]] {
      machine_.fail(agenda.active.empty() ? latest_ : agenda.active.front().thread,
                    "is part of a zero-delay loop that does not settle");
    }
  }

  void receive(std::span<const Message> messages) {
    std::uint32_t unsettled = ir::kNone;
    for (const Message& message : messages) {
      for (ByteReader reader(message.payload); !reader.empty();) {
        const auto change = reader.get<circuit::Change>();
        switch (change.kind) {
          case circuit::Change::Kind::Net: links_.receive_net(change.target, change.word); break;
          case circuit::Change::Kind::Memory:
            links_.receive_memory(change.target, reader.get<circuit::MemoryPlace>(), change.word);
            break;
          case circuit::Change::Kind::Unsettled: unsettled = std::min(unsettled, change.target); break;
          case circuit::Change::Kind::Violation: violations_.add(change); break;
          default: break;
        }
      }
    }
    if (unsettled != ir::kNone) {
      throw ir::RunError(
          fmt::format("error: at time {}, the net {} is part of a zero-delay loop that does not settle",
                      time_with_unit(state_.agenda.now, design_.precision),
                      net_name(design_.names, design_.netlist, ir::NetId{unsettled})));
    }
    links_.apply_nets(stage_ == Stage::Starting);
  }

  void send(Step& step) {
    state_.variables.drain_changed([&](std::uint32_t variable) {
      step.events += links_.send_variable(variable, step.now.tick);
      if (tracer_.is_on()) tracer_.note_change(variable);
    });
    if (!state_.variables.shared_writes().empty()) links_.send_memory_writes();
    links_.flush(step);
  }

  void end_tick(Step& step) {
    while (const std::optional<codegen::process::Address> print = state_.postponed.take()) {
      if (tasks_.ending() != Ending::AtOnce) run_to_end(state_.threads.make(*print, 0));
    }
    stop_if_ending(step);
    if (violations_.has_pending()) violations_.report(step.now.tick);
    if (tracer_.has_news()) tracer_.emit(step);
  }

  VirtualTime plan(VirtualTime now) const {
    const Agenda& agenda = state_.agenda;
    if (stage_ == Stage::Unstarted) return sampling_time(now);
    if (now.phase != end_of_tick(now.tick).phase) {
      if (tasks_.ending() == Ending::AtOnce) return end_of_tick(now.tick);
      if (agenda.has_active()) return {now.tick, now.phase, now.step + 1};
      if (!agenda.woken.empty() || stage_ == Stage::Holding)
        return sampling_time(circuit::is_sampling_time(now) ? kIteration.next(now) : now);
      if (!agenda.inactive.empty()) return sampling_time(kWave.next(now));
      if (!agenda.updates.empty()) return kRound.next(now);
      if (!state_.postponed.empty() || tracer_.has_news() || violations_.has_pending())
        return end_of_tick(now.tick);
    }
    if (stage_ == Stage::Stopping) return kNever;
    const ir::Tick wake = agenda.sleepers.next_tick();
    const ir::Tick update = agenda.delayed_updates.next_tick();
    if (update < wake) return circuit::first_update_of_tick(update);
    return wake == kNever.tick ? kNever : sampling_time(start_of_tick(wake));
  }

  void run(Turn turn) {
    if (!state_.threads.is_valid(turn)) return;
    latest_ = turn.thread;
    if (tracer_.is_on()) tracer_.note_run(state_.threads[turn.thread].start);
    machine_.run(turn.thread);
  }

  /// Within a write, and so perhaps within another thread's turn. It only waits again or writes.
  void run_instantly(ThreadId id) {
    const std::int64_t fuel = std::exchange(state_.fuel, std::numeric_limits<std::int64_t>::max());
    const bool was_within_write = std::exchange(state_.is_within_write, true);
    machine_.run(id);
    state_.is_within_write = was_within_write;
    state_.fuel = fuel;
    if (state_.threads[latest_].frame != ir::kNone)
      state_.frames.make_resident(state_.threads[latest_].frame);
  }

  /// Runs a thread outside the iterations, without returning to the engine half way.
  void run_to_end(Turn turn) {
    state_.agenda.urgent.push_back(turn);
    run_urgent();
  }

  void run_urgent() {
    while (!state_.agenda.urgent.empty()) {
      if (state_.fuel <= 0) refuel();
      run(state_.agenda.take_active());
    }
  }

  void refuel() {
    state_.fuel = kFuel;
    state_.work_in_tick += kFuel;
    if (state_.work_in_tick > options_.loop_limit) {
      machine_.fail(latest_,
                    fmt::format("loops without advancing time; it was stopped after the work of {} jumps",
                                options_.loop_limit));
    }
    if (state_.agenda.updates.size() + state_.agenda.delayed_updates.size() > kMostUpdates) {
      machine_.fail(
          latest_,
          fmt::format("loops without advancing time; it has scheduled more than {} nonblocking updates",
                      kMostUpdates));
    }
  }

  template <class Visit>
  void for_each_start(Start::When when, const Visit& visit) {
    const std::vector<Start>& starts = state_.program.starts;
    for (std::uint32_t start = 0; start < starts.size(); ++start) {
      if (starts[start].when == when) visit(state_.threads.make(starts[start].address, start));
    }
  }

  const ir::Design& design_;
  const Options options_;
  State state_;
  FileTable files_{options_.output, options_.errors};
  NetLinks links_;
  Tracer tracer_{design_, state_, links_};
  SystemTasks tasks_{design_, options_, state_, files_, tracer_};
  ViolationLog violations_{design_, files_};
  Machine machine_{design_, state_, tasks_};

  VirtualTime next_;
  Stage stage_ = Stage::Unstarted;
  ThreadId latest_ = 0;  ///< The thread that ran last.
};

}  // namespace

std::unique_ptr<BehaviourLp> make_behaviour_lp(const ir::Design& design, const ir::LpGraph& graph,
                                               Options options) {
  return std::make_unique<Scheduler>(design, graph, std::move(options));
}

}  // namespace vsim::runtime::behaviour
