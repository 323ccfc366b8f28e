#include "tools/vsim-tw/regrouper.h"

#include <fmt/core.h>

#include <bit>

#include "runtime/circuit/rest_state.h"

namespace vsim::tool {
namespace {

using Balance = runtime::BalanceOptions::Policy;
using Move = runtime::RegroupAdvice::Move;

constexpr std::uint32_t kMostLpsPerWorker = 4;

/// About how long it takes to partition the netlist, make its LPs and compile their kernels again.
double regrouping_seconds(const ir::Netlist& netlist, codegen::JitMode jit) {
  constexpr double kForAnyCell = 1e-6;
  constexpr double kForLlvm = 60e-6;
  double seconds = 0;
  for (const ir::Cell& cell : netlist.cells) {
    const bool by_llvm = jit == codegen::JitMode::Always || (jit == codegen::JitMode::Auto && cell.width > 1);
    seconds += by_llvm && ir::is_immediate(cell) ? kForLlvm : kForAnyCell;
  }
  return seconds;
}

bool may_regroup(const Invocation& call, const ir::Netlist& netlist, const partition::Options& now,
                 std::uint32_t workers, std::uint32_t ranks) {
  return workers > 1 && call.run.engine != runtime::Engine::Racer &&
         balance_policy(call, ranks) != Balance::Off && now.lp_size == 0 &&
         runtime::circuit::can_resume_from_rest(netlist);
}

runtime::RegroupController::Options allowed_moves(const Invocation& call, const ir::Netlist& netlist,
                                                  const partition::Options& now, std::uint32_t workers,
                                                  std::uint32_t ranks) {
  if (!may_regroup(call, netlist, now, workers, ranks)) return {};
  const Balance balance = balance_policy(call, ranks);
  // Whoever names a balancer expects a long run with an uneven load.
  const double patience = balance == Balance::Auto ? 1 : 0.25;
  return {
      .cost_seconds = patience * regrouping_seconds(netlist, call.simulation.kernels.jit),
      .may_split = now.lps_per_worker == 1 || now.workers != workers,
      .may_merge = balance == Balance::Auto && call.threads == 0 && call.run.engine == runtime::Engine::Auto};
}

}  // namespace

Balance balance_policy(const Invocation& call, std::uint32_t ranks) {
  return ranks > 1 && call.run.balance.policy == Balance::Auto ? Balance::Off : call.run.balance.policy;
}

std::uint32_t first_lps_per_worker(const Invocation& call, const ir::Netlist& netlist) {
  const Balance balance = call.run.balance.policy;
  if (balance == Balance::Off || balance == Balance::Auto) return 1;
  return balance != Balance::Random && runtime::circuit::can_resume_from_rest(netlist) ? 1
                                                                                       : kMostLpsPerWorker;
}

Regrouper::Regrouper(const Invocation& call, const ir::Design& design, Partition& partition,
                     std::uint32_t workers, std::uint32_t ranks)
    : call_(call),
      design_(design),
      partition_(partition),
      workers_(workers),
      acts_at_random_(call.run.balance.policy == Balance::Random &&
                      may_regroup(call, design.netlist, partition.options, workers, ranks)),
      controller_(allowed_moves(call, design.netlist, partition.options, workers, ranks)) {}

void Regrouper::observe(const runtime::Progress& progress) {
  if (next_) {
    // Looking for a rest slows the run, and some circuits never come to one.
    wants_rest_ = std::has_single_bit(++reports_since_planned_);
    return;
  }
  if (acts_at_random_) {
    next_ = make(workers_, 2 + progress.events_committed % (kMostLpsPerWorker - 1));
  } else if (const std::optional<runtime::RegroupAdvice> advice = controller_.observe(progress)) {
    move_ = advice->move;
    next_ = move_ == Move::Split ? split(advice->share) : make(move_ == Move::Merge ? 1 : workers_, 1);
  }
  reports_since_planned_ = 0;
  wants_rest_ = next_.has_value();
}

Partition Regrouper::make(std::uint32_t workers, std::uint32_t lps_per_worker) const {
  partition::Options options = partition_.options;
  options.workers = workers;
  options.lps_per_worker = lps_per_worker;
  return {options, partition::partition(design_.netlist, ir::observed(design_), options)};
}

/// The finest partition whose own cost leaves half of the `saving` that a level load would bring.
std::optional<Partition> Regrouper::split(double saving) const {
  const Balance balance = call_.run.balance.policy;
  const bool weighs_cost = balance == Balance::Auto || balance == Balance::Bandit;
  const double cost = partition::expected_cost(design_.netlist, partition_.graph);
  // A checkpoint may have come from fewer workers.
  const std::uint32_t fewest = partition_.options.workers == workers_ ? 2 : 1;
  for (std::uint32_t count = kMostLpsPerWorker; count >= fewest; count /= 2) {
    Partition finer = make(workers_, count);
    const double growth = partition::expected_cost(design_.netlist, finer.graph) / cost;
    if ((1 - saving) * growth <= 1 - saving / 2 || (count == fewest && !weighs_cost)) return finer;
  }
  return std::nullopt;
}

std::string Regrouper::take_up() {
  partition_ = std::move(*next_);
  next_.reset();
  wants_rest_ = false;
  controller_.note_move(move_);
  if (move_ == Move::Merge) return "go on with one worker";
  return fmt::format("{} LPs on {} workers", partition_.graph.lps.size() - ir::kFirstCellLp, workers_);
}

}  // namespace vsim::tool
