// A signal can ask for a checkpoint between any two steps, so each of those places is tried here.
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
  std::uint64_t restores = 0;
};

class WorkingFolder {
 public:
  WorkingFolder() { fs::current_path(folder_.path()); }
  ~WorkingFolder() { fs::current_path(before_); }
  WorkingFolder(const WorkingFolder&) = delete;
  WorkingFolder& operator=(const WorkingFolder&) = delete;

 private:
  fs::path before_ = fs::current_path();
  frontend::TemporaryFolder folder_;
};

/// Runs a design in legs of `steps_per_leg`, each from the checkpoint of the one before.
Outcome run_in_legs(const ir::Design& design, const ir::LpGraph& graph, bool with_waves,
                    std::uint64_t steps_per_leg) {
  const WorkingFolder folder;
  stimulus::Plan plan = stimulus::make_plan(design, {.cycles = 6});
  if (plan.active) plan.outputs_path = "outputs.csv";
  Outcome outcome;
  std::string cut;
  std::string waves;
  for (bool interrupted = true; interrupted; outcome.restores += interrupted ? 1 : 0) {
    const behaviour::OwnedFile output(std::fopen("output.txt", "a"));
    const behaviour::OwnedFile errors(std::tmpfile());
    const std::string saved_cut = std::exchange(cut, {});
    const std::string saved_waves = std::exchange(waves, {});
    Options options{
        .behaviour = {.plusargs = {"cycles=3", "dump"}, .output = output.get(), .errors = errors.get()},
        .kernels = {.jit = codegen::JitMode::Off},
        .saved_waves = saved_waves};
    if (with_waves) options.waves = {.vcd = "all.vcd", .saif = "all.saif"};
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
  for (const fs::directory_entry& file : fs::directory_iterator("."))
    outcome.files[file.path().filename()] = ir::store::read_file(file.path());
  return outcome;
}

/// Returns how often the design was restored.
std::uint64_t expect_same_in_legs(const fs::path& source, std::uint64_t most_legs) {
  SCOPED_TRACE(source.string());
  frontend::CompileOptions options;
  options.sources = {.files = {source}, .include_directories = {source.parent_path()}};
  options.lowering.use_cache = false;
  const ir::Design design = frontend::compile(options).design;
  std::uint64_t restores = 0;
  for (const bool with_waves : {true, false}) {
    const ir::LpGraph graph =
        partition::partition(design.netlist, ir::observed(design), {.lp_size = with_waves ? 4U : 0U});
    const Outcome want = run_in_legs(design, graph, with_waves, ~std::uint64_t{0});
    const Outcome got = run_in_legs(design, graph, with_waves, 1 + want.steps / most_legs);
    EXPECT_EQ(got.files, want.files);
    EXPECT_EQ(got.exit_code, want.exit_code);
    restores += got.restores;
  }
  return restores;
}

TEST(Restore, FromEveryCutGivesTheFilesOfAnUnbrokenRun) {
  const fs::path tests = VSIM_TESTS_DIR;
  for (const char* source :
       {"cli/data/mixed.v", "simulation/designs/eventful.sv", "../examples/first/counter.v"})
    EXPECT_GT(expect_same_in_legs(tests / source, 100'000), 50U);
}

/// The cases that need no options and no other file, and that end well.
bool stands_alone(fs::path source) {
  if (source.extension() != ".v" && source.extension() != ".sv") return false;
  const std::string text = ir::store::read_file(source);
  for (const char* word : {"// args:", "// exit:", "$sdf_annotate", "$readmem"})
    if (text.find(word) != std::string::npos) return false;
  return fs::exists(source.replace_extension(".expected"));
}

TEST(Restore, KeepsTheStateOfEveryLanguageFeature) {
  std::uint64_t restores = 0;
  for (const char* folder : {"processes", "system_tasks", "nets", "gate_level"}) {
    for (const fs::directory_entry& file :
         fs::directory_iterator(fs::path(VSIM_TESTS_DIR) / "verilog" / folder))
      if (stands_alone(file.path())) restores += expect_same_in_legs(file.path(), 30);
  }
  EXPECT_GT(restores, 500U);
}

}  // namespace
}  // namespace vsim::runtime::simulation
