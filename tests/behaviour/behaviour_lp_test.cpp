// What Verilog tests cannot reach: the behaviour LP's side of its contract with engines and cell LPs.
#include "runtime/behaviour/behaviour_lp.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "frontend/compile/compile.h"
#include "frontend/process/temporary_folder.h"
#include "ir/error.h"
#include "partition/partition.h"
#include "runtime/behaviour/file_table.h"
#include "runtime/circuit/circuit_time.h"
#include "runtime/circuit/protocol.h"

namespace vsim::runtime::behaviour {
namespace {

bool contains(const std::string& text, const char* part) { return text.find(part) != std::string::npos; }

/// An engine for one LP, whose messages and records go nowhere.
class LoneStep final : public Step {
 public:
  void send(LpId /*to*/, VirtualTime at, Bytes /*payload*/) override { limit = std::min(limit, at); }
  void emit(Bytes /*record*/) override {}
  void stop(VirtualTime /*last*/) override {}
};

class BehaviourLpTest : public testing::Test {
 protected:
  void compile(const std::string& source) {
    folder_.write("test.v", source);
    frontend::CompileOptions compile_options;
    compile_options.sources.files = {path("test.v")};
    design_ = frontend::compile(compile_options).design;
    graph_ = partition::partition(design_.netlist, ir::observed(design_), {});
    options_.plusargs = {"log=" + path("log")};
  }

  void start() {
    output_.reset(std::fopen(path("output").c_str(), "w"));
    options_.output = options_.errors = output_.get();
    lp_ = make_behaviour_lp(design_, graph_, options_);
  }

  /// Returns false if nothing was left to do.
  bool step(VirtualTime limit = {}) {
    LoneStep step;
    step.now = lp_->next_time();
    step.limit = limit;
    if (step.now == kNever) return false;
    lp_->execute(step);
    EXPECT_GT(lp_->next_time(), step.now);
    return true;
  }

  std::string finish(VirtualTime limit = kNever) {
    while (step(limit)) {
    }
    lp_->finish();
    return contents("output");
  }

  std::string path(const char* name) const { return folder_.path() + "/" + name; }
  std::string contents(const char* name) const { return folder_.read(name).value(); }

  frontend::TemporaryFolder folder_;
  ir::Design design_;
  ir::LpGraph graph_;
  Options options_;
  OwnedFile output_;
  std::unique_ptr<BehaviourLp> lp_;
};

/// Keeps something of every kind in the machine's state.
constexpr const char* kBusySource = R"(
  module busy;
    reg clock = 0;
    reg [99:0] sparse[0:100000];
    reg [8*200:1] name;
    reg [7:0] late, held;
    integer log, i;
    task automatic count(input integer edges);
      repeat (edges) @(posedge clock) $display("%0t %0d %0d", $time, edges, $random);
    endtask
    initial repeat (12) #1 clock = !clock;
    initial fork count(2); count(4); join
    initial begin
      if ($value$plusargs("log=%s", name)) log = $fopen(name, "w");
      $monitor(late, held);
      $timeformat(0, 1, "s", 0);
      late <= #5 1;
      late <= repeat (4) @(negedge clock) 2;
      force held = i;
      for (i = 0; i < 250000; i = i + 1) if (i % 50000 == 0) sparse[i / 3] = i;
      for (i = 0; i < 3; i = i + 1) #2 $fdisplay(log, "%0d", sparse[i * 50000 / 3]);
      release held;
      #0 $strobe("done");
    end
  endmodule)";

TEST_F(BehaviourLpTest, RunningAheadChangesNothing) {
  compile(kBusySource);
  start();
  const std::string stepwise = finish({});
  EXPECT_PRED2(contains, stepwise, "done");
  start();
  EXPECT_EQ(finish(kNever), stepwise);
}

TEST_F(BehaviourLpTest, GoesOnFromAStateSavedAtAnyStep) {
  compile(kBusySource);
  start();
  const std::string unbroken = finish();
  for (int steps = 0, more = 1; more != 0; ++steps) {
    start();
    for (int done = 0; done < steps; ++done) more = step() ? 1 : 0;
    ByteBuffer state;
    lp_->save(state);
    const std::string before = contents("output");
    finish();
    start();
    lp_->load(state.bytes());
    ASSERT_EQ(before + finish(), unbroken) << "saved after " << steps << " steps";
    ASSERT_EQ(contents("log"), "0\n50000\n100000\n");
  }
}

TEST_F(BehaviourLpTest, AnEndlessLoopGivesWayAndIsThenNamed) {
  compile("module spin; integer i = 0;\n initial #7 while (i >= 0) i = i ^ 1; endmodule");
  options_.loop_limit = 1'000'000;
  start();
  int returns = 0;
  std::string message;
  try {
    while (step(kNever)) ++returns;
  } catch (const ir::RunError& error) {
    message = error.what();
  }
  EXPECT_PRED2(contains, message, "test.v:2:");
  EXPECT_PRED2(contains, message, "at time 7s, a process in spin loops");
  EXPECT_GE(returns, 10);
}

TEST_F(BehaviourLpTest, OutputWithNoRoomIsAnError) {
  compile("module talk; initial repeat (10000) $display(\"a line\"); endmodule");
  char room[16];
  const OwnedFile full(fmemopen(room, sizeof room, "w"));
  options_.output = full.get();
  lp_ = make_behaviour_lp(design_, graph_, options_);
  EXPECT_THROW(finish(), ir::RunError);
}

constexpr const char* kClockedSource = R"(
  module cell_with_check(input clock, input data);
    specify $setup(data, posedge clock, 3); endspecify
  endmodule
  module clocked;
    reg clock = 0, data = 0;
    cell_with_check checked(clock, data);
    initial repeat (10) begin #3 clock = 1; #4 clock = 0; end
    initial repeat (8) #9 data = !data;
  endmodule)";

TEST_F(BehaviourLpTest, LearnsThePeriodOfTheBusiestSignal) {
  compile(kClockedSource);
  start();
  EXPECT_EQ(lp_->period(), 0);
  finish();
  EXPECT_EQ(lp_->period(), 7);
}

TEST_F(BehaviourLpTest, SumsUpAFloodOfViolations) {
  compile(kClockedSource);
  start();
  while (step()) {
  }
  const auto& cells = design_.netlist.cells;
  const auto check = std::ranges::find(cells, ir::CellKind::TimingCheck, &ir::Cell::kind);
  ASSERT_NE(check, cells.end());
  const circuit::Change violation{
      circuit::Change::Kind::Violation, static_cast<std::uint32_t>(check - cells.begin()), {2, 0}};
  const Message message{LpId{ir::kFirstCellLp}, bytes_of(violation)};
  for (ir::Tick tick = 100; tick < 125; ++tick) {
    LoneStep step;
    step.now = circuit::sampling_time(circuit::start_of_tick(tick));
    step.messages = {&message, 1};
    step.limit = kNever;
    lp_->execute(step);
  }
  EXPECT_EQ(lp_->finish().timing_violations, 25);
  const std::string report = contents("output");
  EXPECT_PRED2(contains, report, "at 109s in clocked.checked: $setup");
  EXPECT_PRED2(contains, report, "2s apart, the limit is 3s");
  EXPECT_FALSE(contains(report, "at 110s"));
  EXPECT_PRED2(contains, report, "15 more timing violations");
}

}  // namespace
}  // namespace vsim::runtime::behaviour
