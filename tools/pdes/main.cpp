// vsim-tw-pdes: runs the models of the Window Racer paper on any engine.
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <fstream>
#include <nlohmann/json.hpp>

#include "runtime/run/run.h"
#include "tools/pdes/models/phold.h"
#include "tools/pdes/models/reactions.h"

namespace vsim::pdes {
namespace {

using Json = nlohmann::ordered_json;
using runtime::Engine;

constexpr int kBadUsage = 2;
constexpr int kCannotGoOn = 3;

struct Request {
  bool phold_chosen = false;
  PholdOptions phold;
  ReactionOptions reactions;
  runtime::RunOptions run;
  std::string stats_path;
};

/// Unlike `CLI::Range`, this refuses "nan" too.
CLI::Validator between(double least, double most) {
  const std::string range = fmt::format("from {} to {}", least, most);
  const auto check = [=](const std::string& text) {
    double value = 0;
    return CLI::detail::lexical_cast(text, value) && value >= least && value <= most ? ""
                                                                                     : "must be " + range;
  };
  return {check, ""};
}

void add_run_options(CLI::App& command, Request& request, std::uint64_t& seed, double& end_time) {
  static const std::map<std::string, Engine> kEngines{{"sequential", Engine::Sequential},
                                                      {"timewarp", Engine::TimeWarp},
                                                      {"racer", Engine::Racer},
                                                      {"mtb", Engine::Mtb},
                                                      {"s3a", Engine::S3a}};
  command
      .add_option_function<std::string>(
          "--engine", [&](const std::string& name) { request.run.engine = kEngines.at(name); },
          "By default sequential on one worker and timewarp on more")
      ->check(CLI::IsMember(kEngines));
  command.add_option("-j", request.run.threads, "Threads in each process")->check(between(1, 1024));
  command.add_option("--seed", seed, "Of the model");
  command.add_option("--end-time", end_time, "Only earlier events run")->check(between(0, kLatestTime));
  command.add_option("--stats", request.stats_path, "Write the statistics to this JSON file");
}

void describe(CLI::App& app, Request& request) {
  app.option_defaults()->always_capture_default();
  app.set_version_flag("--version", "vsim-tw-pdes " VSIM_VERSION);
  app.require_subcommand(1);

  PholdOptions& phold = request.phold;
  CLI::App* command = app.add_subcommand("phold", "Events hop between random entities");
  command->callback([&] { request.phold_chosen = true; });
  command->add_option("--entities", phold.entities, "Each starts with one event")->check(between(2, 1 << 30));
  command->add_option("--epsilon-ratio", phold.epsilon_ratio, "Epsilon delays for each exponential one")
      ->check(between(0, 1e6));
  command->add_option("--work", phold.work_nanoseconds, "Nanoseconds that each event computes")
      ->check(between(0, 1e9));
  command->add_option("--aggregation", phold.aggregation, "Entities in each LP")->check(between(1, 1 << 30));
  add_run_options(*command, request, phold.seed, phold.end_time);

  ReactionOptions& reactions = request.reactions;
  command = app.add_subcommand("reactions", "A spatial reaction network by the Next Reaction Method");
  command->add_option("--subvolumes", reactions.subvolumes, "On a torus")->check(between(1, 1 << 26));
  command->add_option("--molecules", reactions.molecules, "In each subvolume")->check(between(0, 1e9));
  command
      ->add_option("--coupling", reactions.coupling, "The rate of diffusion over that of the first reaction")
      ->check(between(0, 1e6));
  add_run_options(*command, request, reactions.seed, reactions.end_time);
}

void write_stats(const std::string& path, const runtime::Statistics& statistics, Json stats) {
  stats["engine"] = statistics.engine;
  stats["workers"] = statistics.workers.size();
  runtime::Counters::for_each(
      [&](const char* name, auto counter) { stats[name] = statistics.total.*counter; });
  stats["gvt_rounds"] = statistics.gvt_rounds;
  stats["windows_shrunk"] = statistics.windows_shrunk;
  stats["simulate_seconds"] = statistics.simulate_seconds;
  if (!(std::ofstream(path) << stats.dump(2) << std::endl))
    throw std::runtime_error(fmt::format("error: cannot write {}", path));
}

Json details_of(const Phold& model) { return {{"lps", model.lp_count()}}; }

Json details_of(const ReactionNetwork& model) {
  const ReactionNetwork::Totals& totals = model.totals();
  return {{"lps", model.lp_count()},
          {"molecules", totals.molecules},
          {"cycle_firings", totals.cycle_firings},
          {"diffusion_firings", totals.diffusion_firings}};
}

void simulate(auto model, const Request& request, const runtime::World& world) {
  const runtime::Statistics statistics = runtime::run(model, request.run, world);
  if (world.rank() != 0) return;
  fmt::print("events {}\nchecksum {:016x}\n", statistics.total.events_committed, model.checksum());
  if (std::fflush(stdout) != 0) throw std::runtime_error("error: cannot write to standard output");
  fmt::print(stderr, "{} on {} worker(s): {:.3f} s, {} events rolled back\n", statistics.engine,
             statistics.workers.size(), statistics.simulate_seconds, statistics.total.events_rolled_back);
  if (!request.stats_path.empty()) write_stats(request.stats_path, statistics, details_of(model));
}

int run_program(int argc, char** argv) {
  const runtime::World world;
  CLI::App app("Prints the count of committed events and a checksum of the final state.", "vsim-tw-pdes");
  Request request;
  describe(app, request);
  try {
    app.parse(argc, argv);
    request.phold_chosen ? simulate(Phold(request.phold), request, world)
                         : simulate(ReactionNetwork(request.reactions), request, world);
    return 0;
  } catch (const CLI::ParseError& error) {
    if (world.rank() == 0) app.exit(error);
    return error.get_exit_code() == 0 ? 0 : kBadUsage;
  } catch (const std::invalid_argument& error) {
    if (world.rank() == 0) fmt::print(stderr, "{}\n", error.what());
    return kBadUsage;
  } catch (const runtime::PeerFailure&) {
    return kCannotGoOn;
  } catch (const std::bad_alloc&) {
    fmt::print(stderr, "error: out of memory\n");
    return kCannotGoOn;
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return kCannotGoOn;
  }
}

}  // namespace
}  // namespace vsim::pdes

int main(int argc, char** argv) { return vsim::pdes::run_program(argc, argv); }
