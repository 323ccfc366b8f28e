// Runs that are broken off, for a checkpoint or a new partition, at each place where that can happen.
#include <gtest/gtest.h>

#include <atomic>
#include <filesystem>
#include <map>

#include "frontend/compile/compile.h"
#include "frontend/process/temporary_folder.h"
#include "ir/store/files.h"
#include "partition/partition.h"
#include "runtime/behaviour/file_table.h"
#include "runtime/engine/sequential.h"
#include "runtime/simulation/simulation.h"

namespace vsim::runtime::simulation {
namespace {

namespace fs = std::filesystem;

/// Lets no LP run ahead, and interrupts the run once `steps` have run.
class Interrupter final : public Model {
 public:
  Interrupter(Model& inner, std::uint64_t steps) : inner_(inner), steps_left_(steps) {}

  std::uint32_t lp_count() const override { return inner_.lp_count(); }
  std::unique_ptr<LogicalProcess> create(LpId lp) override {
    return std::make_unique<Counted>(*this, inner_.create(lp));
  }
  std::uint32_t initial_worker(LpId /*lp*/, std::uint32_t /*workers*/) const override { return 0; }
  void commit(VirtualTime at, LpId lp, Bytes record) override { inner_.commit(at, lp, record); }

  std::atomic<bool> interrupt = false;
  std::uint64_t steps = 0;

 private:
  struct Counted final : LogicalProcess {
    Counted(Interrupter& owner, std::unique_ptr<LogicalProcess> inner)
        : owner(owner), inner(std::move(inner)) {}

    VirtualTime next_time() const override { return inner->next_time(); }
    void execute(Step& step) override {
      step.limit = step.now;
      inner->execute(step);
      if (++owner.steps >= owner.steps_left_) owner.interrupt = true;
    }
    void undo(Bytes record) override { inner->undo(record); }
    void save(ByteBuffer& state) const override { inner->save(state); }
    void load(Bytes state) override { inner->load(state); }

    Interrupter& owner;
    std::unique_ptr<LogicalProcess> inner;
  };

  Model& inner_;
  std::uint64_t steps_left_;
};

struct Outcome {
  std::map<std::string, std::string> files;
  int exit_code = 0;
  std::uint64_t steps = 0;
  std::uint32_t breaks = 0;
};

class WorkingFolder {
 public:
  WorkingFolder() { fs::current_path(folder_.path()); }
  ~WorkingFolder() { fs::current_path(before_); }
  WorkingFolder(const WorkingFolder&) = delete;
  WorkingFolder& operator=(const WorkingFolder&) = delete;

  std::map<std::string, std::string> files() const {
    std::map<std::string, std::string> contents;
    for (const fs::directory_entry& file : fs::directory_iterator(folder_.path()))
      contents[file.path().filename()] = ir::store::read_file(file.path());
    return contents;
  }

 private:
  fs::path before_ = fs::current_path();
  frontend::TemporaryFolder folder_;
};

stimulus::Plan short_plan(const ir::Design& design) {
  stimulus::Plan plan = stimulus::make_plan(design, {.cycles = 6});
  if (plan.active) plan.outputs_path = "outputs.csv";
  return plan;
}

Options options_for(std::FILE* output, std::FILE* errors, bool with_waves) {
  Options options{.behaviour = {.plusargs = {"cycles=3"}, .output = output, .errors = errors},
                  .kernels = {.jit = codegen::JitMode::Off}};
  if (with_waves) options.behaviour.plusargs.emplace_back("dump");
  if (with_waves) options.waves = {.vcd = "all.vcd", .saif = "all.saif"};
  return options;
}

/// Runs a design in legs of `steps_per_leg`, each from the checkpoint of the one before.
Outcome run_in_legs(const ir::Design& design, const ir::LpGraph& graph, bool with_waves,
                    std::uint64_t steps_per_leg) {
  const WorkingFolder folder;
  const stimulus::Plan plan = short_plan(design);
  Outcome outcome;
  std::string cut;
  std::string waves;
  for (bool interrupted = true; interrupted; outcome.breaks += interrupted ? 1 : 0) {
    const behaviour::OwnedFile output(std::fopen("output.txt", "a"));
    const behaviour::OwnedFile errors(std::tmpfile());
    const std::string saved_cut = std::exchange(cut, {});
    const std::string saved_waves = std::exchange(waves, {});
    Options options = options_for(output.get(), errors.get(), with_waves);
    options.will_save = true;
    options.saved_waves = saved_waves;
    Simulation simulation(design, graph, plan, options);
    Interrupter model(simulation, steps_per_leg);
    RunOptions run{.interrupt = &model.interrupt};
    run.checkpoint = {.save =
                          [&](Bytes bytes) {
                            cut.assign(reinterpret_cast<const char*>(bytes.data()), bytes.size());
                            waves = simulation.save_waves();
                          },
                      .on_interrupt = true,
                      .restore = std::as_bytes(std::span(saved_cut))};
    const Statistics statistics = run_sequential(model, run);
    interrupted = statistics.ending == Ending::Interrupted;
    EXPECT_EQ(interrupted, !cut.empty());
    interrupted &= !cut.empty();
    outcome.exit_code = simulation.finish(statistics).behaviour.exit_code;
    outcome.steps += model.steps;
  }
  outcome.files = folder.files();
  return outcome;
}

/// Runs a design with another partition after each of its first `most_rests` rests.
Outcome run_regrouping(const ir::Design& design, bool with_waves, std::uint64_t most_rests) {
  const WorkingFolder folder;
  const stimulus::Plan plan = short_plan(design);
  const behaviour::OwnedFile output(std::fopen("output.txt", "a"));
  const behaviour::OwnedFile errors(std::tmpfile());
  ir::LpGraph graph = partition::partition(design.netlist, ir::observed(design), {});
  Simulation simulation(design, graph, plan, options_for(output.get(), errors.get(), with_waves));
  Outcome outcome;
  Statistics statistics;
  for (;; ++outcome.breaks) {
    const std::atomic<bool> end_at_rest = outcome.breaks < most_rests;
    statistics.append(run_sequential(simulation, {.end_at_rest = &end_at_rest}));
    if (statistics.ending != Ending::AtRest) break;
    graph = partition::partition(design.netlist, ir::observed(design),
                                 {.workers = 2, .lp_size = outcome.breaks % 3});
    simulation.resume(simulation.take_handed_over());
  }
  outcome.exit_code = simulation.finish(statistics).behaviour.exit_code;
  outcome.files = folder.files();
  return outcome;
}

ir::Design compile(const fs::path& source) {
  frontend::CompileOptions options;
  options.sources = {.files = {source}, .include_directories = {source.parent_path()}};
  options.lowering.use_cache = false;
  return frontend::compile(options).design;
}

struct Breaks {
  std::uint64_t restores = 0;
  std::uint64_t regroupings = 0;
};

void expect_same_as_unbroken(const fs::path& source, std::uint64_t most_breaks, Breaks& breaks) {
  SCOPED_TRACE(source.string());
  const ir::Design design = compile(source);
  for (const bool with_waves : {true, false}) {
    const ir::LpGraph graph =
        partition::partition(design.netlist, ir::observed(design), {.lp_size = with_waves ? 4U : 0U});
    const Outcome want = run_in_legs(design, graph, with_waves, ~std::uint64_t{0});
    const auto count_if_same = [&](const Outcome& got) {
      EXPECT_EQ(got.files, want.files);
      EXPECT_EQ(got.exit_code, want.exit_code);
      return got.breaks;
    };
    breaks.restores += count_if_same(run_in_legs(design, graph, with_waves, 1 + want.steps / most_breaks));
    if (circuit::can_resume_from_rest(design.netlist))
      breaks.regroupings += count_if_same(run_regrouping(design, with_waves, most_breaks));
  }
}

TEST(BrokenRun, GivesTheSameFilesWhereverItIsBroken) {
  for (const char* source :
       {"cli/data/mixed.v", "simulation/designs/eventful.sv", "../examples/first/counter.v"}) {
    Breaks breaks;
    expect_same_as_unbroken(fs::path(VSIM_TESTS_DIR) / source, 100'000, breaks);
    EXPECT_GT(breaks.restores, 50U);
    EXPECT_GT(breaks.regroupings, 5U);
  }
}

/// The cases that need no options and no other file, and that end well.
bool stands_alone(fs::path source) {
  if (source.extension() != ".v" && source.extension() != ".sv") return false;
  const std::string text = ir::store::read_file(source);
  for (const char* word : {"// args:", "// exit:", "$sdf_annotate", "$readmem"})
    if (text.find(word) != std::string::npos) return false;
  return fs::exists(source.replace_extension(".expected"));
}

TEST(BrokenRun, KeepsTheStateOfEveryLanguageFeature) {
  Breaks breaks;
  for (const char* folder : {"processes", "system_tasks", "nets", "gate_level", "synthesis", "races"}) {
    for (const fs::directory_entry& file :
         fs::directory_iterator(fs::path(VSIM_TESTS_DIR) / "verilog" / folder))
      if (stands_alone(file.path())) expect_same_as_unbroken(file.path(), 20, breaks);
  }
  EXPECT_GT(breaks.restores, 500U);
  EXPECT_GT(breaks.regroupings, 100U);
}

}  // namespace
}  // namespace vsim::runtime::simulation
