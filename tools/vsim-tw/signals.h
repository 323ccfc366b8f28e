#pragma once

#include <pthread.h>

#include <array>
#include <atomic>
#include <thread>

namespace vsim::tool {

/// Takes over SIGINT, SIGTERM, SIGHUP and SIGUSR1, and turns SIGPIPE and SIGXFSZ into failed writes. Make
/// one, on the thread that prints and before any other. At first an interrupt ends the process at once,
/// leaving no temporary files.
class Signals {
 public:
  Signals();
  Signals(const Signals&) = delete;
  Signals& operator=(const Signals&) = delete;
  ~Signals();

  /// From now on an interrupt only sets `interrupted`, unless it is repeated after a second.
  void defer() { deferred_ = true; }
  /// 128 plus the signal's number, or 0 before any interrupt.
  int exit_code() const { return exit_code_; }

  std::atomic<bool> interrupted = false;
  std::atomic<bool> checkpoint_requested = false;

 private:
  int next_signal() const;
  void watch(pthread_t printer);

  int termination_;
  std::array<int, 2> pipe_{};
  std::atomic<bool> deferred_ = false;
  std::atomic<int> exit_code_ = 0;
  std::thread watcher_;
};

}  // namespace vsim::tool
