#include "tools/vsim-tw/lead_rank.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <utility>

#include "frontend/syntax/text_file.h"
#include "ir/error.h"
#include "ir/store/design_file.h"
#include "runtime/engine/observer.h"
#include "runtime/transport/core_placement.h"

namespace vsim::tool {
namespace {

/// The cores that this process may use, under its affinity and its container's quota.
std::uint32_t usable_cores() {
  std::uint32_t cores = runtime::allowed_cores();
  if (std::FILE* file = std::fopen("/sys/fs/cgroup/cpu.max", "re")) {
    unsigned quota = 0;
    unsigned period = 0;
    if (std::fscanf(file, "%u %u", &quota, &period) == 2 && period != 0)
      cores = std::clamp(quota / period, 1U, cores);
    std::fclose(file);
  }
  return cores;
}

/// Workers wait for each other, so one that shares its core, as under `make -j`, slows them all.
std::uint32_t idle_cores() {
  int spare = runtime::spare_cores();
  // The best of a few readings, since any one of them may catch a process that is about to sleep.
  for (int reading = 1; reading < 4 && std::cmp_less(spare + 1, usable_cores()); ++reading) {
    ::usleep(500);
    spare = std::max(spare, runtime::spare_cores());
  }
  return static_cast<std::uint32_t>(std::max(spare, 0) + 1);
}

runtime::stimulus::Plan plan_stimulus(const ir::Design& design, runtime::stimulus::Options options) {
  if (!options.vectors_path.empty()) options.vectors_text = frontend::read_text_file(options.vectors_path);
  runtime::stimulus::Plan plan = make_plan(design, options);
  if (!plan.active && options.cycles != 0) {
    std::fputs("vsim-tw: warning: --cycles has no effect, since the design has a testbench\n", stderr);
  }
  return plan;
}

}  // namespace

runtime::circuit::KernelOptions kernel_options(const Invocation& call, std::uint32_t threads) {
  runtime::circuit::KernelOptions kernels = call.simulation.kernels;
  kernels.spare_core = threads < usable_cores();
  return kernels;
}

LeadRank::LeadRank(const Invocation& call, LoadedDesign loaded, std::uint32_t ranks)
    : call_(call), loaded_(std::move(loaded)), ranks_(ranks), plan_(plan_stimulus(design(), call.stimulus)) {
  const ir::Observed observed = ir::observed(design());
  const bool sequential = call.run.engine == runtime::Engine::Sequential;
  if (!sequential && call.threads != 0) threads_ = call.threads;
  if (!sequential && call.threads == 0 && ranks == 1) {
    threads_ = partition::default_workers(design().netlist, usable_cores());
    if (threads_ > 1) threads_ = std::min(threads_, idle_cores());
  }
  partition::Options options = loaded_.restored.partition;
  if (call.checkpoint_input.empty()) {
    options = call.partition;
    options.workers = sequential ? 1 : threads_ * ranks;
    options.lps_per_worker = first_lps_per_worker(call, design().netlist);
  }
  // Now, since the sources may be edited during the run.
  if (!call.checkpoint_output.empty())
    checkpoint_.origin = {
        {}, loaded_.compiled.files_read, sources_key(call.compile_words, loaded_.compiled.files_read)};
  partition_ = {options, partition::partition(design().netlist, observed, options)};
  if (!call.checkpoint_input.empty() && loaded_.restored.graph_key != graph_key(graph())) {
    throw ir::InputError(
        fmt::format("{}: error: this checkpoint is from another build of vsim-tw", call.checkpoint_input));
  }
}

void LeadRank::open_simulation() {
  runtime::simulation::Options settings = call_.simulation;
  settings.kernels = kernel_options(call_, threads_ * ranks_);
  settings.will_save = !call_.checkpoint_output.empty();
  settings.saved_waves = loaded_.restored.waves;
  if (!call_.quiet && ProgressLine::is_possible()) {
    progress_.emplace(design().precision, plan_.cycles * plan_.period);
    settings.behaviour.output = progress_->share_terminal(stdout);
    settings.behaviour.errors = progress_->share_terminal(stderr);
  }
  simulation_ = std::make_unique<runtime::simulation::Simulation>(design(), graph(), plan_, settings);
  running_ = true;
  for (const std::string& line : describe(design(), plan_)) {
    if (!call_.quiet || line.starts_with("warning")) std::fprintf(stderr, "vsim-tw: %s\n", line.c_str());
  }
  regrouper_.emplace(call_, design(), partition_, threads_ * ranks_, ranks_);
}

runtime::simulation::Simulation& LeadRank::start(runtime::RunOptions& options) {
  if (!simulation_) open_simulation();
  options.end_at_rest = &regrouper_->wants_rest();
  options.progress = [this](const runtime::Progress& progress) { note_progress(progress); };
  if (!call_.checkpoint_output.empty())
    options.checkpoint.save = [this](runtime::Bytes cut) { save_checkpoint(cut); };
  return *simulation_;
}

void LeadRank::note_progress(const runtime::Progress& progress) {
  simulation_->flush();
  regrouper_->observe(progress);
  if (!progress_) return;
  progress_->show({progress.committed, statistics_.total.events_committed + progress.events_committed,
                   statistics_.simulate_seconds + progress.seconds});
}

std::string LeadRank::regroup() {
  const runtime::Stopwatch stopwatch;
  std::string choice = regrouper_->take_up();
  threads_ = partition_.options.workers / ranks_;
  graph_key_.clear();
  std::string handed_over = simulation_->take_handed_over();
  simulation_->resume(handed_over);
  ++regroupings_;
  statistics_.simulate_seconds += stopwatch.seconds();
  statistics_.history.decisions.push_back({statistics_.simulate_seconds, "balance", std::move(choice)});
  return ranks_ > 1 ? std::move(handed_over) : "";
}

void LeadRank::save_checkpoint(runtime::Bytes cut) {
  if (checkpoint_.origin.design.empty()) {
    checkpoint_.origin.design = ir::store::encode_design(design());
    checkpoint_.run.design_key = design_key(checkpoint_.origin.design);
  }
  if (graph_key_.empty()) graph_key_ = graph_key(graph());
  simulation_->flush();
  SavedRun& run = checkpoint_.run;
  run = {run.design_key, partition_.options, graph_key_,
         std::string(reinterpret_cast<const char*>(cut.data()), cut.size()), simulation_->save_waves()};
  write_checkpoint(call_.checkpoint_output, checkpoint_);
  run = {run.design_key};
}

void LeadRank::abandon() noexcept {
  if (progress_) progress_->clear();
  try {
    if (std::exchange(running_, false)) simulation_->finish({});
  } catch (const std::exception&) {
    // The failure that ended the run is the one to report.
  }
}

int LeadRank::conclude(std::uint64_t jit_kernels, double compile_seconds) {
  if (progress_) progress_->clear();
  running_ = false;
  const runtime::simulation::Verdict verdict = simulation_->finish(statistics_);
  const RunRecord run{design(), graph(),      plan_,       std::move(statistics_), verdict,
                      ranks_,   regroupings_, jit_kernels, compile_seconds,        loaded_.from_cache};
  for (const std::string& mismatch : verdict.score.first_mismatches)
    std::fprintf(stderr, "%s\n", mismatch.c_str());
  if (!call_.stats_output.empty()) ir::store::replace_file(call_.stats_output, {stats_json(run)});
  if (!call_.report_output.empty()) ir::store::replace_file(call_.report_output, {report_html(run)});
  if (!call_.quiet) std::fputs(summary_text(run).c_str(), stderr);
  return verdict.score.mismatches != 0 ? 1 : verdict.behaviour.exit_code;
}

}  // namespace vsim::tool
