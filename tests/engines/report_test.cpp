#include "runtime/report/report.h"

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "runtime/engine/observer.h"
#include "runtime/timewarp/time_warp.h"
#include "tests/engines/random_model.h"

namespace vsim::runtime::testing {
namespace {

std::string page_of_a_run() {
  RandomModel model({.ticks = 100, .work = 5000, .all_start_on_worker_0 = true});
  const RunOptions options{.threads = 3,
                           .window = {.policy = WindowOptions::Policy::Bandit, .rounds = 1},
                           .balance = {.policy = BalanceOptions::Policy::Bandit, .rounds = 2},
                           .control_round_seconds = 20e-6,
                           .record_history = true};
  return render_report("a&b.v", run_interleaved(model, options, {}),
                       {{"cool", 1}, {"<script>alert(1)</script>", 3}});
}

int occurrences(const std::string& text, const std::string& part) {
  int count = 0;
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; ++at) ++count;
  return count;
}

TEST(Report, ShowsTheRunAndEscapesNames) {
  const std::string page = page_of_a_run();
  for (const char* shown :
       {"a&#38;b.v", "&#62;</td><td>75.0%", "worker 2", "0.25 periods", "computation, P 20%, L 150"})
    EXPECT_GT(occurrences(page, shown), 0) << shown;
  for (const char* absent : {"<script", "http", "nan", "inf"})
    EXPECT_EQ(occurrences(page, absent), 0) << absent;
  EXPECT_EQ(occurrences(render_report("", {}, {}), "nan"), 0);
}

TEST(Report, RendersInABrowser) {
  if (std::system("command -v chromium > /dev/null") != 0) GTEST_SKIP() << "chromium is not installed";
  std::string folder = std::filesystem::temp_directory_path() / "vsim-report-XXXXXX";
  ASSERT_NE(mkdtemp(folder.data()), nullptr);
  std::ofstream(folder + "/page.html") << page_of_a_run() << R"(<script>
    const drawn = [...document.querySelectorAll("polyline")].filter(line => line.getBoundingClientRect().width > 50);
    document.title = `${drawn.length} lines, ${document.scripts.length} script`;
  </script>)";
  // Chromium's sandbox refuses to start as root, as in a container.
  const std::string command =
      "cd '" + folder + "' && timeout 100 chromium --headless --disable-gpu --no-sandbox" +
      " --disable-background-networking --user-data-dir=profile --dump-dom page.html 2> /dev/null" +
      " | grep -q '<title>7 lines, 1 script</title>'";
  EXPECT_EQ(std::system(command.c_str()), 0);
  std::error_code ignored;
  std::filesystem::remove_all(folder, ignored);
}

TEST(Report, TheHistoryOfALongRunStaysSmallAndSpansIt) {
  const RunOptions options{.record_history = true};
  Observer observer(options);
  for (std::uint64_t second = 1; second <= 20'000; ++second) {
    observer.observe(static_cast<double>(second), {second}, {}, {});
    observer.note_decision(static_cast<double>(second), second % 2 == 0 ? "window" : "balance", "");
  }
  const History history = observer.take_history();
  EXPECT_LE(history.samples.size(), Observer::kMostSamples);
  EXPECT_NEAR(history.samples[history.samples.size() / 2].seconds, 10'000, 3000);
  EXPECT_EQ(history.samples.back().gvt_tick, 20'000);
  EXPECT_LE(history.decisions.size(), Observer::kMostDecisions);
  EXPECT_GT(std::ranges::count(history.decisions, "window", &History::Decision::controller), 200);
  EXPECT_GT(std::ranges::count(history.decisions, "balance", &History::Decision::controller), 200);
}

}  // namespace
}  // namespace vsim::runtime::testing
