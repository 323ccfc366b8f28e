#include "runtime/stimulus/stimulus_lp.h"

#include <map>

#include "ir/store/archive.h"
#include "ir/word_operations.h"
#include "runtime/circuit/circuit_time.h"
#include "runtime/circuit/outbox.h"

namespace vsim::runtime::stimulus {
namespace {

using ir::Bit;
using ir::Logic;
using ir::NetId;

/// SplitMix64: the same sequence on every platform, from one word of state.
std::uint64_t next_random(std::uint64_t& state) {
  std::uint64_t z = state += 0x9e3779b97f4a7c15;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
  z = (z ^ z >> 27) * 0x94d049bb133111eb;
  return z ^ z >> 31;
}

class PortDriver final : public StimulusLp {
 public:
  PortDriver(const ir::Design& design, const ir::LpGraph& graph, const Plan& plan, bool trace)
      : design_(design), plan_(plan), trace_(trace), nets_(graph.lps[ir::kStimulusLp].inputs) {
    for (const ir::TopPort& port : design.ports) {
      first_driver_.push_back(static_cast<std::uint32_t>(nets_.size()));
      nets_.insert(nets_.end(), port.drivers.begin(), port.drivers.end());
      state_.ports.push_back(Logic::filled(port.width, Bit::Zero));
    }
    find_pieces();
    connect(graph);
    for (const NetId net : nets_) {
      const ir::Cell& cell = design.netlist[net];
      const bool is_constant = cell.kind == ir::CellKind::Constant;
      state_.nets.push_back(is_constant ? design.netlist.constants[cell.attribute]
                                        : ir::Word::all_x(cell.width));
    }
    state_.random = plan.seed;
    if (design.ports.empty()) state_.next = Action::Nothing;
  }

  VirtualTime next_time() const override {
    if (!state_.untraced.empty()) return circuit::end_of_tick(state_.tick);
    if (state_.next == Action::Nothing) return kNever;
    const ir::Tick offset = state_.next == Action::Apply  ? plan_.period / 4
                            : state_.next == Action::Rise ? plan_.period / 2
                                                          : 0;
    return circuit::sampling_time(circuit::start_of_tick(state_.cycle * plan_.period + offset));
  }

  void execute(Step& step) override {
    for (const Message& message : step.messages) {
      for (ByteReader reader(message.payload); !reader.empty();) {
        const auto change = reader.get<circuit::Change>();
        state_.nets[change.target] = change.word;
      }
    }
    step.work += 50;
    if (step.now != next_time()) return;
    if (!state_.untraced.empty()) {
      step.emit(std::as_bytes(std::span(state_.untraced)));
      state_.untraced.clear();
      return;
    }
    state_.tick = step.now.tick;
    act(step);
    step.work += 5 * nets_.size();
    outbox_.flush(step);
  }

  void undo(Bytes /*record*/) override { throw std::logic_error("the stimulus cannot be undone"); }

  void save(ByteBuffer& saved) const override {
    State state = state_;
    state.score = score();
    const std::string bytes = ir::store::encode(state);
    saved.append(std::as_bytes(std::span(bytes)));
  }
  void load(Bytes saved) override {
    state_ = ir::store::decode<State>({reinterpret_cast<const char*>(saved.data()), saved.size()});
  }

  void connect(const ir::LpGraph& graph) override {
    const std::map<NetId, std::uint32_t> slots = slots_by_net();
    outbox_ = {};
    readers_.assign(nets_.size(), {});
    for (const ir::Export& link : graph.lps[ir::kStimulusLp].exports) {
      if (const auto slot = slots.find(link.net); slot != slots.end()) {
        readers_[slot->second].push_back({outbox_.route_to(link.reader), link.port});
      }
    }
  }

  Score score() const override { return scoreboard_ ? scoreboard_->flush(state_.ports) : state_.score; }

 private:
  enum class Action : std::uint8_t { Start, Fall, Apply, Rise, Nothing };

  struct State {
    Action next = Action::Start;
    std::uint64_t cycle = 0;
    ir::Tick tick = 0;  ///< Of the latest action.
    std::uint64_t random = 0;
    std::vector<ir::Word> nets;  ///< Beside `nets_`.
    std::vector<Logic> ports;    ///< As last driven or sampled.
    std::vector<circuit::TracedNet> untraced;
    Score score;  ///< Until the scoreboard takes over.
  };

  struct Reader {
    std::uint32_t route = 0;
    std::uint32_t port = 0;
  };

  std::map<NetId, std::uint32_t> slots_by_net() const {
    std::map<NetId, std::uint32_t> slots;
    for (std::uint32_t slot = 0; slot < nets_.size(); ++slot) slots[nets_[slot]] = slot;
    return slots;
  }

  void find_pieces() {
    std::map<NetId, std::uint32_t> slots = slots_by_net();
    for (const ir::TopPort& port : design_.ports) {
      std::vector<std::uint32_t>& pieces = piece_slots_.emplace_back();
      for (const ir::NetPiece& piece : port.value) {
        const auto [slot, is_constant] =
            slots.try_emplace(piece.net, static_cast<std::uint32_t>(nets_.size()));
        if (is_constant) nets_.push_back(piece.net);
        pieces.push_back(slot->second);
      }
    }
  }

  void act(Step& step) {
    switch (std::exchange(state_.next, Action::Nothing)) {
      case Action::Start: return start();
      case Action::Fall:
        if (state_.cycle == plan_.cycles) return step.stop(circuit::end_of_tick(step.now.tick));
        drive_clocks(Bit::Zero);
        state_.next = Action::Apply;
        return;
      case Action::Apply: return apply();
      case Action::Rise:
        sample();
        drive_clocks(Bit::One);
        ++state_.cycle;
        state_.next = Action::Fall;
        return;
      case Action::Nothing: return;
    }
  }

  /// The first vector comes at once, so that the design never sees unknown inputs.
  void start() {
    for (std::uint32_t port = 0; port < design_.ports.size(); ++port) {
      if (plan_.active && plan_.roles[port] != Role::Output) continue;
      state_.ports[port] = Logic::filled(design_.ports[port].width, Bit::Z);
      drive(port);
    }
    if (!plan_.active) return;
    drive_clocks(Bit::Zero);
    apply();
  }

  void apply() {
    for (std::uint32_t port = 0; port < plan_.roles.size(); ++port) {
      if (plan_.roles[port] == Role::Clock || plan_.roles[port] == Role::Output) continue;
      choose(port, state_.ports[port]);
      drive(port);
    }
    state_.next = Action::Rise;
  }

  void choose(std::uint32_t port, Logic& value) {
    const Role role = plan_.roles[port];
    if (plan_.vectors && plan_.vectors->has_column(port)) {
      if (state_.cycle < plan_.first_vector_cycle) return;
      if (auto given = plan_.vectors->value(state_.cycle - plan_.first_vector_cycle, port))
        value = std::move(*given);
    } else if (role != Role::Data) {
      value.words[0] = ir::word::of((state_.cycle < plan_.reset_cycles) == (role == Role::ResetHigh));
    } else if (!plan_.vectors) {
      for (std::uint32_t word = 0; word < value.words.size(); ++word) {
        value.words[word] = {next_random(state_.random) & ir::low_mask(value.width - word * ir::kWordBits),
                             0};
      }
    }
  }

  void drive_clocks(Bit level) {
    for (std::uint32_t port = 0; port < plan_.roles.size(); ++port) {
      if (plan_.roles[port] != Role::Clock) continue;
      state_.ports[port].words[0] = ir::Word::of(level);
      drive(port);
    }
  }

  void drive(std::uint32_t port) {
    for (std::uint32_t word = 0; word < design_.ports[port].drivers.size(); ++word) {
      const std::uint32_t slot = first_driver_[port] + word;
      const ir::Word value = state_.ports[port].words[word];
      if (std::exchange(state_.nets[slot], value) == value) continue;
      for (const Reader& reader : readers_[slot])
        outbox_.put(reader.route, {circuit::Change::Kind::Net, reader.port, value});
      if (trace_) state_.untraced.push_back({.net = nets_[slot], .word = value});
    }
  }

  void sample() {
    for (std::uint32_t port = 0; port < plan_.roles.size(); ++port) {
      Logic& value = state_.ports[port];
      std::uint32_t position = 0;
      for (std::size_t i = 0; i < piece_slots_[port].size(); ++i) {
        const ir::NetPiece& piece = design_.ports[port].value[i];
        const ir::Word net = state_.nets[piece_slots_[port][i]];
        for (unsigned bit = 0; bit < piece.width; ++bit)
          value.set_bit(position++, net.bit(piece.offset + bit));
      }
    }
    // Made late, since only after `load` is it known whether the outputs file is to be continued.
    if (!scoreboard_) scoreboard_ = std::make_unique<Scoreboard>(design_, plan_, state_.score);
    scoreboard_->add_cycle(state_.ports);
  }

  const ir::Design& design_;
  const Plan& plan_;
  bool trace_;
  /// By slot: the LP's inputs, then the nets that it drives, then the constants among the outputs.
  std::vector<NetId> nets_;
  std::vector<std::vector<Reader>> readers_;
  std::vector<std::uint32_t> first_driver_;              ///< By port.
  std::vector<std::vector<std::uint32_t>> piece_slots_;  ///< By port, beside `TopPort::value`.
  circuit::Outbox outbox_;
  State state_;
  std::unique_ptr<Scoreboard> scoreboard_;
};

}  // namespace

std::unique_ptr<StimulusLp> make_stimulus_lp(const ir::Design& design, const ir::LpGraph& graph,
                                             const Plan& plan, bool trace) {
  return std::make_unique<PortDriver>(design, graph, plan, trace);
}

}  // namespace vsim::runtime::stimulus
