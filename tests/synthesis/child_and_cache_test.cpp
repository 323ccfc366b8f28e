#include <gtest/gtest.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

#include "frontend/process/child_process.h"
#include "frontend/process/temporary_folder.h"
#include "ir/disk_cache.h"
#include "ir/error.h"

namespace vsim::frontend {
namespace {

Command command(const char* name, std::vector<std::string> arguments) {
  return {.program = find_program(name).value(), .arguments = std::move(arguments)};
}

TEST(ChildProcess, PassesArgumentsAsTheyAre) {
  EXPECT_EQ(run_command(command("echo", {"$HOME; *", "`id`"})).output, "$HOME; * `id`\n");
}

TEST(ChildProcess, CarriesMoreThanAPipeHolds) {
  Command cat = command("cat", {});
  cat.input = std::string(1 << 20, 'a');
  EXPECT_TRUE(run_command(cat).output == cat.input);
}

TEST(ChildProcess, TellsHowItEnded) {
  const CommandResult failed = run_command(command("sh", {"-c", "echo why >&2; exit 3"}));
  EXPECT_EQ(failed.describe(), "exited with code 3");
  EXPECT_EQ(failed.errors, "why\n");
  const CommandResult killed = run_command(command("sh", {"-c", "kill -TERM $$"}));
  EXPECT_EQ(killed.ending, CommandResult::Ending::Signalled);
  EXPECT_EQ(killed.code, SIGTERM);
  Command sleeper = command("sleep", {"600"});
  sleeper.time_limit_seconds = 0.02;
  EXPECT_EQ(run_command(sleeper).ending, CommandResult::Ending::TimedOut);
}

TEST(ChildProcess, ReportsWhatCannotStart) {
  EXPECT_FALSE(find_program("no-such-program"));
  EXPECT_THROW(run_command({.program = "/no/such/program"}), ir::RunError);
}

TEST(TemporaryFolder, GoesWithItsContents) {
  std::string path;
  {
    const TemporaryFolder folder;
    path = folder.path();
    folder.write("note", "text");
    EXPECT_EQ(folder.read("note"), "text");
  }
  EXPECT_NE(access(path.c_str(), F_OK), 0);
}

TEST(DiskCache, KeysTellPartsApart) { EXPECT_NE(ir::content_key({"ab", "c"}), ir::content_key({"a", "bc"})); }

TEST(DiskCache, TakesADamagedEntryAsAMiss) {
  const TemporaryFolder folder;
  const ir::DiskCache cache(folder.path());
  const std::string key = ir::content_key({"entry"});
  EXPECT_FALSE(cache.load(key));
  cache.store(key, "bytes");
  EXPECT_EQ(cache.load(key), "bytes");
  const std::string name = key + ".vsim-cache";
  std::string entry = folder.read(name).value();
  entry.back() ^= 1;
  folder.write(name, entry);
  EXPECT_FALSE(cache.load(key));
  cache.store(key, "again");
  EXPECT_EQ(cache.load(key), "again");
}

TEST(DiskCache, IgnoresAFolderThatOthersCanWrite) {
  const TemporaryFolder folder;
  const ir::DiskCache cache(folder.path());
  cache.store(ir::content_key({}), "bytes");
  chmod(folder.path().c_str(), 0777);
  EXPECT_FALSE(cache.load(ir::content_key({})));
}

TEST(DiskCache, StaysWithinItsLimitAndSparesOtherFiles) {
  const TemporaryFolder folder;
  folder.write("other", std::string(9000, 'o'));
  const ir::DiskCache cache(folder.path(), 5000);
  int kept = 0;
  for (int i = 0; i < 20; ++i) cache.store(ir::content_key({std::to_string(i)}), std::string(1000, 'e'));
  for (int i = 0; i < 20; ++i) kept += cache.load(ir::content_key({std::to_string(i)})) ? 1 : 0;
  EXPECT_EQ(kept, 4);
  EXPECT_TRUE(folder.read("other"));
}

}  // namespace
}  // namespace vsim::frontend
