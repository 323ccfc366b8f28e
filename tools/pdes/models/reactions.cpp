#include "tools/pdes/models/reactions.h"

namespace vsim::pdes {
namespace {

using namespace runtime;

constexpr std::uint32_t kSpecies = ReactionNetwork::kSpecies;
constexpr std::uint32_t kPerSubvolume = ReactionNetwork::kReactionsPerSubvolume;
constexpr std::uint64_t kWorkOfReactionEvent = 100;

/// One species in one subvolume.
struct Pool {
  std::uint32_t subvolume = 0;
  std::uint32_t species = 0;
};

struct ReactionState {
  Random random;
  std::uint64_t firing_tick = kNever.tick;
  /// Two firings in one tick can both take the last molecule, and leave -1 until the next arrives.
  std::int64_t population = 0;
  std::uint64_t firings = 0;
};

/// A message is a change of the reactant's population.
class Reaction final : public LogicalProcess {
 public:
  struct Rule {
    LpId self{};
    Pool reactant;
    Pool product;
    double rate = 0;
    std::uint64_t end_tick = 0;
  };

  Reaction(const Rule& rule, const ReactionState& state) : rule_(rule), state_(state) { draw_firing(0); }

  VirtualTime next_time() const override {
    return state_.firing_tick < rule_.end_tick ? VirtualTime{state_.firing_tick} : kNever;
  }

  /// Firings are at the start of a tick and notifications after it, so a step has one or the other.
  void execute(Step& step) override {
    if (step.undo != nullptr) step.undo->put(state_);
    step.messages.empty() ? fire(step) : reschedule(step);
    const std::uint64_t events = std::max<std::size_t>(step.messages.size(), 1);
    step.events += events;
    step.work += events * kWorkOfReactionEvent;
  }

  void undo(Bytes record) override { load(record); }
  void save(ByteBuffer& state) const override { state.put(state_); }
  void load(Bytes state) override { state_ = ByteReader(state).get<ReactionState>(); }

 private:
  void draw_firing(std::uint64_t now) {
    const double propensity = rule_.rate * static_cast<double>(state_.population);
    state_.firing_tick = propensity > 0 ? now + state_.random.delay_ticks(propensity) : kNever.tick;
  }

  void fire(Step& step) {
    --state_.population;
    ++state_.firings;
    draw_firing(step.now.tick);
    notify(step, rule_.reactant, -1);
    notify(step, rule_.product, +1);
  }

  /// Tells every reaction that consumes `pool`. This one has counted its own loss already.
  void notify(Step& step, Pool pool, std::int32_t change) const {
    const auto tell = [&](std::uint32_t reaction) {
      const LpId lp{pool.subvolume * kPerSubvolume + reaction};
      if (lp != rule_.self || change > 0) step.send(lp, successor(step.now), bytes_of(change));
    };
    tell(pool.species);
    if (pool.species != 0) return;
    for (std::uint32_t diffusion = kSpecies; diffusion < kPerSubvolume; ++diffusion) tell(diffusion);
  }

  /// The Next Reaction Method keeps its random draw, and scales the remaining wait by the old propensity over
  /// the new.
  void reschedule(const Step& step) {
    const std::int64_t before = state_.population;
    for (const Message& message : step.messages)
      state_.population += ByteReader(message.payload).get<std::int32_t>();
    if (state_.firing_tick == kNever.tick || state_.population <= 0) return draw_firing(step.now.tick);
    const double wait = static_cast<double>(state_.firing_tick - step.now.tick) / kTicksPerUnit;
    const double scale = static_cast<double>(before) / static_cast<double>(state_.population);
    state_.firing_tick = step.now.tick + std::max<std::uint64_t>(to_ticks(wait * scale), 1);
  }

  const Rule rule_;
  ReactionState state_;
};

}  // namespace

ReactionNetwork::ReactionNetwork(const ReactionOptions& options) : options_(options) {
  for (std::uint32_t divisor = 1; divisor <= options.subvolumes / divisor; ++divisor)
    if (options.subvolumes % divisor == 0) columns_ = divisor;
}

std::uint32_t ReactionNetwork::neighbour(std::uint32_t subvolume, std::uint32_t direction) const {
  const std::uint32_t column = subvolume % columns_;
  switch (direction) {
    case 0: return subvolume - column + (column + 1) % columns_;
    case 1: return subvolume - column + (column + columns_ - 1) % columns_;
    case 2: return (subvolume + columns_) % options_.subvolumes;
    default: return (subvolume + options_.subvolumes - columns_) % options_.subvolumes;
  }
}

std::unique_ptr<LogicalProcess> ReactionNetwork::create(LpId lp) {
  const std::uint32_t subvolume = index(lp) / kPerSubvolume;
  const std::uint32_t reaction = index(lp) % kPerSubvolume;
  Reaction::Rule rule{.self = lp, .end_tick = to_ticks(options_.end_time)};
  if (reaction < kSpecies) {
    rule.reactant = {subvolume, reaction};
    rule.product = {subvolume, (reaction + 1) % kSpecies};
    rule.rate = kRates[reaction];
  } else {
    rule.reactant = {subvolume, 0};
    rule.product = {neighbour(subvolume, reaction - kSpecies), 0};
    rule.rate = options_.coupling * kRates[0] / kDirections;
  }
  return std::make_unique<Reaction>(
      rule, ReactionState{.random = Random(options_.seed, index(lp)),
                          .population = rule.reactant.species == 0 ? options_.molecules : 0});
}

std::uint32_t ReactionNetwork::initial_worker(LpId lp, std::uint32_t workers) const {
  return block_of(index(lp) / kPerSubvolume, options_.subvolumes, workers);
}

/// About the time between two firings in one subvolume.
std::uint64_t ReactionNetwork::period() const { return to_ticks(1 / (options_.molecules + 1.0)) + 1; }

void ReactionNetwork::summarize(LpId /*lp*/, const LogicalProcess& process, ByteBuffer& summary) {
  process.save(summary);
}

void ReactionNetwork::collect(LpId lp, Bytes summary) {
  const auto state = ByteReader(summary).get<ReactionState>();
  for (const std::uint64_t value : {state.firing_tick, state.firings, std::uint64_t(state.population)})
    add_to_checksum(value);
  const std::uint32_t reaction = index(lp) % kPerSubvolume;
  if (reaction < kSpecies) totals_.molecules[reaction] += state.population;
  (reaction < kSpecies ? totals_.cycle_firings : totals_.diffusion_firings) += state.firings;
}

}  // namespace vsim::pdes
