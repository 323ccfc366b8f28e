// Random trees of operators give what `ir::logic` gives: as word-level cells, after Yosys, and as gates.
#include <gtest/gtest.h>

#include <array>
#include <random>

#include "frontend/synthesis/fragment_passes.h"
#include "frontend/synthesis/lower_to_gates.h"
#include "frontend/synthesis/normal_form.h"
#include "frontend/synthesis/operators.h"
#include "frontend/synthesis/yosys.h"
#include "ir/evaluate.h"

namespace vsim::frontend::synthesis {
namespace {

using ir::CellKind;
using ir::Logic;
namespace logic = ir::logic;

constexpr std::size_t kSamples = 6;
using Samples = std::array<Logic, kSamples>;

/// Cells, and what they should give for each sample of the inputs.
struct Term {
  Bits bits;
  Samples expected;
};

class RandomCircuit {
 public:
  explicit RandomCircuit(unsigned seed) : random_(seed), operators_(cells_) {
    const Term root = term(any_width(), 2);
    expected_ = root.expected;
    cells_.fragment().values.push_back(cells_.nets(root.bits));
  }

  Fragment fragment() { return sweep(cells_.fragment()); }

  void expect_met_by(const Fragment& fragment) const {
    for (std::size_t sample = 0; sample < kSamples; ++sample) {
      ASSERT_EQ(evaluate(fragment, sample).to_binary(), expected_[sample].to_binary());
    }
  }

 private:
  Logic evaluate(const Fragment& fragment, std::size_t sample) const {
    const ir::Netlist& netlist = fragment.netlist;
    std::vector<ir::Word> values(netlist.size());
    for (const SignalTap& tap : fragment.reads) {
      values[ir::index(tap.net)] =
          inputs_[ir::index(tap.signal)][sample].word_at(tap.offset, netlist[tap.net].width);
    }
    std::vector<ir::Word> inputs;
    for (std::uint32_t net = 0; net < netlist.size(); ++net) {
      const ir::Cell& cell = netlist.cells[net];
      inputs.clear();
      for (const ir::NetId input : netlist.inputs(cell)) inputs.push_back(values[ir::index(input)]);
      if (cell.kind != CellKind::External) values[net] = ir::evaluate(netlist, cell, inputs);
    }
    Bits result;
    for (const ir::NetId net : fragment.values[0])
      result.append(Bits::of(values[ir::index(net)], netlist[net].width));
    return result.to_logic();
  }

  unsigned below(unsigned limit) { return random_() % limit; }
  std::uint32_t any_width() { return std::array{1, 1, 2, 3, 8, 8, 33, 64, 65, 130}[below(10)]; }

  Logic any_value(std::uint32_t width) {
    const unsigned style = below(5);
    Logic value = Logic::filled(width, style == 0 ? ir::Bit::One : ir::Bit::Zero);
    for (std::uint32_t bit = 0; bit < width && style > 1; ++bit)
      value.set_bit(bit, static_cast<ir::Bit>(below(2)));
    if (below(5) == 0) value.set_bit(below(width), static_cast<ir::Bit>(2 + below(2)));
    return value;
  }

  Term leaf(std::uint32_t width) {
    Term made;
    if (below(4) == 0) {
      made.expected.fill(any_value(width));
      made.bits = Bits::of(made.expected[0]);
      return made;
    }
    if (last_leaf_.bits.width() == width && below(3) == 0) return last_leaf_;
    const std::uint32_t used = below(3) == 0 ? 1 + below(width) : width;
    const bool is_signed = below(2) == 0;
    made.bits = Bits::of_signal(ir::SignalId{static_cast<std::uint32_t>(inputs_.size())}, 0, 0, used)
                    .resized(width, is_signed);
    for (Logic& value : made.expected) value = any_value(used).resized(width, is_signed);
    inputs_.push_back(made.expected);
    return last_leaf_ = made;
  }

  template <class Reference, class... Operands>
  static Term made(Bits bits, Reference reference, const Operands&... operands) {
    Term result{std::move(bits)};
    for (std::size_t i = 0; i < kSamples; ++i) result.expected[i] = reference(operands.expected[i]...);
    return result;
  }

  Term comparison(unsigned depth) {
    const Term a = term(any_width(), depth);
    const Term b = term(a.bits.width(), depth);
    const auto test = [&](Bits bits, auto reference) {
      return made(
          bits, [&](auto x, auto y) { return Logic::of_bit(static_cast<ir::Bit>(reference(x, y))); }, a, b);
    };
    const bool is_signed = below(2) == 0;
    switch (below(7)) {
      case 0: return test(operators_.equal(CellKind::Equal, a.bits, b.bits), logic::equal);
      case 1: return test(operators_.equal(CellKind::CaseEqual, a.bits, b.bits), std::equal_to<Logic>());
      case 2: return test(operators_.equal(CellKind::CasezEqual, a.bits, b.bits), logic::casez_equal);
      case 3:
        return test(operators_.reduce(CellKind::ReduceAnd, a.bits),
                    [](auto x, auto) { return logic::reduce_and(x); });
      case 4:
        return test(operators_.reduce(CellKind::ReduceXor, a.bits),
                    [](auto x, auto) { return logic::reduce_xor(x); });
      default:
        return test(operators_.less(a.bits, b.bits, is_signed),
                    [&](auto x, auto y) { return logic::less(x, y, is_signed); });
    }
  }

  Term shifted(const Term& a, unsigned depth) {
    const Term amount = term(std::array{1, 3, 7, 8, 70}[below(5)], depth);
    const unsigned kind = below(4);
    if (kind == 0)
      return made(operators_.shift(CellKind::ShiftLeft, a.bits, amount.bits), logic::shift_left, a, amount);
    if (kind < 3) {
      return made(
          operators_.shift(kind == 1 ? CellKind::ShiftRight : CellKind::ShiftRightSigned, a.bits,
                           amount.bits),
          [&](auto x, auto by) { return logic::shift_right(x, by, kind == 2); }, a, amount);
    }
    const Term source = term(any_width(), depth);
    const std::uint32_t width = a.bits.width();
    const auto select = [&](const Logic& x, const Logic& at) {
      return x.slice(std::min<std::int64_t>(at.to_integer(false).value_or(x.width), x.width), width);
    };
    return made(operators_.extract(source.bits, operators_.narrow_index(amount.bits), width), select, source,
                amount);
  }

  Term chosen(const Term& a, const Term& b, unsigned depth) {
    const Term test = term(1, depth);
    const bool merges = below(3) == 0;
    const auto choose = [&](const Logic& bit, const Logic& x, const Logic& y) {
      return merges && !bit.is_known() ? logic::merge(x, y) : bit.bit(0) == ir::Bit::One ? y : x;
    };
    return made(
        merges ? operators_.mux(test.bits, a.bits, b.bits) : operators_.select(test.bits, a.bits, b.bits),
        choose, test, a, b);
  }

  Term term(std::uint32_t width, unsigned depth) {
    constexpr std::uint32_t kWidestQuickDivision = 8;
    if (depth-- == 0) return leaf(width);
    if (width == 1 && below(2) == 0) return comparison(depth);
    const Term a = term(width, depth);
    const Term b = term(width, depth);
    const auto arithmetic = [&](CellKind kind, auto reference) {
      return made(operators_.arithmetic(kind, a.bits, b.bits), reference, a, b);
    };
    switch (below(width <= kWidestQuickDivision ? 14 : 12)) {
      case 0: return made(operators_.bit_not(a.bits), logic::bit_not, a);
      case 1: return made(operators_.bit_and(a.bits, b.bits), logic::bit_and, a, b);
      case 2: return made(operators_.bit_or(a.bits, b.bits), logic::bit_or, a, b);
      case 3: return made(operators_.bitwise(CellKind::Xor, a.bits, b.bits), logic::bit_xor, a, b);
      case 4: return arithmetic(CellKind::Add, logic::add);
      case 5: return arithmetic(CellKind::Subtract, logic::subtract);
      case 6: return width > 8 && below(4) != 0 ? a : arithmetic(CellKind::Multiply, logic::multiply);
      case 7:
      case 8: return shifted(a, depth);
      case 12:
        return arithmetic(CellKind::DivideSigned, [](auto x, auto y) { return logic::divide(x, y, true); });
      case 13: return arithmetic(CellKind::Modulo, [](auto x, auto y) { return logic::modulo(x, y, false); });
      default: return chosen(a, b, depth);
    }
  }

  std::mt19937 random_;
  CellBuilder cells_;
  Operators operators_;
  std::vector<Samples> inputs_;
  Term last_leaf_;
  Samples expected_;
};

TEST(Operators, KeepFourStateMeaningAtAnyWidth) {
  for (unsigned seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    RandomCircuit circuit(seed);
    circuit.expect_met_by(circuit.fragment());
  }
}

TEST(Operators, KeepItAsGates) {
  for (unsigned seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    RandomCircuit circuit(seed);
    const Fragment gates = sweep(lower_to_gates(circuit.fragment()));
    for (const ir::Cell& cell : gates.netlist.cells) ASSERT_EQ(cell.width, 1);
    circuit.expect_met_by(gates);
  }
}

TEST(Operators, KeepItThroughYosys) {
  std::vector<unsigned> seeds;
  std::vector<std::string> forms;
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::string form = write_normal_form(RandomCircuit(seed).fragment());
    if (form.empty()) continue;
    seeds.push_back(seed);
    forms.push_back(std::move(form));
  }
  ASSERT_GT(forms.size(), 150U);
  const std::vector<std::string> results =
      run_yosys(std::vector<std::string_view>(forms.begin(), forms.end()), {});
  for (std::size_t i = 0; i < seeds.size(); ++i) {
    SCOPED_TRACE(seeds[i]);
    RandomCircuit circuit(seeds[i]);
    circuit.expect_met_by(read_normal_form(circuit.fragment(), results[i]).fragment());
  }
}

}  // namespace
}  // namespace vsim::frontend::synthesis
