#include "tests/engines/random_model.h"

#include <algorithm>
#include <map>

namespace vsim::runtime::testing {
namespace {

std::uint64_t mix(std::uint64_t state, std::uint64_t value) {
  state = (state ^ value) * 0x9e3779b97f4a7c15 + 1;
  return state ^ state >> 29;
}

class RandomProcess final : public LogicalProcess {
 public:
  RandomProcess(const Shape& shape, LpId id, Trace& trace) : shape_(shape), id_(id), trace_(trace) {
    state_.hash = mix(shape.seed, index(id));
    state_.timer = {draw(3), 0, 0};
  }

  VirtualTime next_time() const override { return state_.timer; }
  void execute(Step& step) override {
    if (step.undo != nullptr) step.undo->put(state_);
    for (const Message& message : step.messages) {
      state_.hash = mix(state_.hash, index(message.source));
      for (ByteReader in(message.payload); !in.empty();)
        state_.hash = mix(state_.hash, in.get<std::uint64_t>());
    }
    handle_event(step);
    while (state_.timer < step.limit) {
      step.now = state_.timer;
      handle_event(step);
    }
  }
  void undo(Bytes record) override { load(record); }
  void save(ByteBuffer& state) const override { state.put(state_); }
  void load(Bytes state) override { state_ = ByteReader(state).get<State>(); }

 private:
  struct State {
    std::uint64_t hash = 0;
    VirtualTime timer;
  };

  std::uint64_t draw(std::uint64_t below) { return (state_.hash = mix(state_.hash, below)) % below; }

  /// Few distinct times, so that LPs often act at once, and no order from one message to the next.
  VirtualTime draw_later_time(const VirtualTime& now) {
    switch (draw(4)) {
      case 0: return successor(now);
      case 1: return {now.tick, now.phase + 1, 0};
      default: return {now.tick + 1 + draw(4), draw(2), 0};
    }
  }

  void handle_event(Step& step) {
    ++step.events;
    step.work += shape_.work;
    state_.hash = mix(mix(mix(state_.hash, step.now.tick), step.now.phase), step.now.step);
    if (step.undo == nullptr && shape_.on_certain_event) shape_.on_certain_event(id_, step.now);
    const bool active = step.now.tick < shape_.ticks;
    if (state_.timer == step.now) state_.timer = active ? draw_later_time(step.now) : kNever;
    if (active && draw(5) < 2) send_burst(step);
    if (draw(3) == 0) step.emit(bytes_of(state_.hash));
    if (index(id_) != 0) return;
    trace_.printed.push_back(state_.hash);
    if (shape_.stop_tick && step.now.tick >= *shape_.stop_tick) step.stop({step.now.tick, kNever.phase, 0});
  }

  void send_burst(Step& step) {
    const LpId to{
        static_cast<std::uint32_t>((index(id_) + draw(draw(2) == 0 ? 3 : shape_.lps)) % shape_.lps)};
    for (std::uint64_t count = 1 + draw(2); count != 0; --count) {
      std::vector<std::uint64_t> payload(draw(shape_.longest_payload / sizeof(std::uint64_t) + 1));
      for (std::uint64_t& word : payload) word = draw(kNever.tick);
      step.send(to, draw_later_time(step.now), std::as_bytes(std::span(payload)));
    }
  }

  const Shape& shape_;
  LpId id_;
  Trace& trace_;
  State state_;
};

class ReferenceEngine final : Step {
 public:
  explicit ReferenceEngine(Model& model) : model_(model) {
    for (std::uint32_t lp = 0; lp < model.lp_count(); ++lp) {
      processes_.push_back(model.create(LpId{lp}));
      agenda_[{processes_.back()->next_time(), LpId{lp}}];
    }
  }

  void run() {
    while (agenda_.begin()->first.first <= last_ && agenda_.begin()->first.first != kNever) {
      const auto due = agenda_.extract(agenda_.begin());
      std::tie(now, running_) = due.key();
      limit = now;
      std::vector<Message> delivered;
      for (const auto& [source, payload] : due.mapped()) delivered.push_back({source, payload});
      messages = delivered;
      processes_[index(running_)]->execute(*this);
      agenda_[{processes_[index(running_)]->next_time(), running_}];
    }
    for (std::uint32_t lp = 0; lp < model_.lp_count(); ++lp) {
      ByteBuffer summary;
      model_.summarize(LpId{lp}, *processes_[lp], summary);
      model_.collect(LpId{lp}, summary.bytes());
    }
  }

 private:
  void send(LpId to, VirtualTime at, Bytes payload) override {
    agenda_[{at, to}].emplace(running_, std::vector(payload.begin(), payload.end()));
  }
  void emit(Bytes record) override { model_.commit(now, running_, record); }
  void stop(VirtualTime last) override { last_ = std::min(last_, last); }

  Model& model_;
  std::vector<std::unique_ptr<LogicalProcess>> processes_;
  std::map<std::pair<VirtualTime, LpId>, std::multimap<LpId, std::vector<std::byte>>> agenda_;
  VirtualTime last_ = kNever;
  LpId running_{};
};

}  // namespace

std::unique_ptr<LogicalProcess> RandomModel::create(LpId lp) {
  return std::make_unique<RandomProcess>(shape_, lp, trace);
}

void RandomModel::commit(VirtualTime at, LpId lp, Bytes record) {
  if (!trace.records.empty() && at < std::get<VirtualTime>(trace.records.back()))
    throw std::logic_error("a record came out of order");
  const Trace::Record added{at, lp, ByteReader(record).get<std::uint64_t>()};
  trace.records.insert(std::ranges::upper_bound(trace.records, added), added);
}

void RandomModel::summarize(LpId /*lp*/, const LogicalProcess& process, ByteBuffer& summary) {
  process.save(summary);
}

void RandomModel::collect(LpId /*lp*/, Bytes summary) {
  trace.final_states.push_back(ByteReader(summary).get<std::uint64_t>());
}

Trace reference_trace(const Shape& shape) {
  RandomModel model(shape);
  ReferenceEngine(model).run();
  return model.trace;
}

}  // namespace vsim::runtime::testing
