// A whole design as a model for the engines.
#pragma once

#include "runtime/behaviour/behaviour_lp.h"
#include "runtime/engine/statistics.h"
#include "runtime/simulation/cell_share.h"
#include "runtime/stimulus/stimulus_lp.h"
#include "runtime/waves/recorder.h"

namespace vsim::runtime::simulation {

struct Options {
  behaviour::Options behaviour;
  circuit::KernelOptions kernels;
  waves::WaveFiles waves;
  bool will_save = false;        ///< Checkpoints may be taken.
  std::string_view saved_waves;  ///< From `save_waves`, when a checkpoint is restored.
};

/// What the design made of the run.
struct Verdict {
  behaviour::Outcome behaviour;
  stimulus::Score score;
};

/// The model on rank 0: it joins the behaviour LP, the stimulus LP, the cell LPs and the waveform recorder.
class Simulation final : public CellShare {
 public:
  /// The design, the graph and the plan must outlive it. Throws `ir::InputError`.
  Simulation(const ir::Design& design, const ir::LpGraph& graph, const stimulus::Plan& plan, Options options);

  std::unique_ptr<LogicalProcess> create(LpId lp) override;
  std::uint64_t period() const override { return plan_.active ? plan_.period : behaviour_->period(); }
  void commit(VirtualTime at, LpId lp, Bytes record) override;
  void collect(LpId lp, Bytes summary) override;
  void resume(std::string_view handed_over) override;

  /// After a run that ended at rest: what `resume` takes, on every rank.
  std::string take_handed_over() { return std::exchange(handed_over_, {}); }

  /// Lets out what the design has printed so far.
  void flush() { behaviour_->flush(); }
  /// The part of a checkpoint that no LP holds.
  std::string save_waves() {
    has_checkpoint_ = true;
    return recorder_.save();
  }
  /// Completes all output files, and throws the first failure to do so. Call it once, however the run ended:
  /// after a failure, with empty statistics.
  Verdict finish(const Statistics& statistics);

 private:
  const ir::LpGraph& graph_;
  const stimulus::Plan& plan_;
  std::unique_ptr<behaviour::BehaviourLp> behaviour_;
  std::unique_ptr<stimulus::StimulusLp> stimulus_;
  waves::Recorder recorder_;
  std::string handed_over_;
  ir::Tick first_tick_ = 0;
  bool has_checkpoint_ = false;
};

}  // namespace vsim::runtime::simulation
