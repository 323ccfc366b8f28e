// A model of one's own on the engines of vsim-tw: batons go round a ring of stations.
#include <cstdio>

#include "runtime/run/run.h"

using namespace vsim::runtime;

constexpr std::uint32_t kStations = 8;
constexpr std::uint32_t kLaps = 100;

/// Starts one baton, and passes on each that arrives after as many ticks as its own number, plus one.
class Station final : public LogicalProcess {
 public:
  explicit Station(LpId id) : id_(id) {}

  VirtualTime next_time() const override { return state_.started ? kNever : VirtualTime{0}; }

  void execute(Step& step) override {
    if (step.undo != nullptr) step.undo->put(state_);
    if (!state_.started) pass_on(step, kLaps * kStations);
    state_.started = true;
    for (const Message& message : step.messages) {
      ++state_.batons_seen;
      ++step.events;
      pass_on(step, ByteReader(message.payload).get<std::uint32_t>());
    }
  }
  void undo(Bytes record) override { load(record); }
  void save(ByteBuffer& state) const override { state.put(state_); }
  void load(Bytes state) override { state_ = ByteReader(state).get<State>(); }

  std::uint32_t batons_seen() const { return state_.batons_seen; }

 private:
  struct State {
    bool started = false;
    std::uint32_t batons_seen = 0;
  };

  void pass_on(Step& step, std::uint32_t legs_left) const {
    if (legs_left == 0) return;
    step.send(LpId{(index(id_) + 1) % kStations}, {step.now.tick + index(id_) + 1}, bytes_of(legs_left - 1));
  }

  LpId id_;
  State state_;
};

class Relay final : public Model {
 public:
  std::uint32_t lp_count() const override { return kStations; }
  std::unique_ptr<LogicalProcess> create(LpId lp) override { return std::make_unique<Station>(lp); }
  std::uint32_t initial_worker(LpId lp, std::uint32_t workers) const override {
    return index(lp) * workers / kStations;
  }
  void summarize(LpId /*lp*/, const LogicalProcess& process, ByteBuffer& summary) override {
    summary.put(static_cast<const Station&>(process).batons_seen());
  }
  void collect(LpId /*lp*/, Bytes summary) override { handovers += ByteReader(summary).get<std::uint32_t>(); }

  std::uint32_t handovers = 0;
};

int main() {
  const World world;
  for (const Engine engine : {Engine::Sequential, Engine::TimeWarp, Engine::Racer}) {
    if (engine == Engine::Racer && world.size() > 1) continue;
    Relay relay;
    const Statistics statistics = run(relay, {.engine = engine, .threads = 2}, world);
    if (world.rank() != 0) continue;
    std::printf("%s: %u handovers, the last at tick %llu\n", statistics.engine.c_str(), relay.handovers,
                static_cast<unsigned long long>(statistics.end_time.tick));
  }
}
