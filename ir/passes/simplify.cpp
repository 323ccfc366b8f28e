// Constant and copy propagation, exact in four states. A delayed cell starts as x and so is never bypassed.
#include <algorithm>
#include <map>
#include <numeric>

#include "ir/depth_first.h"
#include "ir/evaluate.h"
#include "ir/passes/passes.h"
#include "ir/passes/tied_inputs.h"
#include "ir/word_operations.h"

namespace vsim::ir {
namespace {

class Simplifier {
  using enum CellKind;

 public:
  explicit Simplifier(Netlist& netlist)
      : netlist_(netlist),
        pools_(netlist),
        tied_inputs_(pools_),
        bypass_(netlist.size()),
        never_z_(netlist.size()) {
    std::iota(bypass_.begin(), bypass_.end(), 0);
  }

  void run() {
    for_each_net([&](NetId net) { simplify_source(net); });
    walk_depth_first(
        netlist_, [](NetId) {}, [&](NetId net) { simplify_cell(net); }, [](NetId, std::uint32_t) {});
    for_each_net([&](NetId net) {
      if (netlist_[net].kind == Register) fold_idle_register(net);
    });
    for_each_net([&](NetId net) {
      if (!is_immediate(netlist_[net])) simplify_cell(net);
    });
    for (Cell& cell : netlist_.cells) {
      for (NetId& input : netlist_.inputs(cell)) input = find(input);
    }
  }

  /// The same bits, as near to the cell that computes them as slices and concatenations allow.
  NetPiece trace(NetPiece piece) {
    for (unsigned step = 0; step < kLongestTrace; ++step) {
      piece.net = find(piece.net);
      const Cell& cell = netlist_[piece.net];
      if (!is_plain_wiring(cell)) break;
      const NetId* part = netlist_.inputs(cell).data();
      unsigned offset = piece.offset + (cell.kind == Slice ? cell.attribute : 0);
      for (; offset >= netlist_[*part].width; ++part) offset -= netlist_[*part].width;
      if (offset + piece.width > netlist_[*part].width) break;
      piece = {find(*part), static_cast<std::uint8_t>(offset), piece.width};
    }
    return piece;
  }

 private:
  /// Wiring can form a ring, which has no end to trace to.
  static constexpr unsigned kLongestTrace = 256;

  template <class Visit>
  void for_each_net(Visit visit) {
    for (std::uint32_t net = 0; net < netlist_.size(); ++net) visit(NetId{net});
  }

  NetId find(NetId net) {
    std::uint32_t id = index(net);
    while (bypass_[id] != id) id = bypass_[id] = bypass_[bypass_[id]];
    return NetId{id};
  }

  const Word* constant(NetId net) const {
    return netlist_[net].kind == Constant ? &netlist_.constants[netlist_[net].attribute] : nullptr;
  }

  void make_constant(NetId net, Word value) {
    Cell& cell = netlist_[net];
    cell = {.kind = Constant, .width = cell.width, .attribute = pools_.constant(value), .scope = cell.scope};
    bypass_[index(net)] = constants_.try_emplace({cell.attribute, cell.width}, index(net)).first->second;
    never_z_[index(net)] = word::floating(value) == 0;
  }

  /// Turns the cell into a copy of one of its inputs.
  void keep_input(Cell& cell, unsigned pin) {
    netlist_.inputs(cell)[0] = netlist_.inputs(cell)[pin];
    cell.kind = Slice;
    cell.attribute = 0;
    cell.input_count = 1;
  }

  void drop_input(Cell& cell, unsigned pin) {
    const auto inputs = netlist_.inputs(cell);
    std::shift_left(inputs.begin() + pin, inputs.end(), 1);
    --cell.input_count;
  }

  /// What does not depend on the inputs. Libraries give limits and path delays of 0 for SDF to replace.
  void simplify_source(NetId net) {
    Cell& cell = netlist_[net];
    if (cell.kind == Constant) {
      make_constant(net, *constant(net));
    } else if (cell.kind == PathDelay) {
      const auto is_zero = [](const ModulePath& path) { return path.delays == TransitionDelays{}; };
      if (std::ranges::all_of(netlist_.path_sets[cell.attribute].paths, is_zero)) keep_input(cell, 0);
    } else if (cell.kind == TimingCheck) {
      const ir::TimingCheck& check = netlist_.timing_checks[cell.attribute];
      if (check.before == 0 && check.after == 0 && check.kind != ir::TimingCheck::Kind::Skew)
        make_constant(net, {});
    } else {
      never_z_[index(net)] =
          (cell.kind >= And && cell.kind <= ModuloSigned) || cell.kind == Udp || cell.kind == SequentialUdp;
    }
  }

  void fold_idle_register(NetId net) {
    const Clocking& clocking = netlist_.clockings[netlist_[net].attribute];
    const auto triggers = netlist_.inputs(net).subspan(1);
    for (std::size_t pin = 0; pin < triggers.size(); ++pin) {
      const Word* level = constant(find(triggers[pin]));
      if (level == nullptr || (clocking.edges[pin] & edge(Bit::X, level->bit(0))) != 0) return;
    }
    make_constant(net, clocking.initial);
  }

  void simplify_cell(NetId net) {
    Cell& cell = netlist_[net];
    for (NetId& input : netlist_.inputs(cell)) input = find(input);
    if (cell.kind == Table || cell.kind == Udp || cell.kind == SequentialUdp) drop_tied_inputs(cell);
    if (!is_pure(cell.kind)) return;
    if (cell.kind == Table) recognise_table(cell);
    if (is_bitwise(cell.kind)) simplify_gate(cell);
    if (cell.kind == Mux || cell.kind == Select) simplify_choice(cell);
    if (cell.kind == Concat && cell.input_count == 1) keep_input(cell, 0);
    if (cell.kind == Slice) simplify_slice(net);
    note_z(net);
    if (cell.delay != 0) return;
    if (is_copy(cell)) {
      bypass_[index(net)] = index(netlist_.inputs(cell)[0]);
    } else if (std::ranges::all_of(netlist_.inputs(cell),
                                   [&](NetId input) { return constant(input) != nullptr; })) {
      values_.clear();
      for (const NetId input : netlist_.inputs(cell)) values_.push_back(*constant(input));
      make_constant(net, evaluate(netlist_, cell, values_));
    }
  }

  bool is_copy(const Cell& cell) const {
    return cell.kind == Slice && netlist_[netlist_.inputs(cell)[0]].width == cell.width;
  }

  void drop_tied_inputs(Cell& cell) {
    for (unsigned pin = cell.input_count; pin-- > 0 && cell.input_count > 1;) {
      const Word* level = constant(netlist_.inputs(cell)[pin]);
      if (level == nullptr) continue;
      if (const auto attribute = tied_inputs_.without(cell, pin, level->bit(0))) {
        cell.attribute = *attribute;
        drop_input(cell, pin);
      }
    }
  }

  void recognise_table(Cell& cell) {
    const std::vector<Bit>& table = netlist_.tables[cell.attribute];
    if (cell.input_count != 1 || table[2] != Bit::X || table[3] != Bit::X) return;
    if (table[0] == Bit::Zero && table[1] == Bit::One) cell.kind = And;
    if (table[0] == Bit::One && table[1] == Bit::Zero) cell.kind = Nand;
    if (cell.kind != Table) cell.attribute = 0;
  }

  void simplify_gate(Cell& cell) {
    const bool is_and = cell.kind == And || cell.kind == Nand;
    const bool is_or = cell.kind == Or || cell.kind == Nor;
    const Word ones{low_mask(cell.width), 0};
    for (unsigned pin = cell.input_count; pin-- > 0 && cell.input_count > 1;) {
      const Word* value = constant(netlist_.inputs(cell)[pin]);
      if (value == nullptr) continue;
      if (*value == (is_and ? ones : Word{})) {
        drop_input(cell, pin);
      } else if ((is_and && *value == Word{}) || (is_or && *value == ones)) {
        netlist_.inputs(cell)[0] = netlist_.inputs(cell)[pin];
        cell.input_count = 1;
      }
    }
    // A buffer does nothing but turn z into x.
    const bool is_buffer = cell.input_count == 1 && (cell.kind == And || cell.kind == Or || cell.kind == Xor);
    if (is_buffer && cell.delay == 0 && never_z_[index(netlist_.inputs(cell)[0])]) keep_input(cell, 0);
  }

  void simplify_choice(Cell& cell) {
    const auto inputs = netlist_.inputs(cell);
    const Word* condition = constant(inputs[0]);
    if (inputs[1] == inputs[2]) {
      keep_input(cell, 1);
    } else if (condition != nullptr && (condition->unknown == 0 || cell.kind == Select)) {
      keep_input(cell, *condition == word::of(true) ? 2 : 1);
    }
  }

  void simplify_slice(NetId net) {
    Cell& cell = netlist_[net];
    const NetPiece piece =
        trace({netlist_.inputs(cell)[0], static_cast<std::uint8_t>(cell.attribute), cell.width});
    netlist_.inputs(cell)[0] = piece.net;
    cell.attribute = piece.offset;
    const Cell& source = netlist_[piece.net];
    if (cell.delay == 0 || !is_copy(cell) || !is_derived(source) || source.kind == Strength) return;
    // `assign #1 y = a & b` is one delayed gate.
    const std::vector<NetId> inputs(netlist_.inputs(source).begin(), netlist_.inputs(source).end());
    cell.kind = source.kind;
    cell.attribute = source.attribute;
    netlist_.set_inputs(net, inputs);
  }

  void note_z(NetId net) {
    const Cell& cell = netlist_[net];
    if (cell.kind == Table) {
      never_z_[index(net)] = std::ranges::count(netlist_.tables[cell.attribute], Bit::Z) == 0;
    } else if (is_bitwise(cell.kind)) {
      never_z_[index(net)] = true;
    } else if (cell.kind <= SignExtend || (cell.kind >= ShiftLeft && cell.kind <= Blend)) {
      never_z_[index(net)] = std::ranges::all_of(netlist_.inputs(cell),
                                                 [&](NetId input) -> bool { return never_z_[index(input)]; });
    }
  }

  Netlist& netlist_;
  AttributePools pools_;
  TiedInputs tied_inputs_;
  std::vector<std::uint32_t> bypass_;  ///< For each net, one with the same value at all times.
  std::vector<bool> never_z_;
  std::map<std::pair<std::uint32_t, std::uint8_t>, std::uint32_t> constants_;
  std::vector<Word> values_;
};

}  // namespace

void simplify(Design& design) {
  Simplifier simplifier(design.netlist);
  simplifier.run();
  for (NetPiece& piece : design.names.pieces) piece = simplifier.trace(piece);
  for (InputBinding& input : design.behaviour.inputs) input.piece = simplifier.trace(input.piece);
  for (TopPort& port : design.ports) {
    for (NetPiece& piece : port.value) piece = simplifier.trace(piece);
  }
}

}  // namespace vsim::ir
