#include "frontend/process/child_process.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "ir/error.h"

namespace vsim::frontend {
namespace {

using Clock = std::chrono::steady_clock;

[[noreturn]] void fail_to_start(const Command& command, int error) {
  throw ir::RunError(fmt::format("error: cannot start {}: {}", command.program, std::strerror(error)));
}

class Pipe {
 public:
  explicit Pipe(const Command& command) {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) fail_to_start(command, errno);
  }
  ~Pipe() {
    close(reader());
    close_writer();
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;

  int reader() const { return ends_[0]; }
  int writer() const { return ends_[1]; }
  void close_writer() {
    if (ends_[1] >= 0) close(ends_[1]);
    ends_[1] = -1;
  }

 private:
  std::array<int, 2> ends_{};
};

/// The command's input as a file with no name, so that nothing is left behind however the run ends.
class InputFile {
 public:
  explicit InputFile(const Command& command) : file_(memfd_create("input", MFD_CLOEXEC)) {
    if (file_ < 0) fail_to_start(command, errno);
    for (std::size_t done = 0; done < command.input.size();) {
      const ssize_t count = pwrite(file_, command.input.data() + done, command.input.size() - done, done);
      if (count < 0) {
        const int error = errno;
        close(file_);
        fail_to_start(command, error);
      }
      done += count;
    }
  }
  ~InputFile() { close(file_); }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  int reader() const { return file_; }

 private:
  int file_;
};

/// Runs between `fork` and `exec`, so it may not allocate. Reports a failure as an `errno` on `failure`.
[[noreturn]] void become(const Command& command, char* const* words, std::array<int, 3> streams,
                         int failure) {
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(streams[stream], stream);
  if (command.folder.empty() || chdir(command.folder.c_str()) == 0) execv(words[0], words);
  const int error = errno;
  _exit(write(failure, &error, sizeof error) < 0 ? 126 : 127);
}

int milliseconds_until(Clock::time_point deadline) {
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()).count();
  return static_cast<int>(std::clamp<long>(left, 0, INT_MAX));
}

/// Reads both pipes to their ends; false if the deadline came first.
bool collect(int output, int errors, Clock::time_point deadline, CommandResult& result) {
  std::array<pollfd, 2> pipes{{{output, POLLIN, 0}, {errors, POLLIN, 0}}};
  const std::array<std::string*, 2> texts{&result.output, &result.errors};
  std::array<char, 1 << 16> block{};
  while (pipes[0].fd >= 0 || pipes[1].fd >= 0) {
    const int left = milliseconds_until(deadline);
    if (left == 0) return false;
    if (poll(pipes.data(), pipes.size(), left) <= 0) continue;
    for (std::size_t i = 0; i < pipes.size(); ++i) {
      if (pipes[i].revents == 0) continue;
      const ssize_t count = read(pipes[i].fd, block.data(), block.size());
      if (count > 0) {
        texts[i]->append(block.data(), count);
      } else if (count == 0 || errno != EINTR) {
        pipes[i].fd = -1;
      }
    }
  }
  return true;
}

/// False if the deadline came first: a program may close its output and still not end.
bool await_exit(pid_t child, Clock::time_point deadline, int& status) {
  constexpr useconds_t kPause = 200;
  while (waitpid(child, &status, WNOHANG) == 0) {
    if (Clock::now() >= deadline) return false;
    usleep(kPause);
  }
  return true;
}

void kill_with_children(pid_t child) {
  kill(-child, SIGKILL);
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
}

std::optional<std::string> as_executable(const std::string& path) {
  struct stat status{};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode) || access(path.c_str(), X_OK) != 0) {
    return std::nullopt;
  }
  std::array<char, PATH_MAX> here{};
  if (path.starts_with('/') || getcwd(here.data(), here.size()) == nullptr) return path;
  return fmt::format("{}/{}", here.data(), path);
}

}  // namespace

std::string CommandResult::describe() const {
  switch (ending) {
    case Ending::Exited: return fmt::format("exited with code {}", code);
    case Ending::Signalled: return fmt::format("was killed by signal {} ({})", code, strsignal(code));
    case Ending::TimedOut: break;
  }
  return "did not finish within its time limit";
}

std::optional<std::string> find_program(std::string_view name) {
  if (name.find('/') != std::string_view::npos) return as_executable(std::string(name));
  const char* variable = std::getenv("PATH");
  std::string_view folders = variable != nullptr ? variable : "/usr/local/bin:/usr/bin:/bin";
  while (!folders.empty()) {
    const std::string_view folder = folders.substr(0, folders.find(':'));
    folders.remove_prefix(std::min(folder.size() + 1, folders.size()));
    if (folder.empty()) continue;
    if (auto path = as_executable(fmt::format("{}/{}", folder, name))) return path;
  }
  return std::nullopt;
}

CommandResult run_command(const Command& command) {
  std::vector<char*> words{const_cast<char*>(command.program.c_str())};
  for (const std::string& argument : command.arguments) words.push_back(const_cast<char*>(argument.c_str()));
  words.push_back(nullptr);

  const auto limit = std::chrono::duration<double>(command.time_limit_seconds);
  const auto deadline = Clock::now() + std::chrono::duration_cast<Clock::duration>(limit);
  const InputFile input(command);
  Pipe output(command);
  Pipe errors(command);
  Pipe failure(command);
  const pid_t child = fork();
  if (child < 0) fail_to_start(command, errno);
  if (child == 0)
    become(command, words.data(), {input.reader(), output.writer(), errors.writer()}, failure.writer());
  for (Pipe* pipe : {&output, &errors, &failure}) pipe->close_writer();

  if (int error = 0; read(failure.reader(), &error, sizeof error) > 0) {
    kill_with_children(child);
    fail_to_start(command, error);
  }
  CommandResult result;
  int status = 0;
  if (!collect(output.reader(), errors.reader(), deadline, result) || !await_exit(child, deadline, status)) {
    kill_with_children(child);
    result.ending = CommandResult::Ending::TimedOut;
  } else if (WIFSIGNALED(status)) {
    result.ending = CommandResult::Ending::Signalled;
    result.code = WTERMSIG(status);
  } else {
    result.code = WEXITSTATUS(status);
  }
  return result;
}

}  // namespace vsim::frontend
