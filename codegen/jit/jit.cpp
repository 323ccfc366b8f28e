#include "codegen/jit/jit.h"

#include "codegen/jit/orc_compiler.h"

namespace vsim::codegen {

Jit::Jit(const KernelOptions& options) : options_(options) {}

Jit::~Jit() = default;

void Jit::compile_now(std::span<const Request> requests) {
  const std::scoped_lock lock(compiler_mutex_);
  for (const Request& request : requests) {
    if (!compiler_) compiler_ = std::make_unique<OrcCompiler>(options_.cache);
    const Program& program = *request.program;
    const Kernel kernel = program.blocks[request.block].ops.of(program.ops);
    request.result->store(compiler_->compile(kernel, program.data, request.only_if_cached),
                          std::memory_order_release);
  }
}

void Jit::compile_in_background(Request request) {
  const std::scoped_lock lock(queue_mutex_);
  queue_.push_back(std::move(request));
  if (!background_.joinable())
    background_ = std::jthread([this](const std::stop_token& stop) { serve_requests(stop); });
  queue_changed_.notify_one();
}

void Jit::serve_requests(const std::stop_token& stop) {
  std::unique_lock lock(queue_mutex_);
  while (queue_changed_.wait(lock, stop, [&] { return !queue_.empty(); }) && !stop.stop_requested()) {
    const Request request = std::move(queue_.front());
    queue_.pop_front();
    lock.unlock();
    try {
      compile_now({&request, 1});
    } catch (const std::exception&) {
      // Where machine code cannot be made or mapped, the interpreter gives the same answer.
      return;
    }
    lock.lock();
  }
}

}  // namespace vsim::codegen
