// Runs another program, with no shell in between.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vsim::frontend {

struct Command {
  std::string program;  ///< A path, as `find_program` gives it.
  std::vector<std::string> arguments;
  std::string input;   ///< Its standard input.
  std::string folder;  ///< Where it runs; empty for the current folder.
  double time_limit_seconds = 600;
};

struct CommandResult {
  enum class Ending { Exited, Signalled, TimedOut };

  Ending ending = Ending::Exited;
  int code = 0;  ///< The exit code, or the signal.
  std::string output;
  std::string errors;

  bool succeeded() const { return ending == Ending::Exited && code == 0; }
  /// How it ended, to follow the program's name: "exited with code 1", "was killed by signal 11 (...)".
  std::string describe() const;
};

/// The absolute path of an executable: `name` itself when it holds a slash, else the first on `$PATH`.
std::optional<std::string> find_program(std::string_view name);

/// Waits for the command, and kills it and its children at the time limit. It dies with this process.
/// Safe on several threads. Throws `ir::RunError` when it cannot be started.
CommandResult run_command(const Command& command);

}  // namespace vsim::frontend
