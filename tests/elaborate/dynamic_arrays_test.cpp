// What queues and dynamic arrays cannot do, and what they leave in a module.
#include <gtest/gtest.h>

#include <string>

#include "tests/elaborate/elaborate_text.h"

namespace vsim::frontend {
namespace {

std::string with_arrays(const std::string& items) {
  return "module m; integer q[$], d[], i;\n" + items + " endmodule";
}

struct ArrayRefusal {
  const char* items;
  const char* message;
};

constexpr ArrayRefusal kArrayRefusals[] = {
    // Declarations.
    {"int a[2][$];", "arrays of queues or dynamic arrays"},
    {"int a[$][2];", "of arrays or events"},
    {"event a[];", "of arrays or events"},
    {"int a[$:-1];", "cannot be negative"},
    {"wire a[];", "as nets or ports"},
    {"parameter int P[] = '{1};", "as parameters"},
    {"reg [] a;", "only an unpacked dimension"},
    {"struct packed { int a[$]; } s;", "only integral types"},
    // Elements and methods.
    {"initial i = d[$];", "'$' can stand only"},
    {"initial q[0] <= 1;", "cannot take a nonblocking"},
    {"initial {i, d[0]} <= 1;", "cannot take a nonblocking"},
    {"assign q[0] = 1;", "cannot be driven or forced"},
    {"initial force d[0] = 1;", "cannot be driven or forced"},
    {"initial assign d[0] = 1;", "must be constant"},
    {"initial q[0] += q.pop_front();", "may change queue 'q'"},
    {"initial q.sort();", "the method 'sort' of a queue"},
    {"initial d.push_back(1);", "the method 'push_back' of a dynamic array"},
    {"initial d.delete(1);", "not supported with arguments"},
    {"initial i = q.push_back(1);", "not supported in an expression"},
    {"initial q.insert(1);", "takes 2 argument(s)"},
    // As a whole.
    {"initial i = q == d;", "'q' needs an index here"},
    {"initial $display(q);", "'q' needs an index here"},
    {"initial @(d);", "'d' needs an index here"},
    {"initial q[0:1] = d;", "'q' needs an index here"},
    {"initial q <= d;", "takes only '=' without timing"},
    {"initial q = #1 d;", "takes only '=' without timing"},
    {"initial q = 1;", "takes only 'new[]'"},
    {"initial q = new[1];", "not a queue"},
    {"initial i = new[1];", "only for a dynamic array"},
    {"string s; initial d = new[s];", "cannot be a string"},
    {"initial i = {};", "only for a queue or dynamic array"},
    {"initial q = '{0: 1};", "keys in a pattern"},
    {"initial q = '{100000{1}};", "the limit of 65536 elements"},
    {"initial d = q[0 +: 2];", "'+:' and '-:'"},
    {"int a[$]; initial a = q;", "differ in type"},
    {"initial i = byte'(q);", "that its packed elements fill"},
    {"typedef int t[$]; initial i = $size(t);", "has no size"},
    {"typedef int t[$]; initial i = t'(1);", "casts to a queue"},
    {"string s[$]; initial i = $bits(s);", "of strings"},
    // Calls.
    {"function int f; int a[$]; f = a.size(); endfunction parameter P = f();", "in constant expressions"},
    {"function int f(output integer a[$]); endfunction initial i = f(q);", "output of a function"},
    {"task k(output integer a[$]); endtask initial k(i);", "must go to a whole queue"},
    {"typedef integer t[$]; function t f; endfunction initial i = f();", "must be assigned or passed"},
    {"typedef integer t[$]; function t f; endfunction initial q = {f(), f()};", "several static functions"},
    {"task automatic k; int a[$]; fork #1 a.delete(); join_none endtask", "may outlive its call"},
    {"task automatic k; int a[$]; $strobe(a[0]); endtask", "automatic variable 'a'"},
};

TEST(DynamicArrays, RefusalsNameTheCauseAndTheLine) {
  for (const auto& [items, message] : kArrayRefusals) {
    const std::string refusal = refusal_of(with_arrays(items));
    EXPECT_TRUE(refusal.starts_with("t.sv:2:") && refusal.find(message) != std::string::npos) << items << "\n"
                                                                                              << refusal;
  }
}

TEST(DynamicArrays, NeedSystemVerilog) {
  EXPECT_NE(refusal_of(with_arrays(""), "t.v").find("needs SystemVerilog"), std::string::npos);
}

TEST(DynamicArrays, LeaveNoNamesForWaveforms) {
  const ir::Hierarchy hierarchy =
      elaborate_text(with_arrays("initial begin q.push_back(1); d = q; i = q.pop_back(); end"));
  const ir::Module& module = hierarchy.modules.back();
  ASSERT_GT(module.scopes.size(), 1U);
  for (const ir::Scope& scope : module.scopes) EXPECT_EQ(scope.name, "");
  for (const ir::Signal& signal : module.signals) EXPECT_TRUE(signal.name.empty() || signal.name == "i");
}

}  // namespace
}  // namespace vsim::frontend
