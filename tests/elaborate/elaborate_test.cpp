#include "frontend/elaborate/elaborate.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "ir/code_walk.h"
#include "ir/transition_delays.h"
#include "tests/elaborate/elaborate_text.h"

namespace vsim::frontend {
namespace {

std::ptrdiff_t copies_of(const ir::Hierarchy& hierarchy, std::string_view name) {
  return std::count_if(hierarchy.modules.begin(), hierarchy.modules.end(),
                       [&](const ir::Module& module) { return module.name == name; });
}

TEST(Elaborate, InstancesWithEqualParametersShareAModule) {
  const ir::Hierarchy hierarchy = elaborate_text(R"(
      module leaf #(parameter int P = 0); initial $display(top.x); endmodule
      module top; reg x; leaf #(2) a(); leaf #(1 + 1) b(); leaf c(); leaf #(3) d(); defparam c.P = 2; endmodule)");
  EXPECT_EQ(copies_of(hierarchy, "leaf"), 2);
}

TEST(Elaborate, AModuleWhoseUpwardNamesDifferIsNotShared) {
  const ir::Hierarchy hierarchy = elaborate_text(R"(
      module plain; endmodule
      module leaf; plain p(); initial $display(middle.x); endmodule
      module middle; reg x; leaf l(); endmodule
      module top; middle a(), b(); endmodule)");
  EXPECT_EQ(copies_of(hierarchy, "leaf"), 2);
  EXPECT_EQ(copies_of(hierarchy, "plain"), 1);
}

TEST(Elaborate, OnlyWhatTheTopUsesIsElaborated) {
  EXPECT_EQ(elaborate_text("module unused; missing m(); endmodule module top; endmodule", {.tops = {"top"}})
                .modules.size(),
            1U);
}

TEST(Elaborate, ArithmeticIsNoWiderThanItsResultNeeds) {
  const ir::Code code =
      elaborate_text("module top; reg [3:0] n; initial n = n + 1; endmodule").modules[0].code;
  const ir::Expression& sum = code[code.operands(code.statements.back())[1]];
  EXPECT_EQ(sum.kind, ir::ExpressionKind::Add);
  EXPECT_EQ(sum.type.width, 4U);
}

TEST(Elaborate, LongChainsFitTheStack) {
  std::string sum = "a";
  std::string tests;
  for (int i = 0; i < 4000; ++i) {
    sum += " + a";
    tests += "if (a == " + std::to_string(i) + ") a = 0; else ";
  }
  const ir::Module top =
      elaborate_text("module top; int a; initial " + tests + "; initial a = " + sum + "; endmodule")
          .modules[0];
  EXPECT_EQ(top.code[top.processes[0].body].operands.count, 4000U);
}

TEST(Elaborate, ChecksOfUniqueStayOutOfTheLogic) {
  const auto top_with = [](const std::string& items) {
    return elaborate_text("module top(input [1:0] s, output logic y); always_comb unique case (s) " + items +
                          " endcase endmodule")
        .modules[0];
  };
  EXPECT_EQ(top_with("0: y = 0; 1, 2: y = 1; default: y = 0;").processes.size(), 1U);
  const ir::Module checked = top_with("0: y = 0; 1, 2: y = 1;");
  ASSERT_EQ(checked.processes.size(), 2U);
  EXPECT_FALSE(
      ir::find_accesses(checked.code, {}, {.statements = {&checked.processes[0].body, 1}}).has_system_call);
}

constexpr const char* kTimedCell = R"(
    `timescale 1ns / 100ps
    module flop(output q, input d, clk);
      reg notifier;
      specify
        specparam rise = 0.1:0.2:0.3;
        if (!(d & clk)) (posedge clk => (q : d)) = (rise, 1);
        $setup(d, posedge clk, 2, notifier);
        $setuphold(posedge clk, posedge d, 1, -0.5, notifier, , , late_clk, late_d);
        $setuphold(posedge clk, negedge d, 1, -0.5, notifier, , , late_clk, late_d);
      endspecify
    endmodule)";

TEST(Elaborate, SpecifyBlocksCountInTicks) {
  const ir::Module flop = elaborate_text(kTimedCell, {.corner = DelayCorner::Max}).modules[0];
  ASSERT_EQ(flop.paths.size(), 1U);
  EXPECT_EQ(flop.paths[0].delays[ir::transition(ir::Bit::Zero, ir::Bit::One)], 3U);
  EXPECT_EQ(flop.paths[0].source.condition_text, "!(d&clk)");
  ASSERT_EQ(flop.checks.size(), 3U);
  EXPECT_EQ(flop.checks[0].reference.edges, ir::kPosedge);
  EXPECT_EQ(flop.checks[1].limits, (std::array<std::int64_t, 2>{10, -5}));
}

TEST(Elaborate, DelayedNetsAreDrivenOnceWithSpecifyOff) {
  const ir::Module flop = elaborate_text(kTimedCell, {.specify = false}).modules[0];
  EXPECT_TRUE(flop.paths.empty() && flop.checks.empty());
  EXPECT_EQ(flop.assignments.size(), 2U);
}

TEST(Elaborate, AnEscapedPercentSignBeforeMAddsNoScope) {
  const auto scopes_with = [](const std::string& format) {
    const std::string loop = "for (int i = 0; i < 1; i++) begin : b $display(\"" + format + "\"); end";
    return elaborate_text("module m; initial " + loop + " endmodule").modules[0].scopes.size();
  };
  EXPECT_EQ(scopes_with("%%m"), scopes_with("m"));
}

struct Refusal {
  const char* items;  ///< Of a top module, beside `leaf`.
  const char* message;
};

constexpr Refusal kRefusals[] = {
    // Structure.
    {"missing m();", "unknown module 'missing'"},
    {"leaf l(.b(1));", "module 'leaf' has no port 'b'"},
    {"leaf l(1, , 3);", "too many connections"},
    {"leaf l(.a(1), .a(0));", "port 'a' is connected twice"},
    {"leaf l(.y(1));", "cannot be assigned or driven"},
    {"leaf l(.*);", "'.*' finds nothing for port 'a'"},
    {"wire [2:0] w; leaf l[1:0](.y(w));", "has 1 bits but is connected to 3"},
    {"leaf #(.LOCAL(1)) l();", "local parameter and cannot be overridden"},
    {"wire [2:0] w; not n[1:0](w, 0);", "does not fit 2 primitives"},
    {"for (genvar i = 0; i < 2; i = i) begin end", "takes a value twice"},
    {"int i; for (i = 0; i < 2; i++) begin end", "is not a genvar"},
    {"if (1) $error(\"bad size\");", "bad size"},
    {"parameter P = 0; defparam top.P = P + 1;", "keeps changing"},
    // Names and constants.
    {"wire w; reg w;", "'w' is already declared at t.sv:2"},
    {"initial x = 1;", "'x' is not declared"},
    {"leaf l(); initial $display(l.x);", "there is no 'x' in 'l'"},
    {"initial $display(p::x);", "unknown package 'p'"},
    {"parameter A = B, B = A;", "defined in terms of itself"},
    {"int n; wire [n:0] w;", "cannot use 'n'"},
    {"wire ['x:0] w;", "must not have x or z bits"},
    {"parameter P = $random;", "cannot call $random"},
    {"enum {A = 1, B = 1} e;", "has the value of an earlier one"},
    // Expressions.
    {"wire [3:0] w; wire x = w[0:1];", "runs against the declared [3:0]"},
    {"real r; wire w = r & 1;", "cannot take a real operand"},
    {"real r; wire w; buf(w, r);", "cannot be real"},
    {"string s; initial s += \"a\";", "cannot take a string"},
    {"wire w = {0{1'b1}};", "replication by zero"},
    {"int a[2]; initial a = 1;", "unpacked array can only be assigned"},
    {"int a[2] = '{1, 2, 3};", "needs 2 elements"},
    {"struct packed {bit a;} s; wire w = s.b;", "there is no member 'b'"},
    {"initial $no_such_task;", "$no_such_task is not supported"},
    {"initial $fclose;", "too few arguments for $fclose"},
    {"task t(input a); endtask initial t;", "no value is given for argument 'a'"},
    // Statements.
    {"wire w; initial w = 1;", "'w' is a net"},
    {"logic v; assign v = 0; initial v = 1;", "both driven continuously and assigned"},
    {"reg r; always r = ~r;", "would loop for ever"},
    {"function f; #1 f = 0; endfunction", "a function cannot wait"},
    {"logic v; always_comb #1 v = 0;", "cannot hold a delay"},
    {"initial break;", "must be inside a loop"},
    {"task automatic t; int v; v <= 1; endtask", "automatic variable 'v'"},
    {"initial repeat (2) fork automatic int k = 1; $display(k); join_none", "outlives its turn"},
    // Limits.
    {"wire [1 << 24:0] w;", "wider than the limit"},
    {"wire w = {65536{{65536{1'b1}}}};", "wider than the limit"},
    {"reg m[1 << 20][1 << 20];", "more than the limit of 4294967296 words"},
    {"task automatic t; int m[1 << 25]; endtask", "an automatic array has more than the limit"},
    {"for (genvar i = 0; i >= 0; i++) begin end", "more than the limit of 262144 generate blocks"},
    {"leaf l[1 << 21]();", "more than the limit of 1048576 instances"},
    {"function int f; logic [65535:0] w = 1; forever w *= w; endfunction parameter P = f();",
     "has not finished"},
    {"function automatic int f(int n); return f(n); endfunction parameter P = f(0);",
     "nested more than 2000 deep"},
};

TEST(Elaborate, RefusalsNameTheCauseAndTheLine) {
  for (const Refusal& refusal : kRefusals) {
    const std::string text = refusal_of(
        std::string("module leaf(input a, output y); localparam LOCAL = 0; endmodule\nmodule top; ") +
        refusal.items + " endmodule");
    EXPECT_TRUE(text.starts_with("t.sv:2:") && text.find(refusal.message) != std::string::npos)
        << refusal.items << "\n"
        << text;
  }
}

TEST(Elaborate, RefusesWholeDesigns) {
  const auto expect = [](const std::string& text, std::string_view message) {
    EXPECT_NE(refusal_of(text, "t.v").find(message), std::string::npos) << refusal_of(text, "t.v");
  };
  expect("module m; m again(); endmodule module top; m first(); endmodule",
         "instantiates itself without end");
  expect("module m #(parameter N = 0); m #(N + 1) next(); endmodule module top; m first(); endmodule",
         "nested more than 1000 deep");
  expect("module top; reg r; assign r = 0; endmodule", "only a net can be driven continuously");
  expect("module top(a); wire a; endmodule", "port 'a' has no direction");
  expect("`default_nettype none\nmodule top; assign w = 0; endmodule", "`default_nettype is none");
}

}  // namespace
}  // namespace vsim::frontend
