#include "tools/vsim-tw/signals.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>

#include "frontend/process/temporary_folder.h"
#include "ir/error.h"
#include "tools/vsim-tw/stalled_output.h"

namespace vsim::tool {
namespace {

/// A handler can be given no argument, so the pipe to the watching thread is the program's one global.
std::atomic<int> signal_pipe = -1;

void forward_signal(int number) {
  const int saved_errno = errno;
  const auto byte = static_cast<char>(number);
  [[maybe_unused]] const ssize_t written = ::write(signal_pipe, &byte, 1);
  errno = saved_errno;
}

/// Unlike an ignored signal, a handled one is back to normal in child processes.
void handle_signal(int number) {
  struct sigaction action{};
  // Under nohup a hang-up is to stay without effect.
  if (number == SIGHUP && ::sigaction(number, nullptr, &action) == 0 && action.sa_handler == SIG_IGN) return;
  action.sa_handler = forward_signal;
  action.sa_flags = SA_RESTART;
  ::sigaction(number, &action, nullptr);
}

/// METIS installs a handler of its own for SIGTERM while it works. So that signal stays blocked, here and in
/// every later thread, and is read from the descriptor returned.
int divert_termination() {
  sigset_t termination;
  ::sigemptyset(&termination);
  ::sigaddset(&termination, SIGTERM);
  ::pthread_sigmask(SIG_BLOCK, &termination, nullptr);
  return ::signalfd(-1, &termination, SFD_CLOEXEC | SFD_NONBLOCK);
}

}  // namespace

Signals::Signals() : termination_(divert_termination()) {
  if (termination_ < 0 || ::pipe2(pipe_.data(), O_CLOEXEC) != 0)
    throw ir::RunError("error: too many open files");
  signal_pipe = pipe_[1];
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGPIPE, SIGXFSZ}) handle_signal(number);
  watcher_ = std::thread([this, printer = ::pthread_self()] { watch(printer); });
}

Signals::~Signals() {
  forward_signal(0);
  watcher_.join();
  signal_pipe = -1;
  for (const int end : pipe_) ::close(end);
  ::close(termination_);
}

/// Waits for the next signal. 0 is the call to stop watching.
int Signals::next_signal() const {
  for (;;) {
    std::array<pollfd, 2> sources{
        {{.fd = termination_, .events = POLLIN}, {.fd = pipe_[0], .events = POLLIN}}};
    if (::poll(sources.data(), sources.size(), -1) <= 0) continue;
    if (signalfd_siginfo info{}; ::read(termination_, &info, sizeof info) > 0) return SIGTERM;
    if (char number = 0; sources[1].revents != 0 && ::read(pipe_[0], &number, 1) >= 0) return number;
  }
}

void Signals::watch(pthread_t printer) {
  constexpr int kSignalExitBase = 128;
  std::chrono::steady_clock::time_point first;
  while (const int number = next_signal()) {
    if (number == SIGUSR1) checkpoint_requested = true;
    if (number != SIGINT && number != SIGTERM && number != SIGHUP) continue;
    const auto now = std::chrono::steady_clock::now();
    if (!interrupted) {
      first = now;
      exit_code_ = kSignalExitBase + number;
      interrupted = true;
      if (deferred_) bypass_stalled_output(printer);
    }
    // `timeout` and shells may send one interrupt twice, so only a later one is impatience.
    if (deferred_ && now - first < std::chrono::seconds(1)) continue;
    frontend::remove_temporary_folders();
    std::_Exit(exit_code_);
  }
}

}  // namespace vsim::tool
