#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <thread>

#include "codegen/jit/kernel_options.h"
#include "codegen/jit/native_kernel.h"
#include "codegen/kernel/program.h"

namespace vsim::codegen {

class OrcCompiler;

/// Compiles kernels for all the LPs of a process. LLVM is not started until one is asked for.
class Jit {
 public:
  /// The pointers keep their LP's program and table of kernels alive, should the LP move away meanwhile.
  struct Request {
    std::shared_ptr<const Program> program;
    std::uint32_t block = 0;
    std::shared_ptr<std::atomic<NativeKernel>> result;
    bool only_if_cached = false;
  };

  explicit Jit(const KernelOptions& options);
  ~Jit();

  const KernelOptions& options() const { return options_; }

  void compile_now(std::span<const Request> requests);
  void compile_in_background(Request request);

  void count_kernel_run() { kernels_run_.fetch_add(1, std::memory_order_relaxed); }
  std::uint64_t kernels_run() const { return kernels_run_.load(std::memory_order_relaxed); }

 private:
  void serve_requests(const std::stop_token& stop);

  KernelOptions options_;
  std::atomic<std::uint64_t> kernels_run_ = 0;

  std::mutex compiler_mutex_;
  std::unique_ptr<OrcCompiler> compiler_;

  std::mutex queue_mutex_;
  std::condition_variable_any queue_changed_;
  std::deque<Request> queue_;
  std::jthread background_;  ///< Last, so that it ends before what it uses.
};

}  // namespace vsim::codegen
