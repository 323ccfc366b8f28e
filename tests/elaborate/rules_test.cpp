// Sources that could be simulated but break a rule. Icarus 11 refuses each of them too, and compiles each of
// their neighbours that are accepted here.
#include <gtest/gtest.h>

#include <string>

#include "tests/elaborate/elaborate_text.h"

namespace vsim::frontend {
namespace {

struct Rule {
  const char* file;
  const char* source;   ///< The items of a module, unless it holds an `endmodule`.
  const char* message;  ///< Null if the source is accepted.
};

constexpr Rule kRules[] = {
    // What only SystemVerilog allows.
    {"t.v", "task k(a); endtask", "an argument without a direction needs SystemVerilog"},
    {"t.v", "task k(input a, integer b); ; endtask", "an argument without a direction"},
    {"t.v", "task k(input a, b); ; endtask", nullptr},
    {"t.v", "parameter P = 1; module m; endmodule", "a declaration outside a module"},
    {"t.v", "initial begin integer i; end", "a declaration in a block without a name"},
    {"t.v", "function f; f = 1; endfunction", "a function without an input"},
    {"t.v", "integer a; integer b = a;", "an initial value that is not constant"},
    {"t.v", "integer b = $random;", "an initial value that is not constant"},
    {"t.v", "function f(input a); f = a; endfunction reg b = f(1);", nullptr},
    {"t.v", "if (1) begin parameter P = 1; end", "a 'parameter' in a generate block"},
    {"t.v", "module s #(parameter P); endmodule module m; s #(1) s(); endmodule",
     "a parameter without a value"},
    {"t.v", "module m(input reg a); endmodule", "an input port that is a variable"},
    {"t.v", "module m(input a = 1); endmodule", "a default value for a port"},
    {"t.v", "module m(input logic a); endmodule", nullptr},
    {"t.sv", "`begin_keywords \"1364-2005\"\nmodule m; initial begin integer i; end endmodule", nullptr},
    // Syntax.
    {"t.v", "wire [1:0] a; wire b = ~ &a;", "write '~&' without a space"},
    {"t.v", "wire [1:0] a; wire b = ~(&a);", nullptr},
    {"t.v", "`timescale 1ns/1ns \n", "`timescale cannot stand inside a module"},
    {"t.v", "module m; endmodule\n`timescale 1ns/1ns\n", nullptr},
    {"t.sv", "if (1) begin timeunit 1ns; end", "a generate block cannot set a time unit"},
    {"t.sv", "if (1) begin specparam D = 1; end", "cannot hold a 'specparam'"},
    {"t.sv", "initial begin end : name", "an end label but no name"},
    {"t.sv", "if (1) begin end : name", "an end label but no name"},
    // Ports.
    {"t.sv", "module m(inout reg a); endmodule", "an inout port must be a net"},
    {"t.sv", "module m(inout a = 1); endmodule", "cannot have a default value"},
    {"t.v", "module m(q); output q; reg [3:0] q; endmodule", "is a scalar but is declared again as a vector"},
    {"t.v", "task k; input q; reg [3:0] q; ; endtask", nullptr},
    {"t.v", "module m(q); output [3:0] q; real q; endmodule", "with another kind of type"},
    {"t.sv", "module s(input a); endmodule module m; s s(.a); endmodule", "'a' is not declared"},
    {"t.v", "module s(inout a); endmodule module m; wire w; s s(~w); endmodule", "an inout port needs nets"},
    {"t.v", "wire [3:0] o, a; and g[3:0](o, a, 1);", "does not fit 4 primitives"},
    {"t.v", "wire o, a; and g(o, a, 1);", nullptr},
    // Expressions.
    {"t.v", "wire a; wire b = a[0];", "a scalar has no bits to select"},
    {"t.v", "reg [3:0] a; initial a[1][0] = 0;", "a scalar has no bits to select"},
    {"t.v", "wire [0:0] a; wire b = a[0];", nullptr},
    {"t.v", "wire a, b; initial $display($bits(a[0])); specify (a[0] => b) = 1; endspecify", nullptr},
    {"t.v", "wire a; wire [32:0] b = {a, 1};", "a number in a concatenation needs a size"},
    {"t.v", "wire a; wire b = {{2{{0{a}}}}, a};", "what is replicated must have some bits"},
    {"t.v", "wire a = $signed(1.5);", "$signed cannot take a real"},
    {"t.v", "module s; parameter P = 1; endmodule module m; s s(); parameter Q = s.P; endmodule",
     "from another instance"},
    {"t.v", "module s; parameter P = 1; endmodule module m; s s(); initial $display(s.P); endmodule",
     nullptr},
    {"t.sv", "if (1) begin : g parameter P = 1; end defparam g.P = 2;", "is local and cannot be overridden"},
    {"t.sv",
     "package p; parameter P = 1; endpackage module m; import p::*; wire w = P; parameter P = 0; endmodule",
     "has been used as an imported name"},
    {"t.sv",
     "package p; parameter P = 1; endpackage module m; import p::*; parameter P = 0; wire w = P; endmodule",
     nullptr},
    // Types.
    {"t.sv", "enum logic [1:0][1:0] {A} e;", "the base of an enumeration"},
    {"t.sv", "enum logic [3:0] {A = 3'd1} e;", "has 3 bit(s), but the enumeration has 4"},
    {"t.sv", "enum logic [3:0] {A = 16} e;", "does not fit the enumeration"},
    {"t.sv", "enum logic [3:0] {A = -1} e;", "does not fit the enumeration"},
    {"t.sv", "enum logic signed [3:0] {A = -8, B = 7} e;", nullptr},
    {"t.sv", "enum logic [3:0] {A = 'x, B = '1, C = 'bz} e;", nullptr},
    {"t.sv", "enum bit [1:0] {A = 2'bx} e;", "cannot have x or z"},
    {"t.sv", "enum logic [1:0] {A = 3, B} e;", "is the greatest that fits"},
    {"t.sv", "enum logic [1:0] {A = 2'b1x, B} e;", "has x or z"},
    {"t.sv", "enum {A, B} e; initial e = 1;", "needs a cast to be assigned to an enumeration"},
    {"t.sv", "enum {A, B} e; parameter P = A; initial begin e <= 1; e++; e = P; e = e.next; end", nullptr},
    {"t.sv", "string s; reg [63:0] v; initial v = s;", "a string needs a cast"},
    // Processes and drivers.
    {"t.sv", "reg c, q; always_ff #1 q <= c;", "must start with an event control"},
    {"t.sv", "reg c, q; always_ff @(posedge c) #1 q <= c;", "cannot wait again"},
    {"t.sv", "reg c, q; always_ff begin @(posedge c) q <= #1 c; end", nullptr},
    {"t.sv", "reg q; always_latch q = 0;", "reads nothing"},
    {"t.sv", "task k; endtask initial void'(k());", "has no result to cast to void"},
    {"t.v", "uwire w = 0; assign w = 1;", "has a driver already"},
    {"t.sv", "logic [3:0] v; assign v[2:1] = 0; assign {v[3], v[1]} = 0;", "has a driver already"},
    {"t.sv", "logic [3:0] v, m[2]; assign v[2:1] = 0, {v[3], v[0]} = 0, m[0] = 0, m[1] = 0;", nullptr},
};

std::string verdict_on(const Rule& rule, const ElaborationOptions& options) {
  std::string text = rule.source;
  if (text.find("endmodule") == std::string::npos) text = "module m; " + text + " endmodule";
  return refusal_of(text, rule.file, options);
}

TEST(Rules, ABreachIsRefusedWithItsPlace) {
  for (const Rule& rule : kRules) {
    const std::string verdict = verdict_on(rule, {});
    const bool is_right = rule.message == nullptr ? verdict.empty()
                                                  : verdict.starts_with(std::string(rule.file) + ":1:") &&
                                                        verdict.find(rule.message) != std::string::npos;
    EXPECT_TRUE(is_right) << rule.source << "\n" << verdict;
  }
}

TEST(Rules, NoneKeepsAnOldCheckpointFromBeingRestored) {
  for (const Rule& rule : kRules) EXPECT_EQ(verdict_on(rule, {.for_checkpoint_1 = true}), "") << rule.source;
}

}  // namespace
}  // namespace vsim::frontend
