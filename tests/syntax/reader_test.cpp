// What the readers make of good input, where no simulation shows it.
#include <gtest/gtest.h>

#include <cstdlib>

#include "frontend/process/temporary_folder.h"
#include "frontend/sdf/condition.h"
#include "frontend/sdf/sdf.h"
#include "frontend/syntax/compilation.h"
#include "frontend/syntax/file_list.h"
#include "frontend/syntax/text_file.h"
#include "ir/error.h"

namespace vsim::frontend {
namespace {

using namespace std::string_literals;
using Strings = std::vector<std::string>;

template <typename Action>
std::string error_of(Action action) {
  try {
    action();
  } catch (const ir::InputError& error) {
    return error.what();
  }
  return "";
}

TEST(TextFile, EveryEncodingGivesTheSameText) {
  const std::string text = "a\xc3\xa9\nb\n";
  EXPECT_EQ(decode_text("\xef\xbb\xbf" + text), text);
  EXPECT_EQ(decode_text("a\xc3\xa9\r\nb"), text);
  EXPECT_EQ(decode_text("a\xc3\xa9\rb\r\r\n\x1a"), text);
  EXPECT_EQ(decode_text("\xff\xfe"
                        "a\0\xe9\0\r\0\n\0b\0"s),
            text);
  EXPECT_EQ(decode_text("\xfe\xff\0a\0\xe9\0\n\0b"s), text);
  EXPECT_EQ(decode_text("a\0\xe9\0\n\0b\0"s), text);
  EXPECT_EQ(decode_text("\xff\xfe\0\0a\0\0\0\xe9\0\0\0\n\0\0\0b\0\0\0"s), text);
  EXPECT_EQ(decode_text("\xff\xfe\xac\x20\x3d\xd8\x00\xde"s), "\xe2\x82\xac\xf0\x9f\x98\x80\n");
  EXPECT_EQ(decode_text("// \xe9\n"), "// \xe9\n");
}

TEST(TextFile, NamesWhyAFileIsUnreadable) {
  const TemporaryFolder folder;
  folder.write("a.gz", "\x1f\x8b\x08\0\0\0"s);
  folder.write("a.o",
               "\x7f"
               "ELF\0\0"s);
  const auto error = [&](const char* name) {
    return error_of([&] { read_text_file(folder.path() + name); });
  };
  EXPECT_TRUE(error("/a.gz").ends_with("unpack it first"));
  EXPECT_TRUE(error("/a.o").ends_with("not a text file"));
  EXPECT_TRUE(error("/absent").ends_with("No such file or directory"));
  EXPECT_TRUE(error("/").ends_with("Is a directory"));
}

TEST(FileList, ExpandsCommentsQuotesVariablesAndNestedLists) {
  const TemporaryFolder folder;
  const std::string& root = folder.path();
  setenv("VSIM_TEST_ROOT", root.c_str(), 1);
  folder.write("my file.v", "");
  folder.write("inner.f", "beside.v\r\n-DW=8'hff\r\n");
  folder.write("beside.v", "");
  folder.write("outer.f", R"(# comment
    a.v b//c.v // comment
    /* two
       lines */ -DUNIT_DELAY=#1 +define+S="a b" # comment
    "x y.v" -I"inc dir"
    $VSIM_TEST_ROOT/my file.v
    ${VSIM_TEST_ROOT}/p.v $(VSIM_TEST_ROOT)/q.v
    -F inner.f)");
  SourceSet sources;
  EXPECT_EQ(expand_file_lists({"first.v", "-f", root + "/outer.f", "last.v"}, sources),
            (Strings{"first.v", "a.v", "b//c.v", "-DUNIT_DELAY=#1", "+define+S=\"a b\"", "x y.v", "-Iinc dir",
                     root + "/my file.v", root + "/p.v", root + "/q.v", root + "/beside.v", "-DW=8'hff",
                     "last.v"}));
  EXPECT_EQ(sources.files_read(), (Strings{root + "/outer.f", root + "/inner.f"}));
}

TEST(FileList, RefusesWithThePlace) {
  const TemporaryFolder folder;
  const auto error = [&](const char* text) {
    folder.write("list.f", text);
    SourceSet sources;
    return error_of([&] { expand_file_lists({"-c", folder.path() + "/list.f"}, sources); })
        .substr(folder.path().size());
  };
  EXPECT_TRUE(error("a.v\n $VSIM_UNSET/b.v")
                  .starts_with("/list.f:2:2: error: the environment variable 'VSIM_UNSET'"));
  EXPECT_TRUE(error("${A").starts_with("/list.f:1:1: error: expected '}'"));
  EXPECT_TRUE(error("\"a.v").starts_with("/list.f:1:1: error: this quote"));
  EXPECT_TRUE(error("-f").starts_with("/list.f:1:1: error: -f needs"));
  EXPECT_TRUE(error("-f absent.f").starts_with("/list.f:1:4: error: cannot read 'absent.f'"));
  EXPECT_TRUE(error("-f list.f").starts_with("/list.f:1:4: error: file lists are nested"));
}

TEST(Sources, LibrariesLoadOnDemandAndEveryFileIsListed) {
  const TemporaryFolder folder;
  const std::string& root = folder.path();
  folder.write("top.v", "`include \"defs.vh\"\nmodule top; a u(); endmodule");
  folder.write("defs.vh", "`define B b");
  folder.write("a.v", "module a; `B u(); endmodule");
  folder.write("b.vlib", "module b; endmodule");
  folder.write("unused.v", "not Verilog");
  SourceSet sources;
  const Compilation compilation = parse_sources(
      {.files = {root + "/top.v"}, .library_directories = {root}, .library_extensions = {".vlib"}}, sources);
  EXPECT_EQ(sources.files_read(),
            (Strings{root + "/top.v", root + "/defs.vh", root + "/a.v", root + "/b.vlib"}));
  EXPECT_EQ(compilation.absent_files, (Strings{root + "/a.vlib", "defs.vh"}));
  ASSERT_EQ(compilation.top_modules().size(), 1U);
  EXPECT_EQ(compilation.top_modules()[0]->name.text(), "top");
}

TEST(Sources, AnIncludeCannotIncludeItselfForEver) {
  const TemporaryFolder folder;
  folder.write("a.v", "`include \"a.v\"");
  SourceSet sources;
  EXPECT_NE(
      error_of([&] { parse_sources({.files = {folder.path() + "/a.v"}}, sources); }).find("include itself?"),
      std::string::npos);
}

TEST(Sources, DirectivesApplyToLaterModulesUntilReset) {
  SourceSet sources;
  const Compilation compilation = parse_text("t.v", R"(
    `timescale 10 ns / /* gap */ 100ps
    `default_nettype none `celldefine `unconnected_drive pull1
    module a; endmodule `resetall module b; endmodule)",
                                             sources);
  const ast::Module& a = compilation.modules[0];
  const ast::Module& b = compilation.modules[1];
  EXPECT_EQ(std::pair(a.timescale.unit, a.timescale.precision), std::pair(-8, -10));
  EXPECT_TRUE(a.default_net == ast::NetType::None && a.is_cell &&
              a.unconnected_drive == ast::UnconnectedDrive::Pull1);
  EXPECT_TRUE(!b.timescale.is_declared && b.default_net == ast::NetType::Wire && !b.is_cell);
}

TEST(Sources, TimeUnitsRankAsInTheStandard) {
  SourceSet sources;
  const Compilation compilation = parse_text("t.sv", R"(
    timeunit 1ms; module a; endmodule
    `timescale 1us / 1ps
    timeunit 1ms; module b; endmodule module c; timeunit 1ns; endmodule)",
                                             sources);
  EXPECT_EQ(compilation.modules[0].timescale.unit, -3);
  EXPECT_EQ(compilation.modules[1].timescale.unit, -6);
  EXPECT_EQ(compilation.modules[2].timescale.unit, -9);
}

TEST(Sources, SpecifyBlocksTakeEveryFormOfPathAndCheck) {
  SourceSet sources;
  const Compilation compilation = parse_text("t.v", R"(module m; specify
      specparam t = 1:2:3;
      (a, b[1] *> y, z) = t, 2;
      if (!s) (a -=> y) = (1, 2, 3, 4, 5, 6);
      ifnone (negedge c => (q + : d)) = (1) + 2;
      $setuphold(edge [01, x1] c &&& (e == 1), d, -1, 2:3:4, n, , , dc, dd);
      $nochange(posedge c, d, 0, 0);
    endspecify endmodule)",
                                             sources);
  const ast::Items items = compilation.modules[0].items;
  ASSERT_EQ(items.size(), 6U);
  const auto& full = items[1]->as<ast::Path>();
  EXPECT_TRUE(full.is_full && full.sources.size() == 2 && full.destinations.size() == 2 &&
              full.delays.size() == 2);
  EXPECT_TRUE(items[2]->as<ast::Path>().condition != nullptr && items[2]->as<ast::Path>().delays.size() == 6);
  EXPECT_TRUE(items[3]->as<ast::Path>().is_ifnone && items[3]->as<ast::Path>().edge == ast::Edge::Negative);
  const ast::List<ast::CheckArgument> arguments = items[4]->as<ast::TimingCheck>().arguments;
  ASSERT_EQ(arguments.size(), 9U);
  using ir::Bit;
  EXPECT_EQ(arguments[0].edges,
            ir::edge(Bit::Zero, Bit::One) | ir::edge(Bit::X, Bit::One) | ir::edge(Bit::Z, Bit::One));
  EXPECT_TRUE(arguments[0].condition != nullptr && arguments[5].value == nullptr);
}

TEST(Sdf, ReadsEveryKindOfEntry) {
  SourceSet sources;
  const sdf::File file = sdf::read(sources.add("t.sdf", R"((DELAYFILE
    (SDFVERSION "3.0") (DESIGN "top") (DATE "a ) b") (DIVIDER /) (VOLTAGE 1.8::1.8) (TIMESCALE 100.0 ps) // comment
    (CELL (CELLTYPE "top") (INSTANCE) (DELAY (ABSOLUTE
      (INTERCONNECT in[3] u\.1/g[2]/A\[0\] (1::3) ())
      (PORT u/B[1:0] (-.5e1)))))
    (cell (celltype "dff") (instance *) /* comment */
      (DELAY (INCREMENT (COND "name" (S == 1'b1) && !R (IOPATH (posedge C) Q (1:2:3) (4) (5) (6)))
                        (CONDELSE (IOPATH C Q ((7)))) (DEVICE (8))))
      (TIMINGCHECK (SETUPHOLD (COND ~E (negedge D)) (COND E C) (1) (2) (SCOND E))
                   (RECREM (posedge R) (01 C) (3) (4)) (WIDTH (posedge C) (5))))))"),
                                   sources);
  EXPECT_EQ(file.design, "top");
  EXPECT_EQ(file.time_exponent, -10);
  ASSERT_EQ(file.cells.size(), 2U);

  const sdf::Delay& wire = file.cells[0].delays.at(0);
  EXPECT_TRUE(wire.kind == sdf::Delay::Kind::Interconnect && wire.source.port.name == "in" &&
              wire.source.port.bits->left == 3);
  EXPECT_EQ(wire.destination.path, (Strings{"u.1", "g[2]"}));
  EXPECT_TRUE(wire.destination.name == "A[0]" && !wire.destination.bits);
  EXPECT_EQ(wire.values, (std::vector<sdf::Value>{{1, std::nullopt, 3}, {}}));
  EXPECT_EQ(file.cells[0].delays.at(1).values.at(0), (sdf::Value{-5, -5, -5}));

  const sdf::Cell& cell = file.cells[1];
  ASSERT_TRUE(cell.is_every_instance && cell.delays.size() == 3 && cell.checks.size() == 5);
  EXPECT_TRUE(cell.delays[0].is_increment && cell.delays[0].source.edges == ir::kPosedge &&
              cell.delays[0].values.size() == 6);
  EXPECT_EQ(cell.delays[0].source.condition, sdf::canonical_condition("~R & S"));
  EXPECT_TRUE(cell.delays[1].is_condelse && cell.delays[1].values[0][1] == 7 &&
              cell.delays[2].destination.name.empty());
  EXPECT_TRUE(cell.checks[0].kind == sdf::Check::Kind::Setup && cell.checks[0].reference.port.name == "C");
  EXPECT_TRUE(cell.checks[1].kind == sdf::Check::Kind::Hold && cell.checks[1].data.condition == "!E" &&
              cell.checks[1].limit[0] == 2);
  EXPECT_TRUE(cell.checks[3].kind == sdf::Check::Kind::Removal && cell.checks[3].reference.port.name == "R");
  EXPECT_TRUE(cell.checks[4].kind == sdf::Check::Kind::Width && cell.checks[4].reference.port.name == "C");
}

TEST(Sdf, ConditionsMatchByMeaningOfTheirSpelling) {
  using sdf::canonical_condition;
  EXPECT_EQ(canonical_condition("(A == 1'b0) && (B === 'B1 && C)"), canonical_condition("C&!A&B"));
  EXPECT_EQ(canonical_condition("A != 1'b1"), canonical_condition("((~A))"));
  EXPECT_EQ(canonical_condition("a|b&c"), canonical_condition("(c && b) || a"));
  EXPECT_NE(canonical_condition("(a|b)&c"), canonical_condition("a|b&c"));
  EXPECT_NE(canonical_condition("!(a&b)"), canonical_condition("!a&b"));
  EXPECT_NE(canonical_condition("A == 0"), canonical_condition("A == 1"));
}

}  // namespace
}  // namespace vsim::frontend
