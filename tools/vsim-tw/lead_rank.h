#pragma once

#include <memory>
#include <optional>

#include "tools/vsim-tw/checkpoint_file.h"
#include "tools/vsim-tw/design_source.h"
#include "tools/vsim-tw/progress_line.h"
#include "tools/vsim-tw/regrouper.h"
#include "tools/vsim-tw/run_record.h"

namespace vsim::tool {

/// What rank 0 does, which is everything but running the other ranks' LPs.
class LeadRank {
 public:
  /// Takes a loaded design up to the start of the run. `call` must outlive it.
  LeadRank(const Invocation& call, LoadedDesign loaded, std::uint32_t ranks);

  const ir::Design& design() const { return loaded_.compiled.design; }
  const ir::LpGraph& graph() const { return partition_.graph; }
  std::uint32_t threads() const { return threads_; }
  /// The engine's part of the checkpoint to restore, or nothing.
  std::string& restored_cut() { return loaded_.restored.engine; }

  /// Opens the output files the first time, and adds progress and checkpoints to `options`.
  runtime::simulation::Simulation& start(runtime::RunOptions& options);
  void add_statistics(runtime::Statistics of_run) { statistics_.append(std::move(of_run)); }
  /// After a run that ended at rest, takes up a new partition. Returns what the other ranks resume from.
  std::string regroup();
  /// Completes the output files after a run that failed.
  void abandon() noexcept;
  /// Completes the output files and reports. Returns the exit code.
  int conclude(std::uint64_t jit_kernels, double compile_seconds);

 private:
  void open_simulation();
  void note_progress(const runtime::Progress& progress);
  void save_checkpoint(runtime::Bytes cut);

  const Invocation& call_;
  LoadedDesign loaded_;
  std::uint32_t ranks_;
  std::uint32_t threads_ = 1;
  Checkpoint checkpoint_;  ///< The one to write.
  Partition partition_;
  std::string graph_key_;  ///< Once a checkpoint has needed it.
  std::optional<Regrouper> regrouper_;
  std::uint32_t regroupings_ = 0;
  runtime::Statistics statistics_;  ///< Of the runs that have ended.
  runtime::stimulus::Plan plan_;
  std::optional<ProgressLine> progress_;
  std::unique_ptr<runtime::simulation::Simulation> simulation_;
  bool running_ = false;  ///< The simulation is started and not yet finished.
};

/// The kernel options for a process that runs `threads` workers.
runtime::circuit::KernelOptions kernel_options(const Invocation& call, std::uint32_t threads);

}  // namespace vsim::tool
