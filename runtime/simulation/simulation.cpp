#include "runtime/simulation/simulation.h"

#include <algorithm>
#include <exception>
#include <optional>

#include "ir/deep_stack.h"
#include "runtime/circuit/circuit_time.h"
#include "runtime/circuit/lookahead.h"

namespace vsim::runtime::simulation {
namespace {

/// Lets an engine own an LP that must outlive the run.
class LentLp final : public LogicalProcess {
 public:
  explicit LentLp(LogicalProcess& process) : process_(process) {}

  VirtualTime next_time() const override { return process_.next_time(); }
  void execute(Step& step) override { process_.execute(step); }
  void undo(Bytes record) override { process_.undo(record); }
  void save(ByteBuffer& state) const override { process_.save(state); }
  void load(Bytes state) override { process_.load(state); }

 private:
  LogicalProcess& process_;
};

std::unique_ptr<behaviour::BehaviourLp> compile_behaviour(const ir::Design& design, const ir::LpGraph& graph,
                                                          Options& options) {
  options.behaviour.trace_from_start = options.waves.any();
  std::unique_ptr<behaviour::BehaviourLp> process;
  ir::run_on_deep_stack([&] { process = behaviour::make_behaviour_lp(design, graph, options.behaviour); });
  return process;
}

bool may_trace(const ir::Design& design, const Options& options) {
  return options.waves.any() || !options.saved_waves.empty() ||
         std::ranges::count(design.behaviour.code.call_sites, ir::SystemCall::DumpVars,
                            &ir::CallSite::call) != 0;
}

/// An interrupt may come in the middle of a tick. When events run out, the engine's last ones may be the LPs'
/// own housekeeping, which depends on the partition.
std::optional<ir::Tick> last_whole_tick(const Statistics& statistics) {
  if (statistics.ending == Ending::Exhausted) return std::nullopt;
  const ir::Tick tick = statistics.end_time.tick;
  const bool cut_short =
      statistics.ending == Ending::Interrupted && statistics.end_time < circuit::end_of_tick(tick);
  return cut_short && tick != 0 ? tick - 1 : tick;
}

}  // namespace

Simulation::Simulation(const ir::Design& design, const ir::LpGraph& graph, const stimulus::Plan& plan,
                       Options options)
    : CellShare(design.netlist, graph, options.kernels),
      graph_(graph),
      plan_(plan),
      behaviour_(compile_behaviour(design, graph, options)),
      stimulus_(stimulus::make_stimulus_lp(design, graph, plan, may_trace(design, options))),
      recorder_(design, options.waves, options.will_save, options.saved_waves, options.behaviour.errors) {}

std::unique_ptr<LogicalProcess> Simulation::create(LpId lp) {
  if (index(lp) >= ir::kFirstCellLp) return CellShare::create(lp);
  auto lent = index(lp) == ir::kBehaviourLp ? std::make_unique<LentLp>(*behaviour_)
                                            : std::make_unique<LentLp>(*stimulus_);
  return circuit::with_promises(std::move(lent), lp, graph_, first_tick_);
}

void Simulation::collect(LpId /*lp*/, Bytes summary) {
  handed_over_.append(reinterpret_cast<const char*>(summary.data()), summary.size());
}

void Simulation::resume(std::string_view handed_over) {
  CellShare::resume(handed_over);
  behaviour_->connect(graph_);
  stimulus_->connect(graph_);
  first_tick_ = std::min(behaviour_->next_time(), stimulus_->next_time()).tick;
}

void Simulation::commit(VirtualTime at, LpId lp, Bytes record) {
  if (index(lp) == ir::kBehaviourLp) {
    recorder_.record_behaviour(at.tick, record);
  } else {
    recorder_.record_nets(at.tick, record);
  }
}

Verdict Simulation::finish(const Statistics& statistics) {
  Verdict verdict;
  std::exception_ptr failure;
  const auto attempt = [&](auto step) {
    try {
      step();
    } catch (...) {
      if (!failure) failure = std::current_exception();
    }
  };
  // A run that will be restored is not over, and its `final` blocks would print twice.
  if (statistics.ending != Ending::Interrupted || !has_checkpoint_)
    attempt([&] { behaviour_->run_final_blocks(); });
  attempt([&] { verdict.behaviour = behaviour_->finish(); });
  attempt([&] { verdict.score = stimulus_->score(); });
  attempt([&] { recorder_.close(last_whole_tick(statistics).value_or(verdict.behaviour.final_time)); });
  if (failure) std::rethrow_exception(failure);
  return verdict;
}

}  // namespace vsim::runtime::simulation
