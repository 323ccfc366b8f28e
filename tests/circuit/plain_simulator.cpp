#include "tests/circuit/plain_simulator.h"

#include <algorithm>
#include <functional>

#include "ir/evaluate.h"
#include "ir/word_operations.h"

namespace vsim::test {
namespace {

using ir::CellKind;
using ir::NetId;
using ir::Tick;
using ir::Word;
using Actions = std::vector<std::function<void()>>;

class PlainSimulator {
 public:
  explicit PlainSimulator(const Circuit& circuit)
      : circuit_(circuit), net_(circuit.netlist), due_(net_.size()) {
    for (const ir::Cell& cell : net_.cells) {
      values_.push_back(initial(cell));
      seen_.emplace_back(cell.input_count, ir::Bit::X);
    }
    targets_ = values_;
  }

  std::optional<Waves> run() {
    Waves waves;
    for (now_ = 0; now_ <= circuit_.last_tick; ++now_) {
      if (!run_tick()) return std::nullopt;
      for (std::uint32_t id = 0; id < net_.size(); ++id) {
        if (is_recorded(NetId{id})) record(waves, net_, NetId{id}, now_, values_[id]);
      }
    }
    return waves;
  }

 private:
  Word initial(const ir::Cell& cell) const {
    switch (cell.kind) {
      case CellKind::Constant:
      case CellKind::Latch: return net_.constants[cell.attribute];
      case CellKind::Register: return net_.clockings[cell.attribute].initial;
      case CellKind::SequentialUdp: return Word::of(net_.udps[cell.attribute].initial);
      case CellKind::Awake: return {};
      default: return Word::all_x(cell.width);
    }
  }

  bool is_recorded(NetId net) const {
    const ir::Cell& cell = net_[net];
    if (cell.kind == CellKind::Constant || cell.kind == CellKind::External) return false;
    return !ir::is_derived(cell) || std::ranges::count(circuit_.observed.behaviour_nets, net) > 0;
  }

  static bool perform(Actions& actions) {
    const Actions taken = std::exchange(actions, {});
    for (const auto& action : taken) action();
    return !taken.empty();
  }

  bool run_tick() {
    perform(at_tick_[now_]);
    next_round_ = std::move(nonblocking_at_[now_]);
    if (circuit_.stimulus.contains(now_)) {
      for (const auto& [net, value] : circuit_.stimulus.at(now_))
        next_iteration_.push_back(assign(index(net), value));
    }
    for (unsigned passes = 0; passes < 60; ++passes) {
      for_each_cell(&PlainSimulator::settle);
      for_each_cell(&PlainSimulator::schedule_delayed);
      if (perform(next_pass_)) continue;
      for_each_cell(&PlainSimulator::sample);
      if (!perform(next_iteration_) && !perform(next_round_)) return true;
    }
    return false;
  }

  void for_each_cell(void (PlainSimulator::*visit)(std::uint32_t, const ir::Cell&)) {
    for (std::uint32_t id = 0; id < net_.size(); ++id) (this->*visit)(id, net_.cells[id]);
  }
  std::span<const Word> inputs(const ir::Cell& cell) {
    inputs_.clear();
    for (const NetId input : net_.inputs(cell)) inputs_.push_back(values_[index(input)]);
    return inputs_;
  }
  std::function<void()> assign(std::uint32_t id, Word value) {
    return [this, id, value] { values_[id] = value; };
  }
  Word* word_at(std::uint32_t memory, Word address) {
    if (address.unknown != 0 || address.value >= net_.memories[memory].size) return nullptr;
    return &memories_.try_emplace({memory, address.value}, net_.memories[memory].fill).first->second;
  }

  void settle(std::uint32_t id, const ir::Cell& cell) {
    if (!ir::is_immediate(cell)) return;
    const auto in = inputs(cell);
    if (cell.kind == CellKind::Latch) {
      if (in[0].bit(0) == ir::Bit::One) values_[id] = in[1];
    } else if (cell.kind == CellKind::Awake) {
      for (std::size_t pin = 0; pin < in.size(); ++pin) {
        if (in[pin] != Word::all_x(net_[net_.inputs(cell)[pin]].width)) values_[id] = {1, 0};
      }
    } else if (cell.kind == CellKind::MemoryRead) {
      const Word* word = word_at(cell.attribute, in[0]);
      values_[id] = word != nullptr ? *word : Word::all_x(cell.width);
    } else {
      values_[id] = ir::evaluate(net_, cell, in);
    }
  }

  Tick delay_to(const ir::Cell& cell, Word value) const {
    const ir::Delay& delay = net_.delays[cell.delay];
    if (value == Word{}) return delay.fall;
    if (value == Word::all_z(cell.width)) return delay.turn_off;
    if (cell.width == 1 && value == Word::all_x(1)) return std::min({delay.rise, delay.fall, delay.turn_off});
    return delay.rise;
  }

  void schedule_delayed(std::uint32_t id, const ir::Cell& cell) {
    if (cell.delay == 0 && cell.kind != CellKind::Feedback && cell.kind != CellKind::Transport) return;
    const Word value = cell.delay != 0 ? ir::evaluate(net_, cell, inputs(cell)) : inputs(cell)[0];
    if (std::exchange(targets_[id], value) == value) return;
    if (cell.kind == CellKind::Feedback) {
      next_pass_.push_back(assign(id, value));
    } else if (cell.kind == CellKind::Transport) {
      nonblocking(net_.ticks[cell.attribute]).push_back(assign(id, value));
    } else {
      const Tick delay = delay_to(cell, value);
      (delay == 0 ? next_pass_ : at_tick_[now_ + delay]).emplace_back([this, id, value, serial = ++due_[id]] {
        if (due_[id] == serial) values_[id] = value;
      });
    }
  }

  Actions& nonblocking(Tick delay) { return delay == 0 ? next_round_ : nonblocking_at_[now_ + delay]; }

  void sample_primitive(std::uint32_t id, const ir::Cell& cell) {
    const auto in = inputs(cell);
    ir::Bit state = values_[id].bit(0);
    for (int pin = 0; pin < cell.input_count; ++pin) {
      const ir::Bit before = std::exchange(seen_[id][pin], in[pin].bit(0));
      if (before != in[pin].bit(0))
        state = ir::evaluate(net_.udps[cell.attribute], seen_[id], state, pin, before);
    }
    if (state != values_[id].bit(0)) next_iteration_.push_back(assign(id, Word::of(state)));
  }

  void sample(std::uint32_t id, const ir::Cell& cell) {
    if (cell.kind == CellKind::SequentialUdp) sample_primitive(id, cell);
    if (cell.kind != CellKind::Register && cell.kind != CellKind::MemoryWrite) return;
    const auto in = inputs(cell);
    const ir::Clocking& clocking = net_.clockings[cell.attribute];
    bool triggered = false;
    for (std::size_t trigger = 0; trigger < clocking.edges.size(); ++trigger) {
      const ir::Bit level = in.last(clocking.edges.size())[trigger].bit(0);
      triggered |= (ir::edge(std::exchange(seen_[id][trigger], level), level) & clocking.edges[trigger]) != 0;
    }
    if (!triggered) return;
    Actions& when = clocking.blocking ? next_iteration_ : nonblocking(clocking.delay);
    if (cell.kind == CellKind::Register) {
      when.push_back(assign(id, in[0]));
    } else if (Word* word = word_at(index(clocking.memory), in[0])) {
      when.emplace_back(
          [word, data = in[1], mask = in[2]] { *word = ir::word::blend(*word, data, ir::word::ones(mask)); });
    }
  }

  const Circuit& circuit_;
  const ir::Netlist& net_;
  Tick now_ = 0;
  std::vector<Word> values_;
  std::vector<Word> targets_;
  std::vector<unsigned> due_;  ///< The serial number of each cell's one pending change.
  std::vector<std::vector<ir::Bit>> seen_;
  std::map<std::pair<std::uint32_t, std::uint64_t>, Word> memories_;
  std::vector<Word> inputs_;
  Actions next_pass_;
  Actions next_iteration_;
  Actions next_round_;
  std::map<Tick, Actions> at_tick_;
  std::map<Tick, Actions> nonblocking_at_;
};

}  // namespace

std::optional<Waves> simulate_plainly(const Circuit& circuit) { return PlainSimulator(circuit).run(); }

}  // namespace vsim::test
