// Which route a process takes and what cells it gets. The Verilog tests check what those cells compute.
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <algorithm>

#include "frontend/elaborate/elaborate.h"
#include "frontend/process/temporary_folder.h"
#include "frontend/synthesis/rtlil.h"
#include "frontend/synthesis/split_checks.h"
#include "frontend/synthesis/synthesize.h"
#include "ir/error.h"

namespace vsim::frontend {
namespace {

using ir::CellKind;

/// A module with the inputs `clk`, `c`, `e`, `a` and `b` around some items.
class Rtl {
 public:
  explicit Rtl(const std::string& items) {
    SourceSet sources;
    const std::string text =
        "module m(input clk, c, e, input [7:0] a, b); reg [7:0] p, q; " + items + " endmodule";
    module_ = elaborate(parse_text("m.v", text, sources), {}, sources).modules.back();
    split_checks(module_);
    survey_ = survey_module(module_);
  }

  const std::string& refusal(std::size_t process = 0) const { return survey_.processes.at(process).refusal; }

  Storage storage(const std::string& name) const {
    return survey_.storage.at(std::ranges::find(module_.signals, name, &ir::Signal::name) -
                              module_.signals.begin());
  }

  ir::Netlist cells(const SynthesisOptions& options = {}) const {
    SynthesisRequest request{&module_, &survey_};
    for (std::uint32_t i = 0; i < module_.processes.size(); ++i) {
      if (refusal(i).empty()) request.processes.push_back(i);
    }
    for (const ir::ContinuousAssignment& assignment : module_.assignments)
      request.expressions.push_back(assignment.value);
    return synthesize({&request, 1}, options)[0].netlist;
  }

 private:
  ir::Module module_;
  ModuleSurvey survey_;
};

std::ptrdiff_t count(const ir::Netlist& netlist, CellKind kind) {
  return std::ranges::count(netlist.cells, kind, &ir::Cell::kind);
}

std::string error_with(const SynthesisOptions& options) {
  try {
    Rtl("always @(posedge clk) q <= q + a;").cells(options);
  } catch (const ir::InputError& error) {
    return std::string("bad input: ") + error.what();
  } catch (const ir::RunError& error) {
    return std::string("cannot go on: ") + error.what();
  }
  return "";
}

std::string error_with_script(const std::string& script, double time_limit_seconds = 600) {
  const TemporaryFolder folder;
  const std::string path = folder.path() + "/yosys";
  folder.write("yosys", "#!/bin/sh\n" + script);
  chmod(path.c_str(), S_IRWXU);
  return error_with({.yosys = path, .yosys_time_limit_seconds = time_limit_seconds});
}

TEST(Routes, FlipFlopsAndAssignmentsNeedNoYosys) {
  const ir::Netlist netlist = Rtl("wire [7:0] w = a * b; always @(posedge clk) p[3:0] <= #1 a;"
                                  "always @(posedge clk or negedge c) if (!c) q <= 0; else if (e) q <= a;")
                                  .cells({.yosys = "no-such-program"});
  EXPECT_EQ(count(netlist, CellKind::Register), 2);
  EXPECT_EQ(count(netlist, CellKind::Multiply), 1);
}

TEST(Routes, YosysPrunesArmsThatCannotRun) {
  const ir::Netlist netlist =
      Rtl("always @(posedge clk) if (c) begin if (e) q <= a; else if (c) q <= b; else q <= a * b;"
          "end else q <= 0;")
          .cells();
  EXPECT_EQ(count(netlist, CellKind::Multiply), 0);
}

TEST(Routes, AFailingYosysIsAClearError) {
  using testing::IsSubstring;
  EXPECT_PRED_FORMAT2(IsSubstring, "bad input: error: this design has RTL, which needs Yosys",
                      error_with({.yosys = "no-such-program"}));
  EXPECT_PRED_FORMAT2(IsSubstring, "exited with code 1: ERROR: why",
                      error_with_script("echo ERROR: why >&2; exit 1"));
  EXPECT_PRED_FORMAT2(IsSubstring, "killed by signal 9", error_with_script("kill -KILL $$"));
  EXPECT_PRED_FORMAT2(IsSubstring, "cannot go on", error_with_script("kill -KILL $$"));
  EXPECT_PRED_FORMAT2(IsSubstring, "time limit", error_with_script("sleep 600", 0.02));
  EXPECT_PRED_FORMAT2(IsSubstring, "a module is missing", error_with_script("echo nonsense"));
  EXPECT_PRED_FORMAT2(IsSubstring, "it lacks",
                      error_with_script(R"(printf '%s\n' 'module \m0' 'wire \a' end)"));
}

TEST(Routes, TheRtlilOfNewerVersionsIsRead) {
  const synthesis::RtlilModule module = synthesis::parse_rtlil(
      "  # driver $c0 \\Y\n  wire width 4 \\a\n  wire width 4 signed \\b\n"
      "  connect \\a 4's1010\n  connect \\b 4'x\n");
  ASSERT_EQ(module.connections.size(), 2);
  EXPECT_EQ(module.connections[0].source, synthesis::Bits::number(0b1010, 4));
  EXPECT_EQ(module.connections[1].source, synthesis::Bits::unknown(4));
}

TEST(Routes, ACachedResultNeedsNoYosys) {
  const TemporaryFolder folder;
  EXPECT_EQ(error_with({.cache = ir::DiskCache(folder.path())}), "");
  EXPECT_EQ(error_with({.cache = ir::DiskCache(folder.path()), .yosys = "no-such-program"}), "");
}

TEST(Routes, ARefusalSaysWhy) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"always @(a) q = a + b;", "reads `b`, which is not in its sensitivity list"},
      {"always @* begin q = p; p = a; end", "may read `p` before assigning it"},
      {"always @(posedge clk) #1 q = a;", "has a delay"},
      {"always @(posedge clk) q <= #(a) b;", "assigns with a varying delay"},
      {"always @(posedge clk) q <= $random;", "calls $random"},
      {"always @(posedge clk) while (q != a) q = q + 1;", "has a loop with no constant bound"},
      {"always @(posedge clk) forever q = a;", "is too large once its loops are unrolled"},
      {"always @(posedge q[0]) q = a;", "assigns its own trigger `q`"},
      {"always @(posedge clk) q <= {9{a}} / {9{b}};", "divides numbers of 72 bits"},
      {"function f(input v); reg kept; begin if (v) kept = 1; f = kept; end endfunction always @* q = f(c);",
       "may read what an earlier call left in `kept`"},
  };
  for (const auto& [items, reason] : cases) EXPECT_EQ(Rtl(items).refusal(), reason);
}

TEST(Routes, ChecksLeaveTheRestOfTheirBlockToCells) {
  const Rtl rtl(
      "always @(posedge clk) if (c) begin p <= a; q <= b; end else begin p <= b; $display(p); q <= a; end");
  EXPECT_EQ(rtl.refusal(0), "calls $display");
  EXPECT_EQ(count(rtl.cells(), CellKind::Register), 2);
}

TEST(Routes, OnlyArraysWrittenAtAVaryingIndexAreMemories) {
  const Rtl rtl(
      "reg [7:0] ram [0:3], pipe [0:3], rom [0:3]; integer i, k; initial rom[0] = 1;"
      "always @(posedge clk) begin ram[a] <= b; for (i = 1; i < 4; i = i + 1) pipe[i] <= pipe[i - 1]; end "
      "always @* begin for (i = 0; i < 8; i = i + 1) p[i] = a[7 - i]; for (k = 0; k < 2; k = k + 1); end "
      "initial for (k = 0; k < 2; k = k + 1) #1;");
  EXPECT_EQ(rtl.storage("ram"), Storage::Memory);
  EXPECT_EQ(rtl.storage("rom"), Storage::Memory);
  EXPECT_EQ(rtl.storage("pipe"), Storage::Bits);
  EXPECT_EQ(rtl.storage("i"), Storage::Scratch);
  EXPECT_EQ(rtl.storage("k"), Storage::Bits);
}

TEST(Cells, AwakeIsThereOnlyWhereUnknownInputsGiveAValue) {
  EXPECT_EQ(count(Rtl("always @* q = a + b;").cells(), CellKind::Awake), 0);
  EXPECT_EQ(count(Rtl("always @* if (c) q = a; else q = 0;").cells(), CellKind::Awake), 1);
}

TEST(Cells, ByteEnablesShareOnePort) {
  const Rtl rtl(
      "reg [7:0] ram [0:9]; always @(posedge clk) begin if (c) ram[a][3:0] <= b; if (e) ram[a][7:4] <= b; "
      "end");
  EXPECT_EQ(count(rtl.cells(), CellKind::MemoryWrite), 1);
}

TEST(Cells, ACaseOfConstantsIsATable) {
  std::string items;
  for (int i = 0; i < 256; ++i) items += std::to_string(i) + ": q <= " + std::to_string(i * i % 251) + ";";
  const ir::Netlist netlist = Rtl("always @(posedge clk) case (a) " + items + " endcase").cells();
  EXPECT_EQ(count(netlist, CellKind::CaseEqual), 0);
  EXPECT_LT(count(netlist, CellKind::Select), 40);
}

}  // namespace
}  // namespace vsim::frontend
