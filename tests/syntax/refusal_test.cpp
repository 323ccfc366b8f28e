// Every way in which a reader refuses its input, with the place and the words of the message.
#include <gtest/gtest.h>

#include "frontend/sdf/sdf.h"
#include "frontend/syntax/compilation.h"
#include "frontend/syntax/input_limits.h"
#include "ir/error.h"

namespace vsim::frontend {
namespace {

/// What reading `text` reports: its warnings, then its error.
std::string diagnostics_of(const std::string& name, const std::string& text) {
  std::string report;
  SourceSet sources([&](std::string_view warning) { report += warning; });
  try {
    if (name.ends_with(".sdf")) {
      sdf::read(sources.add(name, text), sources);
    } else {
      parse_text(name, text, sources);
    }
  } catch (const ir::InputError& error) {
    report += error.what();
  }
  return report;
}

struct Refusal {
  std::string text;  ///< With '§' where the message points.
  const char* message;
};

void expect_refusals(const std::string& name, const std::string& before, const std::string& after,
                     std::initializer_list<Refusal> refusals) {
  for (const Refusal& refusal : refusals) {
    const std::string_view mark = "§";
    std::string text = before + refusal.text + after;
    const std::size_t column = text.find(mark);
    text.erase(column, mark.size());
    const std::string report = diagnostics_of(name, text);
    EXPECT_TRUE(report.starts_with(name + ":1:" + std::to_string(column + 1) + ": ")) << text << "\n"
                                                                                      << report;
    EXPECT_NE(report.substr(0, report.find('\n')).find(refusal.message), std::string::npos) << text << "\n"
                                                                                            << report;
  }
}

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  for (; count > 0; --count) result += text;
  return result;
}

TEST(Diagnostics, ShowTheLineAndACaret) {
  EXPECT_EQ(diagnostics_of("t.v", "module m;\n\twire a b;\nendmodule"),
            "t.v:2:9: error: syntax error: unexpected 'b', expected ';' or ','\n"
            "    2 | \twire a b;\n"
            "      | \t       ^");
}

TEST(Diagnostics, PointAtTheUseOfAMacroAndPastIt) {
  const std::string macro = "`define W(n) wire \\\n n;\nmodule m;\n";
  EXPECT_TRUE(diagnostics_of("t.v", macro + "  `W(1)").starts_with("t.v:4:3:"));
  EXPECT_TRUE(diagnostics_of("t.v", macro + "`W(\na) wire 1;").starts_with("t.v:5:9:"));
  EXPECT_TRUE(diagnostics_of("t.v", "`line 40 \"other.v\" 0\n\nmodule 1").starts_with("other.v:41:8:"));
}

TEST(Diagnostics, HideControlCharacters) {
  EXPECT_EQ(diagnostics_of("t.v", "/* \x1b[2J */ 1").find('\x1b'), std::string::npos);
}

TEST(Refusals, Preprocessor) {
  expect_refusals("t.v", "", "",
                  {
                      {"§`ifdef A", "has no `endif"},
                      {"§`endif", "`endif without `ifdef"},
                      {"`ifdef A `else §`elsif B `endif", "`elsif after `else"},
                      {"§`ifdef", "needs a macro name"},
                      {"§`define", "needs a macro name"},
                      {"§`define include 1", "has the name of a directive"},
                      {"§`define A(1) x", "needs a name for each argument"},
                      {"§`define A(x y", "lacks the ')'"},
                      {"§` x", "expected a directive or a macro name"},
                      {"§``UNKNOWN", "expected the name of a defined macro"},
                      {"§`UNKNOWN", "warning: macro `UNKNOWN is not defined"},
                      {"§`include absent.v", "needs a file name in quotes"},
                      {"§`include \"absent.vh\"", "cannot find the include file 'absent.vh'"},
                      {"§`line x", "needs a line number"},
                      {"§`pragma protect begin_protected", "encrypted"},
                      {"§`delay_mode_unit", "warning: `delay_mode_unit is ignored"},
                      {"§`timescale 1ps/1ns", "no coarser"},
                      {"§`timescale 2ns/1ns", "needs a unit and a precision"},
                      {"§`default_nettype reg", "needs a net type"},
                      {"§`unconnected_drive strong1", "needs pull0 or pull1"},
                      {"§`begin_keywords \"1364-1066\"", "needs a version"},
                      {"§`end_keywords", "without `begin_keywords"},
                      {"module §/* m", "comment is never closed"},
                  });
  EXPECT_NE(diagnostics_of("t.v", "`define A(x) x\n`A(1, 2)").find("takes 1 argument(s), not 2"),
            std::string::npos);
  EXPECT_NE(diagnostics_of("t.v", "`define A(x) x\n`A;").find("needs arguments"), std::string::npos);
}

TEST(Refusals, Definitions) {
  expect_refusals("t.v", "", "",
                  {
                      {"§config c; design m; endconfig", "configurations are not supported"},
                      {"§modul m;", "unexpected 'modul', expected 'module'"},
                      {"module m§;", "unexpected end of file"},
                      {"module m; §module n; endmodule", "'endmodule' is missing"},
                      {"module m; endmodule module §m; endmodule", "'m' is already defined at t.v:1:8"},
                      {"module m(input a§,); endmodule", "expected another port"},
                      {"module m(a, §input b); endmodule", "the first port of the list is not"},
                      {"module m(§bus.master b); endmodule", "interface ports are not supported"},
                      {"module m; endmodule §: n", "does not match the name 'm'"},
                      {"module m; always_ff §@(posedge c) q <= d; endmodule",
                       "'always_ff' is a keyword only in SystemVerilog"},
                      {"module m; §int i; endmodule", "'int' is a keyword only in SystemVerilog"},
                  });
}

TEST(Refusals, Items) {
  expect_refusals(
      "t.v", "module m; ", " endmodule",
      {
          {"wire a = §0'b1;", "size of 0"},
          {"wire a = §2'b12;", "'2' is not a digit in base 2"},
          {"wire a = 4§'h;", "no digits"},
          {"wire a = §2'd7;", "warning: this number is cut to 2 bit(s)"},
          {"wire a = §99999999999'h0;", "wider than"},
          {"wire a = §\"abc;", "string is not closed"},
          {"wire a = §\xe2\x80\x9c;", "outside ASCII"},
          {"§(* keep wire a;", "attribute is never closed"},
          {"wire §(strong0, weak0) a = 1;", "one strength for 0 and one for 1"},
          {"wire §(highz0, highz1) a = 1;", "only one"},
          {"wire §#(1, 2, 3, 4) a;", "at most three delays"},
          {"parameter §P;", "needs a value"},
          {"bufif1 §(a, b);", "needs 3 terminals, not 2"},
          {"and #(1, 2, 3) §(a, b, c);", "at most 2 delays"},
          {"sub u(.a(a), §b);", "both by name and by position"},
          {"§word_t w;", "'word_t' is not a known type"},
          {"assign {a, §1'b0} = b;", "cannot be assigned"},
          {"for (i = 0; i < 2; §j = i + 1) ;", "must assign 'i'"},
          {"initial §case (a) default: ; default: ; endcase", "more than one default"},
          {"initial begin : b a = 1; §reg r; end", "declarations must come before"},
          {"initial begin : b §input r; end", "a block has no ports"},
          {"initial §a[0];", "only a task or a function"},
          {"initial $display(.§a(1));", "no named arguments"},
          {"specify (a => b) = §(1, 2, 3, 4); endspecify", "1, 2, 3, 6 or 12 delays"},
          {"specify §$setup(d, posedge c); endspecify", "$setup takes 3 to 4 arguments"},
          {"specify §$display(d); endspecify", "not a timing check"},
          {"specify $period(§edge [00] c, 1); endspecify", "expected transitions"},
          {"specify specparam §PATHPULSE$ = (1, 2); endspecify", "warning: PATHPULSE$ is ignored"},
      });
}

TEST(Refusals, SystemVerilogByName) {
  expect_refusals("t.sv", "module m; ", " endmodule",
                  {
                      {"§class c; endclass", "classes are not supported"},
                      {"§interface i; endinterface", "interfaces are not supported"},
                      {"a: assert §property (x |-> y);", "concurrent assertions are not supported"},
                      {"initial §assert final (x);", "deferred assertions"},
                      {"§covergroup g; endgroup", "covergroups"},
                      {"§import \"DPI-C\" function void f();", "DPI imports"},
                      {"import §p::*;", "unknown package 'p'"},
                      {"initial a = (b §= c);", "assignments inside expressions"},
                      {"localparam W = $bits(§type(a));", "type operators"},
                      {"typedef §word_t w;", "'word_t' is not a known type"},
                      {"initial a = §new;", "classes are not supported"},
                      {"initial a = §new(1);", "classes are not supported"},
                      {"int a§[string];", "associative arrays"},
                      {"§struct { int a; } s;", "unpacked structs"},
                      {"assign a = {§<<{b}};", "streaming operators"},
                      {"parameter type T = §1;", "must be a type"},
                      {"initial case (a) [§1:2]: ; endcase", "needs 'case (...) inside'"},
                      {"§timeunit 5ns;", "1, 10 or 100"},
                  });
}

TEST(Refusals, Primitives) {
  expect_refusals("t.v", "primitive p(q, a, b); output q; input a, b; ", " endtable endprimitive",
                  {
                      {"table §0 : 1;", "has 1 inputs, but the primitive has 2"},
                      {"table §r 0 : 1;", "no edge, unless"},
                      {"table §0 0 : -;", "cannot be the output"},
                      {"table §0 k : 1;", "'k' is not a level"},
                      {"reg q; table §r f : ? : 1;", "only one edge"},
                      {"reg q; table §0 0 : 1;", "'inputs : state : next'"},
                      {"reg §a; table 0 0 : 1;", "only the output"},
                      {"input §c; table 0 0 : 1;", "not a port"},
                      {"reg q; initial q = §a; table 0 0 : 0 : 1;", "must be 0, 1 or 1'bx"},
                  });
}

TEST(Refusals, Bench) {
  expect_refusals("t.bench", "INPUT(a) OUTPUT(y) ", "",
                  {
                      {"y = §FOO(a)", "unknown gate 'FOO'"},
                      {"y = §NOT(a, a)", "takes 1 input(s), not 2"},
                      {"y = §AND()", "needs an input"},
                      {"y = AND(a§ a)", "expected ',' or ')'"},
                      {"§a = NOT(y)", "already driven on line 1"},
                      {"§WIRE(y)", "expected INPUT(net)"},
                      {"y = LUT §8 (a)", "expected a truth table"},
                      {"y = DFFRSE(a, §a, gnd, gnd, gnd)", "tied to gnd"},
                      {"y = AND(a, §b)", "warning: net 'b' has no driver"},
                  });
  expect_refusals("t.bench", "", "", {{"§INPUT(a)", "no OUTPUT"}});
}

TEST(Refusals, Sdf) {
  expect_refusals("t.sdf", "", "",
                  {
                      {"§module m;", "an SDF file begins with"},
                      {"(DELAYFILE §(TIMESCALE 3ns))", "time scale"},
                      {"(DELAYFILE §(DIVIDER :))", "divider"},
                      {"(DELAYFILE (CELL §(INSTANCE a)))", "expected '(CELLTYPE'"},
                      {"(DELAYFILE (DESIGN \"a\")§", "but the file ends"},
                      {"(DELAYFILE) §x", "after the end"},
                  });
  expect_refusals("t.sdf", "(DELAYFILE (CELL (CELLTYPE \"c\") (INSTANCE) ", "))",
                  {
                      {"(DELAY (ABSOLUTE §(IOPTH a y (1))))", "'iopth' is not an entry"},
                      {"(DELAY (ABSOLUTE (IOPATH a y (§nan))))", "expected a number"},
                      {"(DELAY (ABSOLUTE (IOPATH a y (1:2§))))", "expected ':'"},
                      {"(DELAY (ABSOLUTE (IOPATH §(rise a) y (1))))", "expected an edge"},
                      {"(DELAY (ABSOLUTE (IOPATH a y " + repeated("(1)", 12) + "§(1))))", "at most 12"},
                      {"(DELAY §(PATHPULSE a y (1)))", "warning: SDF 'pathpulse' entries are ignored"},
                  });
}

TEST(Limits, NestingIsBoundedInEveryForm) {
  const auto forms = [](std::size_t depth) {
    return std::vector<std::string>{
        "wire a = b" + repeated(" + b", depth) + ";",
        "wire a = " + repeated("b ? c : ", depth) + "d;",
        "wire a = " + repeated("{", depth) + "b" + repeated("}", depth) + ";",
        "initial " + repeated("if (a) b = 1; else ", depth) + ";",
        "initial " + repeated("begin ", depth) + repeated("end ", depth),
        "initial " + repeated("for (i = 0; i < 1; i = i + 1) ", depth) + ";",
        repeated("if (1) ", depth / 2) + ";",
    };
  };
  for (const std::string& item : forms(kMaxNesting - 10)) {
    EXPECT_EQ(diagnostics_of("t.v", "module m; " + item + " endmodule"), "") << item.substr(0, 40);
  }
  for (const std::string& item : forms(kMaxNesting * 4)) {
    EXPECT_NE(diagnostics_of("t.v", "module m; " + item + " endmodule").find("nested more than"),
              std::string::npos)
        << item.substr(0, 40);
  }
}

TEST(Limits, MacrosCannotGrowWithoutBound) {
  EXPECT_NE(diagnostics_of("t.v", "`define A `A\n`A").find("does it use itself?"), std::string::npos);
  EXPECT_NE(diagnostics_of("t.v", "`define A(x) `A(x x)\n`A(" + repeated("a", 1000) + ")")
                .find("expands to more than"),
            std::string::npos);
}

}  // namespace
}  // namespace vsim::frontend
