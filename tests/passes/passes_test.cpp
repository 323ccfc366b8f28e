#include "ir/passes/passes.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "ir/evaluate.h"
#include "ir/verify.h"
#include "ir/word_operations.h"

namespace vsim::ir {
namespace {

using enum CellKind;

/// Random wiring and bitwise cells over inputs and constants, with a name on every net.
class RandomLogic {
 public:
  explicit RandomLogic(unsigned seed) : random_(seed) {
    for (unsigned input = 0; input < 4; ++input) netlist().add(External, 1 + input * 2, {}, input);
    for (unsigned cell = 0; cell < 60; ++cell) add_cell();
    for (std::uint32_t net = 0; net < netlist().size(); ++net)
      design.names.pieces.push_back({NetId{net}, 0, netlist().cells[net].width});
  }

  Word value(unsigned width) {
    const std::uint64_t bits = pick(2) == 0 ? random_() : 0 - std::uint64_t{pick(2)};
    return word::slice({bits, pick(3) == 0 ? random_() : 0}, 0, width);
  }

  Design design;

 private:
  Netlist& netlist() { return design.netlist; }
  unsigned pick(unsigned count) { return random_() % count; }

  NetId operand(unsigned width) {
    const NetId net{pick(netlist().size())};
    const unsigned has = netlist()[net].width;
    if (pick(4) == 0) return netlist().add_constant(value(width), width);
    if (has >= width) return netlist().add(Slice, width, {&net, 1}, pick(has - width + 1));
    return netlist().add(Concat, width, std::vector{net, operand(width - has)});
  }

  void add_cell() {
    constexpr std::array kKinds{And, Nand, Or, Nor, Xor, Xnor, Mux, Select, Bufif, ResolveTri, Table};
    const CellKind kind = kKinds[pick(kKinds.size())];
    const unsigned width = kind == Table ? 1 : 1 + pick(6);
    const bool has_control = kind == Mux || kind == Select || kind == Bufif;
    std::vector<NetId> inputs{operand(has_control ? 1 : width)};
    for (unsigned more = !has_control ? pick(3) : kind == Bufif ? 1 : 2; more > 0; --more)
      inputs.push_back(operand(width));
    netlist().add(kind, width, inputs, kind == Table ? netlist().tables.size() : 0);
    if (kind != Table) return;
    for (Bit& entry : netlist().tables.emplace_back(1U << 2 * inputs.size()))
      entry = static_cast<Bit>(pick(4));
  }

  std::mt19937_64 random_;
};

/// What the names show once the cells have settled. An input's attribute indexes `inputs`.
std::vector<Word> named_values(const Design& design, const std::vector<Word>& inputs) {
  const Netlist& netlist = design.netlist;
  std::vector<Word> values(netlist.size());
  for (std::vector<Word> before; before != values;) {
    before = values;
    for (std::uint32_t net = 0; net < netlist.size(); ++net) {
      const Cell& cell = netlist.cells[net];
      std::vector<Word> operands;
      for (const NetId input : netlist.inputs(cell)) operands.push_back(values[index(input)]);
      values[net] = cell.kind == External ? inputs[cell.attribute] : evaluate(netlist, cell, operands);
    }
  }
  std::vector<Word> shown;
  for (const NetPiece& piece : design.names.pieces)
    shown.push_back(word::slice(values[index(piece.net)], piece.offset, piece.width));
  return shown;
}

std::size_t count_of(const Netlist& netlist, CellKind kind) {
  return std::ranges::count(netlist.cells, kind, &Cell::kind);
}

TEST(Simplify, ShrinksRandomLogicAndKeepsEveryNamedValue) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    RandomLogic logic(seed);
    Design simplified = logic.design;
    simplify(simplified);
    remove_unused_cells(simplified);
    EXPECT_LT(simplified.netlist.size(), logic.design.netlist.size());
    for (unsigned trial = 0; trial < 8; ++trial) {
      const std::vector inputs{logic.value(1), logic.value(3), logic.value(5), logic.value(7)};
      ASSERT_TRUE(named_values(simplified, inputs) == named_values(logic.design, inputs)) << "seed " << seed;
    }
  }
}

TEST(Simplify, MakesOneGateOfADelayedAssignment) {
  Design design;
  Netlist& netlist = design.netlist;
  const NetId gate = netlist.add(Xor, 1, std::vector{netlist.add(External, 1), netlist.add(External, 1)});
  design.names.pieces.push_back({netlist.add(Slice, 1, {&gate, 1})});
  netlist.delays.push_back({1, 2, 1});
  netlist.cells.back().delay = 1;
  simplify(design);
  remove_unused_cells(design);
  ASSERT_EQ(netlist.size(), 3U);
  EXPECT_EQ(netlist.cells.back().kind, Xor);
  EXPECT_EQ(netlist.cells.back().delay, 1U);
}

/// `parity = in ^ {parity[6:0], 0}` if `shift` is 1. If it is 0, each bit depends on itself.
Design running_parity(unsigned shift) {
  Design design;
  Netlist& netlist = design.netlist;
  const NetId in = netlist.add(External, 8);
  const NetId parity = netlist.add(Xor, 8, std::vector{in, in});
  NetId earlier = netlist.add(Slice, 8 - shift, {&parity, 1});
  if (shift != 0) earlier = netlist.add(Concat, 8, std::vector{netlist.add_constant({}, shift), earlier});
  netlist.inputs(parity)[1] = earlier;
  design.names.pieces.push_back({parity, 0, 8});
  return design;
}

TEST(Loops, OneOfWordsAloneNeedsNoFeedback) {
  Design design = running_parity(1);
  EXPECT_THROW(verify(design.netlist), std::logic_error);
  ASSERT_TRUE(split_looping_words(design.netlist));
  simplify(design);
  remove_unused_cells(design);
  cut_loops(design.netlist);
  verify(design.netlist);
  ASSERT_EQ(count_of(design.netlist, Feedback), 0U);
  EXPECT_EQ(named_values(design, {{0b0100'1010, 0}})[0].value, 0b1100'0110U);
}

TEST(Loops, ARealOneIsCutOnceAndStaysWhole) {
  Design design = running_parity(0);
  EXPECT_FALSE(split_looping_words(design.netlist));
  cut_loops(design.netlist);
  verify(design.netlist);
  EXPECT_EQ(count_of(design.netlist, Feedback), 1U);
}

TEST(Loops, AMillionGatesDeepOverflowNoStack) {
  constexpr std::uint32_t kLength = 1'000'000;
  Design design;
  for (std::uint32_t net = 1; net <= kLength; ++net) {
    const NetId next{net % kLength};
    design.netlist.add(Nand, 1, {&next, 1});
  }
  design.names.pieces.push_back({NetId{0}});
  simplify(design);
  EXPECT_FALSE(split_looping_words(design.netlist));
  remove_unused_cells(design);
  cut_loops(design.netlist);
  EXPECT_EQ(design.netlist.size(), kLength + 1);
}

}  // namespace
}  // namespace vsim::ir
