#include "codegen/jit/kernel_runner.h"

#include <algorithm>

#include "codegen/jit/jit.h"
#include "codegen/kernel/vector_kernel.h"

namespace vsim::codegen {
namespace {

// Runs after which a kernel counts as hot. Compiling an op costs as much as interpreting it 30,000 times,
// which matters little on a spare core. Without one it holds up a worker, and with it all the others.
constexpr std::uint32_t kRunsBeforeVector = 32;
constexpr std::uint32_t kRunsBeforeCompilingAside = 1'000;
constexpr std::uint32_t kRunsBeforeCompiling = 50'000;
/// In a shorter kernel the call costs more than the ops.
constexpr std::size_t kLeastCompiledOps = 8;

std::uint32_t nominal_cost(Kernel kernel) {
  const auto tables = static_cast<std::size_t>(std::ranges::count(kernel, OpKind::Lut, &Op::kind));
  return static_cast<std::uint32_t>(10 + tables / 4 + (kernel.size() - tables) * 3 / 4);
}

}  // namespace

KernelRunner::KernelRunner(std::shared_ptr<const Program> program, Jit& jit)
    : program_(std::move(program)), jit_(jit), tiers_(program_->blocks.size()) {
  std::vector<Jit::Request> requests;
  for (std::uint32_t block = 0; block < tiers_.size(); ++block) {
    Tier& tier = tiers_[block];
    tier.kernel = program_->blocks[block].ops.of(program_->ops);
    tier.cost = nominal_cost(tier.kernel);
    if (jit.options().jit != JitMode::Always) continue;
    tier.compiled = std::make_shared<std::atomic<NativeKernel>>();
    requests.push_back({program_, block, tier.compiled});
  }
  if (!requests.empty()) jit.compile_now(requests);
}

KernelRunner::~KernelRunner() = default;

void KernelRunner::run_uncompiled(std::uint32_t block, const KernelFrame& frame) {
  Tier& tier = tiers_[block];
  if (tier.vector) {
    tier.vector->run(frame);
    return;
  }
  if (tier.compiled) tier.native = tier.compiled->load(std::memory_order_acquire);
  if (tier.native == nullptr) {
    if (tier.kernel.size() >= kLeastCompiledOps) promote(block);
    interpret(tier.kernel, frame);
    return;
  }
  jit_.count_kernel_run();
  tier.native(frame.arena, &frame, tier.kernel.data());
}

void KernelRunner::promote(std::uint32_t block) {
  Tier& tier = tiers_[block];
  const KernelOptions& options = jit_.options();
  if (options.jit == JitMode::Off) return;
  ++tier.runs;
  if (tier.runs == kRunsBeforeVector) {
    tier.vector = VectorKernel::make(tier.kernel, program_->data);
    if (tier.vector) jit_.count_kernel_run();
  }
  if (tier.runs == kRunsBeforeCompilingAside) {
    tier.compiled = std::make_shared<std::atomic<NativeKernel>>();
    if (options.spare_core || options.cache) {
      jit_.compile_in_background({program_, block, tier.compiled, !options.spare_core});
    }
  }
  if (tier.runs == kRunsBeforeCompiling && !options.spare_core)
    jit_.compile_in_background({program_, block, tier.compiled});
}

}  // namespace vsim::codegen
