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

/// Neighbouring entities in one LP. A message is the number of its entity. A lone entity is kept inside the
/// object, which saves a cache miss in every event.
template <class Entities>
class PholdGroup final : public LogicalProcess {
 public:
  PholdGroup(const Phold::Rules& rules, std::uint32_t first, Entities entities)
      : rules_(rules), entities_(std::move(entities)), first_(first) {
    for (std::uint32_t offset = 0; offset < entities_.size(); ++offset)
      entities_[offset].random = Random(rules.options.seed, first + offset);
  }

  /// The only own event sends the first messages.
  VirtualTime next_time() const override { return started_ ? kNever : VirtualTime{}; }

  void execute(Step& step) override {
    if (!started_) start(step);
    for (const Message& message : step.messages)
      handle(step, ByteReader(message.payload).get<std::uint32_t>());
    step.events += step.messages.size();
    step.work += step.messages.size() * (kWorkOfPholdEvent + rules_.options.work_nanoseconds);
  }

  void undo(Bytes record) override {
    for (ByteReader saved(record); !saved.empty();) {
      const auto [entity, offset] = saved.get_last<SavedEntity>();
      if (offset == kStart)
        started_ = false;
      else
        entities_[offset] = entity;
    }
  }

  void save(ByteBuffer& state) const override {
    state.put(started_);
    for (const PholdEntity& entity : entities_) state.put(entity);
  }
  void load(Bytes state) override {
    ByteReader reader(state);
    started_ = reader.get<bool>();
    for (PholdEntity& entity : entities_) entity = reader.get<PholdEntity>();
  }

 private:
  static constexpr std::size_t kStart = ~std::size_t{0};

  struct SavedEntity {
    PholdEntity entity;
    std::size_t offset;
  };

  PholdEntity& modify(Step& step, std::size_t offset) {
    if (step.undo != nullptr) step.undo->put(SavedEntity{entities_[offset], offset});
    return entities_[offset];
  }

  void start(Step& step) {
    if (step.undo != nullptr) step.undo->put(SavedEntity{{}, kStart});
    started_ = true;
    for (std::uint32_t offset = 0; offset < entities_.size(); ++offset)
      schedule(step, first_ + offset, {modify(step, offset).random.delay_ticks(1)});
  }

  void handle(Step& step, std::uint32_t number) {
    PholdEntity& entity = modify(step, number - first_);
    keep_busy(rules_.options.work_nanoseconds);
    entity.checksum = fold(entity.checksum, step.now.tick + step.now.step);
    const std::uint32_t drawn = entity.random.below(rules_.options.entities - 1);
    const bool epsilon = entity.random.uniform() <= rules_.epsilon_share;
    schedule(step, drawn < number ? drawn : drawn + 1,
             epsilon ? successor(step.now) : VirtualTime{step.now.tick + entity.random.delay_ticks(1)});
  }

  void schedule(Step& step, std::uint32_t number, const VirtualTime& at) const {
    if (at.tick < rules_.end_tick) step.send(LpId{number / rules_.options.aggregation}, at, bytes_of(number));
  }

  const Phold::Rules& rules_;
  Entities entities_;
  std::uint32_t first_;
  bool started_ = false;
};

}  // namespace

Phold::Phold(const PholdOptions& options)
    : rules_{options, options.epsilon_ratio / (options.epsilon_ratio + 1), to_ticks(options.end_time)} {}

std::uint32_t Phold::lp_count() const {
  return (rules_.options.entities - 1) / rules_.options.aggregation + 1;
}

std::unique_ptr<LogicalProcess> Phold::create(LpId lp) {
  using One = std::array<PholdEntity, 1>;
  using Many = std::vector<PholdEntity>;
  const std::uint32_t first = index(lp) * rules_.options.aggregation;
  const std::uint32_t count = std::min(rules_.options.aggregation, rules_.options.entities - first);
  if (count == 1) return std::make_unique<PholdGroup<One>>(rules_, first, One());
  return std::make_unique<PholdGroup<Many>>(rules_, first, Many(count));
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
  for (ByteReader entities(summary.subspan(sizeof(bool))); !entities.empty();)
    add_to_checksum(entities.get<PholdEntity>().checksum);
}

}  // namespace vsim::pdes
