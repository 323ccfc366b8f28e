// What is left of whole designs once they are lowered.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "frontend/compile/compile.h"
#include "frontend/process/temporary_folder.h"

namespace vsim::frontend {
namespace {

ir::Design lowered(const std::string& text) {
  const TemporaryFolder folder;
  folder.write("design.v", text);
  return compile({.sources = {.files = {folder.path() + "/design.v"}}, .lowering = {.use_cache = false}})
      .design;
}

/// A block with a default for `valid`, under a testbench with these items.
ir::Design with_watcher(const std::string& items) {
  return lowered(
      "module source(input clock, go, output reg valid, output reg [3:0] a, b, c, d);"
      "  always @(posedge clock) begin valid <= 0; a <= a + go; b <= a; c <= b; d <= c; if (go) valid <= 1; "
      "end "
      "endmodule "
      "module bench; reg clock, go; wire valid; wire [3:0] a, b, c, d; source dut(clock, go, valid, a, b, c, "
      "d);"
      "  initial begin clock = 0; go = 1; forever #1 clock = ~clock; end " +
      items + " endmodule");
}

TEST(Pulses, ThoseThatNothingSeesStayInCells) {
  const ir::Design design = with_watcher("initial wait (valid) $finish; always @(d) $display(valid);");
  EXPECT_EQ(design.flip_flops, 17);
  ASSERT_EQ(design.interpreted_modules.size(), 1);
  EXPECT_EQ(design.interpreted_modules[0].name, "bench");
}

TEST(Pulses, OnlyTheWatchedVariableLeavesTheCells) {
  const ir::Design design = with_watcher("always @(posedge valid) $display(d);");
  EXPECT_EQ(design.flip_flops, 16);
  ASSERT_EQ(design.interpreted_modules.size(), 2);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "assigns 'valid' twice", design.interpreted_modules[1].reason);
}

TEST(Pulses, AnOrdinaryClockNeedsNoFurtherProcess) {
  EXPECT_EQ(with_watcher("").behaviour.processes.size(), 1);
  EXPECT_EQ(with_watcher("initial #5 begin clock = 1; clock = 0; end").behaviour.processes.size(), 3);
}

/// Two stages, under a testbench that repeats these statements.
ir::Design with_driver(const std::string& assignment, const std::string& statements) {
  return lowered(
      "module stage(input clock, d, output reg q); always @(posedge clock) q " + assignment +
      " d; endmodule "
      "module bench; reg clock = 0, d; wire middle, q; stage a(clock, d, middle), b(clock, middle, q);"
      "  always #5 clock = ~clock; initial forever begin " +
      statements + " end endmodule");
}

std::ptrdiff_t proxies_in(const ir::Design& design) {
  return std::ranges::count(design.behaviour.processes, ir::ProcessKind::Proxy, &ir::Process::kind);
}

TEST(Races, ATestbenchWithoutThemNeedsNoProxy) {
  for (const char* statements : {"@(posedge clock) d <= $random;", "@(negedge clock) d = $random;",
                                 "repeat (2) @(posedge clock); #1 d = $random;"})
    EXPECT_EQ(proxies_in(with_driver("<=", statements)), 0) << statements;
}

TEST(Races, BlocksThatReadStayInCellsAndShareAProxy) {
  const ir::Design design = with_driver("<=", "@(posedge clock) d = $random;");
  EXPECT_EQ(proxies_in(design), 1);
  EXPECT_EQ(design.flip_flops, 2);
}

TEST(Races, ABlockThatWritesRunsAsBehaviourAndSaysWhy) {
  const ir::Design design = with_driver("=", "@(negedge clock) d = $random;");
  EXPECT_EQ(design.flip_flops, 0);
  ASSERT_EQ(design.interpreted_modules.size(), 2);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "assigns 'q' with =", design.interpreted_modules[1].reason);
}

TEST(Libraries, FillerTapAndDecapCellsAddNoCells) {
  const auto cells_with = [](int rows) {
    std::string text =
        "module fill; endmodule "
        "module tap(inout VPWR, VGND); specify endspecify endmodule "
        "module decap; supply1 VPWR, VPB; supply0 VGND, VNB; endmodule "
        "module top(input a, output y); supply1 VPWR; supply0 VGND; not (y, a);";
    for (int row = 0; row < rows; ++row) {
      const std::string number = std::to_string(row);
      text += "fill f" + number + "(); tap t" + number + "(VPWR, VGND); decap d" + number + "();";
    }
    const ir::Design design = lowered(text + " endmodule");
    EXPECT_TRUE(design.behaviour.processes.empty());
    return std::ranges::count_if(design.netlist.cells, [](const ir::Cell& cell) {
      return cell.kind != ir::CellKind::Constant && cell.kind != ir::CellKind::External;
    });
  };
  EXPECT_EQ(cells_with(1), 1);
  EXPECT_EQ(cells_with(100), 1);
}

}  // namespace
}  // namespace vsim::frontend
