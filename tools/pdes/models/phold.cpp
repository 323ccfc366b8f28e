#include "tools/pdes/models/phold.h"

#include <array>
#include <chrono>
#include <vector>

namespace vsim::pdes {
namespace {

using namespace runtime;

constexpr std::uint64_t kWorkOfPholdEvent = 100;

struct PholdEntity {
  Random random;
  std::uint64_t checksum = 0;  ///< Of the times of its events.
};

void keep_busy(std::uint64_t nanoseconds) {
  if (nanoseconds == 0) return;
  const auto end = std::chrono::steady_clock::now() + std::chrono::nanoseconds(nanoseconds);
  while (std::chrono::steady_clock::now() < end) continue;
}

/// An entity's first event, which is its LP's own and not a message.
struct FirstEvent {
  std::uint64_t tick = 0;
  std::uint32_t entity = 0;
};

// A lone entity is kept inside its LP, which saves a cache miss in every event.
template <class T>
using One = std::array<T, 1>;
template <class T>
using Many = std::vector<T>;

/// Neighbouring entities in one LP. A message is the number of its entity.
template <template <class> class List>
class PholdGroup final : public LogicalProcess {
 public:
  PholdGroup(const Phold::Rules& rules, std::uint32_t first, List<PholdEntity> entities,
             List<FirstEvent> first_events)
      : rules_(rules), entities_(std::move(entities)), first_events_(std::move(first_events)), first_(first) {
    for (std::uint32_t offset = 0; offset < entities_.size(); ++offset) {
      entities_[offset].random = Random(rules.options.seed, first + offset);
      first_events_[offset] = {entities_[offset].random.delay_ticks(1), first + offset};
    }
    std::ranges::sort(first_events_, {}, &FirstEvent::tick);
  }

  VirtualTime next_time() const override {
    const bool pending = started_ < first_events_.size() && first_events_[started_].tick < rules_.end_tick;
    return pending ? VirtualTime{first_events_[started_].tick} : kNever;
  }

  void execute(Step& step) override {
    if (step.undo != nullptr) step.undo->put(started_);
    while (next_time() == step.now) handle(step, first_events_[started_++].entity);
    for (const Message& message : step.messages)
      handle(step, ByteReader(message.payload).get<std::uint32_t>());
  }

  void undo(Bytes record) override {
    ByteReader saved(record);
    started_ = saved.get<std::uint32_t>();
    while (!saved.empty()) {
      const auto number = saved.get_last<std::uint32_t>();
      entities_[number - first_] = saved.get_last<PholdEntity>();
    }
  }

  void save(ByteBuffer& state) const override {
    state.put(started_);
    for (const PholdEntity& entity : entities_) state.put(entity);
  }
  void load(Bytes state) override {
    ByteReader reader(state);
    started_ = reader.get<std::uint32_t>();
    for (PholdEntity& entity : entities_) entity = reader.get<PholdEntity>();
  }

 private:
  void handle(Step& step, std::uint32_t number) {
    PholdEntity& entity = entities_[number - first_];
    if (step.undo != nullptr) {
      step.undo->put(entity);
      step.undo->put(number);
    }
    ++step.events;
    step.work += kWorkOfPholdEvent + rules_.options.work_nanoseconds;
    keep_busy(rules_.options.work_nanoseconds);
    entity.checksum = fold(entity.checksum, step.now.tick + step.now.step);

    const std::uint32_t drawn = entity.random.below(rules_.options.entities - 1);
    const std::uint32_t target = drawn < number ? drawn : drawn + 1;
    const bool epsilon = entity.random.uniform() <= rules_.epsilon_share;
    const VirtualTime at =
        epsilon ? successor(step.now) : VirtualTime{step.now.tick + entity.random.delay_ticks(1)};
    if (at.tick < rules_.end_tick) step.send(LpId{target / rules_.options.aggregation}, at, bytes_of(target));
  }

  const Phold::Rules& rules_;
  List<PholdEntity> entities_;
  List<FirstEvent> first_events_;  ///< By time.
  std::uint32_t first_;
  std::uint32_t started_ = 0;  ///< How many of the first events have run.
};

}  // namespace

Phold::Phold(const PholdOptions& options)
    : rules_{options, options.epsilon_ratio / (options.epsilon_ratio + 1), to_ticks(options.end_time)} {}

std::uint32_t Phold::lp_count() const {
  return (rules_.options.entities - 1) / rules_.options.aggregation + 1;
}

std::unique_ptr<LogicalProcess> Phold::create(LpId lp) {
  const std::uint32_t first = index(lp) * rules_.options.aggregation;
  const std::uint32_t count = std::min(rules_.options.aggregation, rules_.options.entities - first);
  if (count == 1)
    return std::make_unique<PholdGroup<One>>(rules_, first, One<PholdEntity>(), One<FirstEvent>());
  return std::make_unique<PholdGroup<Many>>(rules_, first, Many<PholdEntity>(count), Many<FirstEvent>(count));
}

std::uint32_t Phold::initial_worker(LpId lp, std::uint32_t workers) const {
  return block_of(index(lp), lp_count(), workers);
}

/// The time in which an LP sees about one event, at most.
std::uint64_t Phold::period() const {
  return to_ticks(1 / (rules_.options.aggregation * (rules_.options.epsilon_ratio + 1))) + 1;
}

void Phold::summarize(LpId /*lp*/, const LogicalProcess& process, ByteBuffer& summary) {
  process.save(summary);
}

void Phold::collect(LpId /*lp*/, Bytes summary) {
  for (ByteReader entities(summary.subspan(sizeof(std::uint32_t))); !entities.empty();)
    add_to_checksum(entities.get<PholdEntity>().checksum);
}

}  // namespace vsim::pdes
