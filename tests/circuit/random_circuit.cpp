#include "tests/circuit/random_circuit.h"

#include <random>

#include "ir/strength.h"

namespace vsim::test {
namespace {

using ir::CellKind;
using ir::NetId;

class Generator {
 public:
  Generator(std::uint64_t seed, const CircuitShape& shape) : random_(seed), shape_(shape) {}

  Circuit run() {
    net_.memories = {{6, 9, ir::Word::all_x(9)}, {std::uint64_t{1} << 20, 9, {}}};
    for (unsigned input = 0; input < 8 + shape_.cells / 30; ++input) {
      const auto driver = static_cast<std::uint32_t>(ir::Driver::Stimulus);
      inputs_.push_back(keep(net_.add(CellKind::External, input < 4 ? 1 : any_width(), {}, driver)));
    }
    std::vector<NetId> late;
    for (unsigned cell = 0; cell < shape_.cells / 4; ++cell)
      late.push_back(keep(net_.add(CellKind::Register, any_width())));
    for (unsigned cell = 0; cell < shape_.cells; ++cell)
      keep(chance(shape_.word_percent) ? word_cell() : gate());
    for (const NetId cell : late) close_loop(cell);
    for (unsigned port = 0; port < shape_.word_percent / 12; ++port) add_write_port();
    for (const auto& [width, nets] : by_width_) {
      for (const NetId net : nets) {
        if (chance(20)) circuit_.observed.behaviour_nets.push_back(net);
      }
    }
    add_stimulus();
    return std::move(circuit_);
  }

 private:
  unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }
  bool chance(unsigned percent) { return below(100) < percent; }
  template <class T>
  T one_of(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }
  unsigned any_width() { return chance(shape_.word_percent) ? one_of({2U, 3U, 9U, 9U, 32U, 64U}) : 1; }
  template <class T>
  static std::uint32_t append(std::vector<T>& list, T entry) {
    list.push_back(std::move(entry));
    return static_cast<std::uint32_t>(list.size() - 1);
  }

  ir::Word any_value(unsigned width) {
    const std::uint64_t value = one_of<std::uint64_t>({random_(), random_(), below(8), ~std::uint64_t{0}});
    return {value & ir::low_mask(width),
            chance(shape_.unknown_percent) ? random_() & ir::low_mask(width) : 0};
  }

  NetId keep(NetId net) {
    by_width_[net_[net].width].push_back(net);
    return net;
  }
  NetId pick(unsigned width) {
    const std::vector<NetId>& nets = by_width_[width];
    if (nets.empty() || chance(4)) return net_.add_constant(any_value(width), width);
    return nets[chance(30) ? nets.size() - 1 - below(std::min<std::size_t>(nets.size(), 4))
                           : below(nets.size())];
  }
  std::vector<NetId> pick_many(unsigned count, unsigned width) {
    std::vector<NetId> nets(count);
    for (NetId& net : nets) net = pick(width);
    return nets;
  }

  NetId add(CellKind kind, unsigned width, const std::vector<NetId>& inputs, std::uint32_t attribute = 0) {
    const NetId net = net_.add(kind, width, inputs, attribute);
    if (ir::is_pure(kind) && chance(shape_.delay_percent)) {
      const auto ticks = [&] {
        return ir::Tick{shape_.longest_delay > 1 && chance(3) ? 0 : 1 + below(shape_.longest_delay)};
      };
      net_[net].delay = append(net_.delays, {ticks(), ticks(), ticks()});
    }
    return net;
  }

  NetId gate() {
    using enum CellKind;
    if (shape_.unknown_percent > 0 && chance(10)) return primitive();
    if (chance(10)) return add(one_of({Mux, Select}), 1, pick_many(3, 1));
    return add(one_of({And, Nand, Or, Nor, Xor, Xnor}), 1,
               pick_many(one_of({1U, 1U, 2U, 2U, 2U, 3U, 7U}), 1));
  }

  NetId primitive() {
    if (chance(30)) {
      const unsigned count = 1 + below(shape_.widest_primitive);
      return add(CellKind::Udp, 1, pick_many(count, 1), any_udp(count, false));
    }
    const unsigned count = 1 + below(std::min(shape_.widest_primitive, ir::kTableInputs));
    std::vector<ir::Bit> table(std::size_t{1} << 2 * count);
    for (ir::Bit& entry : table) entry = any_value(1).bit(0);
    return add(CellKind::Table, 1, pick_many(count, 1), append(net_.tables, table));
  }

  std::uint32_t any_udp(unsigned count, bool sequential) {
    ir::Udp udp{count, sequential, any_value(1).bit(0), {}};
    for (unsigned row = 0; row < 12; ++row) {
      ir::UdpRow& added = udp.rows.emplace_back();
      for (unsigned pin = 0; pin < count; ++pin)
        added.inputs.push_back(one_of<ir::LevelSet>({1, 2, 11, 11, 11}));
      added.output = static_cast<ir::Bit>(below(sequential ? 3 : 2));
      if (sequential && row > 0) added.edge_input = static_cast<std::int32_t>(below(count));
      added.edges = any_edge();
    }
    return append(net_.udps, udp);
  }

  NetId word_cell() {
    using enum CellKind;
    const unsigned width = any_width();
    const unsigned other = any_width();
    switch (below(14)) {
      case 0:
        return add(Slice, std::min(width, other), {pick(width)}, below(width - std::min(width, other) + 1));
      case 1: return add(Concat, 9, {pick(3), pick(1), pick(2), pick(1), pick(2)});
      case 2: return add(SignExtend, one_of({32U, 64U}), {pick(std::min(width, 9U))});
      case 3: return add(one_of({And, Nand, Or, Nor, Xor, Xnor}), width, pick_many(1 + below(3), width));
      case 4: return add(one_of({ReduceAnd, ReduceOr, ReduceXor}), 1, {pick(width)});
      case 5:
        return add(one_of({Equal, CaseEqual, CasezEqual, CasexEqual, Less, LessSigned}), 1,
                   pick_many(2, width));
      case 6:
        return add(one_of({Add, Add, Subtract, Multiply, Divide, DivideSigned, Modulo, ModuloSigned}), width,
                   pick_many(2, width));
      case 7:
        return add(one_of({ShiftLeft, ShiftRight, ShiftRightSigned}), width, {pick(width), pick(other)});
      case 8: return add(Extract, width, {pick(other), pick(any_width())});
      case 9: return add(one_of({Mux, Select, Select}), width, {pick(1), pick(width), pick(width)});
      case 10: return add(one_of({Blend, ResolveTri, ResolveAnd, ResolveOr}), width, pick_many(3, width));
      case 11: return add(MemoryRead, 9, {pick(one_of({1U, 3U}))}, below(2));
      case 12: return add(Latch, width, {pick(1), pick(width)}, append(net_.constants, any_value(width)));
      default: return rare_cell(width);
    }
  }

  NetId rare_cell(unsigned width) {
    if (chance(30)) return add(CellKind::Awake, 1, {pick(width), pick(1)});
    if (chance(60)) return add(CellKind::Bufif, width, {pick(1), pick(width)});
    const auto step = [&](ir::StrengthStep kind, unsigned out, const std::vector<NetId>& inputs) {
      return net_.add(CellKind::Strength, out, inputs,
                      ir::strength_attribute(kind, 1 + below(7), 1 + below(7)));
    };
    const auto drive = [&] { return step(ir::StrengthStep::Drive, 8, pick_many(2, 1)); };
    return step(ir::StrengthStep::Value, 1,
                {step(ir::StrengthStep::Resolve, 8, {drive(), drive(), drive()})});
  }

  ir::EdgeSet any_edge() { return one_of({ir::kPosedge, ir::kPosedge, ir::kNegedge, ir::kAnyEdge}); }

  /// Adds the triggers to `inputs`.
  std::uint32_t any_clocking(std::vector<NetId>& inputs, unsigned width) {
    ir::Clocking clocking{
        .blocking = chance(15), .initial = any_value(width), .memory = ir::MemoryId{below(2)}};
    if (!clocking.blocking && chance(shape_.delay_percent)) clocking.delay = 1 + below(shape_.longest_delay);
    do {
      inputs.push_back(chance(85) ? inputs_[below(2)] : pick(1));
      clocking.edges.push_back(any_edge());
    } while (chance(15));
    return append(net_.clockings, clocking);
  }

  void add_write_port() {
    std::vector inputs{pick(one_of({1U, 3U})), pick(9), pick(9)};
    const std::uint32_t clocking = any_clocking(inputs, 9);
    net_.add(CellKind::MemoryWrite, 9, inputs, clocking);
  }

  /// Logic with a plain path from each of its inputs.
  NetId library_gate() {
    std::vector<NetId> pins = pick_many(1 + below(4), 1);
    ir::PathSet set;
    for (std::uint16_t source = 1; source <= pins.size(); ++source) {
      set.paths.push_back({.source = source});
      for (ir::Tick& delay : set.paths.back().delays) delay = 1 + below(6);
    }
    const NetId inner = net_.add(one_of({CellKind::Nand, CellKind::Or}), 1, pins);
    pins.insert(pins.begin(), net_.add(CellKind::Xor, 1, std::vector{inner, pins[0]}));
    return net_.add(CellKind::PathDelay, 1, pins, append(net_.path_sets, set));
  }

  NetId late_cell(unsigned width) {
    std::vector inputs{pick(width)};
    if (shape_.unknown_percent > 0 && chance(8)) return net_.add(CellKind::Feedback, width, inputs);
    if (chance(8))
      return net_.add(CellKind::Transport, width, inputs, append(net_.ticks, ir::Tick{below(3)}));
    if (width == 1 && shape_.unknown_percent > 0 && chance(15)) {
      const unsigned count = one_of({2U, 3U, 7U});
      inputs = pick_many(count, 1);
      for (NetId& input : inputs) input = chance(40) ? inputs_[0] : input;
      return net_.add(CellKind::SequentialUdp, 1, inputs, any_udp(count, true));
    }
    if (shape_.library_cells && width == 32) {
      const auto kind = static_cast<ir::TimingCheck::Kind>(below(4));
      inputs = pick_many(4, 1);
      // Checks with inputs in common run in groups.
      for (const unsigned pin : {0, 2}) inputs[pin] = chance(80) ? inputs_[pin / 2] : inputs[pin];
      if (chance(40)) inputs[1] = inputs[3] = inputs_[1];
      return net_.add(CellKind::TimingCheck, 32, inputs,
                      append(net_.timing_checks, {.kind = kind, .before = below(4), .after = below(9)}));
    }
    if (shape_.library_cells && width == 1 && chance(40)) return library_gate();
    if (shape_.library_cells && width == 1 && chance(50)) {
      ir::PathSet set{{{.source = 1, .edges = any_edge()}, {.source = 2, .condition = 1}}};
      for (ir::ModulePath& path : set.paths) {
        for (ir::Tick& delay : path.delays) delay = below(9);
      }
      return net_.add(CellKind::PathDelay, 1, pick_many(3, 1), append(net_.path_sets, set));
    }
    const std::uint32_t clocking = any_clocking(inputs, width);
    return net_.add(CellKind::Register, width, inputs, clocking);
  }

  /// Gives a cell that was made without inputs its kind, and inputs from anywhere.
  void close_loop(NetId cell) {
    const NetId made = late_cell(net_[cell].width);
    net_[cell] = net_[made];
    net_.cells.pop_back();
  }

  void add_stimulus() {
    circuit_.last_tick = shape_.ticks;
    for (ir::Tick tick = 0; tick < shape_.ticks; tick += 1 + below(shape_.longest_pause)) {
      Assignments& assignments = circuit_.stimulus[tick];
      for (const NetId input : inputs_) {
        if (tick == 0 || chance(60)) assignments.emplace_back(input, any_value(net_[input].width));
      }
    }
  }

  std::mt19937_64 random_;
  CircuitShape shape_;
  Circuit circuit_;
  ir::Netlist& net_ = circuit_.netlist;
  std::vector<NetId> inputs_;
  std::map<unsigned, std::vector<NetId>> by_width_;
};

}  // namespace

Circuit random_circuit(std::uint64_t seed, const CircuitShape& shape) { return Generator(seed, shape).run(); }

void record(Waves& waves, const ir::Netlist& netlist, NetId net, ir::Tick tick, ir::Word value) {
  auto& wave = waves[net];
  wave.erase(tick);
  const std::uint64_t x = ir::low_mask(netlist[net].width);
  const std::pair planes(value.value, value.unknown);
  if (planes != (wave.empty() ? std::pair(x, x) : wave.rbegin()->second)) wave.emplace(tick, planes);
  if (wave.empty()) waves.erase(net);
}

}  // namespace vsim::test
