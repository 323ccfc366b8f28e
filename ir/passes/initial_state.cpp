#include "ir/passes/initial_state.h"

#include <map>
#include <random>

#include "ir/code_walk.h"
#include "ir/design.h"
#include "ir/passes/attribute_pools.h"
#include "ir/passes/stored_state.h"
#include "ir/word_operations.h"

namespace vsim::ir {
namespace {

class StateSetter {
 public:
  StateSetter(Design& design, InitialState state, std::uint64_t seed, bool with_blocking)
      : netlist_(design.netlist),
        behaviour_(design.behaviour),
        pools_(design.netlist),
        state_(state),
        with_blocking_(with_blocking),
        random_(seed) {}

  void run() {
    for (Cell& cell : netlist_.cells) set_cell(cell);
    for (Memory& memory : netlist_.memories) memory.fill = known(memory.fill);
    for (const MemoryBinding& shared : behaviour_.memories) {
      const Memory& memory = netlist_.memories[index(shared.memory)];
      initial_value(shared.variable).insert(shared.offset, Logic::of_words(memory.width, {&memory.fill, 1}));
    }
    for (const Process& process : behaviour_.processes) {
      if (process.kind == ProcessKind::Always) set_targets(process.body);
    }
  }

 private:
  Word known(Word start) {
    const std::uint64_t bits = state_ == InitialState::Random ? random_()
                               : state_ == InitialState::One  ? ~std::uint64_t{0}
                                                              : 0;
    return word::blend(start, {bits, 0}, start.unknown);
  }

  void set_cell(Cell& cell) {
    if (!stores_state(netlist_, cell)) return;
    if (cell.kind == CellKind::Register) {
      Clocking clocking = netlist_.clockings[cell.attribute];
      clocking.initial = known(clocking.initial);
      cell.attribute = pools_.clocking(clocking);
    } else if (cell.kind == CellKind::Latch) {
      cell.attribute = pools_.constant(known(netlist_.constants[cell.attribute]));
    } else if (netlist_.udps[cell.attribute].initial == Bit::X) {
      cell.attribute = started_udp(cell.attribute, known(word::kX).bit(0));
    }
  }

  /// Inputs leave x one by one at the start. Where the table has no row for that, the state must survive it.
  std::uint32_t started_udp(std::uint32_t original, Bit initial) {
    const auto [started, is_new] =
        udps_.try_emplace({original, initial}, static_cast<std::uint32_t>(netlist_.udps.size()));
    if (!is_new) return started->second;
    Udp udp = netlist_.udps[original];
    udp.initial = initial;
    for (std::uint32_t pin = 0; pin < udp.input_count; ++pin) {
      udp.rows.push_back({.inputs = std::vector<LevelSet>(udp.input_count, 0xf),
                          .edge_input = static_cast<std::int32_t>(pin),
                          .edges = edge(Bit::X, Bit::Zero) | edge(Bit::X, Bit::One),
                          .output = Bit::Z});
    }
    netlist_.udps.push_back(std::move(udp));
    return started->second;
  }

  Logic& initial_value(SignalId id) {
    Variable& variable = behaviour_.variables[index(id)];
    if (variable.initial == kNone) {
      variable.initial = static_cast<std::uint32_t>(behaviour_.code.constants.size());
      behaviour_.code.constants.push_back(
          Logic::filled(variable.type.width, variable.is_two_state ? Bit::Zero : Bit::X));
    }
    return behaviour_.code.constants[variable.initial];
  }

  void set_targets(StatementId body) {
    const Code& code = behaviour_.code;
    const bool is_clocked =
        with_blocking_ && code[body].kind == StatementKind::EventWait && has_edge(code, code[body]);
    for_each_statement(code, body, [&](StatementId id) {
      if (code[id].kind != StatementKind::Nonblocking &&
          !(is_clocked && code[id].kind == StatementKind::Assign))
        return;
      for (const SignalId target : find_accesses(code, {}, {.targets = code.operands(id).first(1)}).writes) {
        if (behaviour_[target].type.is_real) continue;
        for (Word& bits : initial_value(target).words) bits = known(bits);
      }
    });
  }

  Netlist& netlist_;
  Behaviour& behaviour_;
  AttributePools pools_;
  InitialState state_;
  bool with_blocking_;
  std::mt19937_64 random_;
  std::map<std::pair<std::uint32_t, Bit>, std::uint32_t> udps_;
};

}  // namespace

void set_initial_state(Design& design, InitialState state, std::uint64_t seed, bool with_blocking) {
  if (state != InitialState::Unknown) StateSetter(design, state, seed, with_blocking).run();
}

}  // namespace vsim::ir
