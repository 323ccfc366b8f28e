#include "tools/vsim-tw/job.h"

#include <fmt/core.h>

#include <cerrno>
#include <csignal>
#include <cstring>

#include "frontend/syntax/file_list.h"
#include "ir/deep_stack.h"
#include "ir/dump.h"
#include "ir/error.h"
#include "ir/store/archive.h"
#include "ir/verify.h"
#include "runtime/engine/observer.h"
#include "runtime/run/run.h"
#include "tools/vsim-tw/help.h"
#include "tools/vsim-tw/lead_rank.h"

namespace vsim::tool {
namespace {

constexpr int kBadInput = 2;
constexpr int kCannotGoOn = 3;
constexpr double kCheckpointSeconds = 300;

runtime::Outcome outcome_of(const std::function<void()>& work) {
  try {
    work();
    return {};
  } catch (const runtime::PeerFailure&) {
    return {};
  } catch (const ir::InputError& error) {
    return {kBadInput, error.what()};
  } catch (const ir::RunError& error) {
    return {kCannotGoOn, error.what()};
  } catch (const std::bad_alloc&) {
    return {kCannotGoOn, "error: out of memory"};
  } catch (const std::system_error& error) {
    return {kCannotGoOn, fmt::format("error: the system refused a resource: {}", error.what())};
  } catch (const std::exception& error) {
    return {kCannotGoOn, fmt::format("error: a fault in vsim-tw itself: {}", error.what())};
  }
}

void flush_output() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw ir::RunError(fmt::format("error: cannot write standard output: {}", std::strerror(errno)));
  }
}

void dump_stage(DumpStage stage, const LeadRank& lead) {
  const ir::Design& design = lead.design();
  ir::verify(design);
  if (stage == DumpStage::Netlist) ir::dump_netlist(design.netlist, stdout);
  if (stage == DumpStage::Names) ir::dump_names(design.names, stdout);
  if (stage == DumpStage::Behaviour) ir::run_on_deep_stack([&] { ir::dump_behaviour(design, stdout); });
  if (stage == DumpStage::Lps) {
    partition::verify(design.netlist, lead.graph());
    std::fputs(partition::dump(design.netlist, lead.graph()).c_str(), stdout);
  }
}

/// What rank 0 tells the others before the circuit.
struct Orders {
  std::uint32_t threads = 0;  ///< 0 when there is nothing to simulate.
  std::vector<std::string> arguments;
  std::string restored_cut;
  std::optional<std::string> handed_over;  ///< By the LPs of the run before, which ended at rest.
};

class Job {
 public:
  Job(const runtime::World& world, Signals& signals) : world_(world), signals_(signals) {}

  int run(std::vector<std::string> arguments) {
    if (!is_lead()) signals_.defer();
    if (!together([&] {
          if (is_lead()) prepare(std::move(arguments));
        }))
      return exit_code_;
    share_orders();
    if (orders_.threads == 0) return signals_.exit_code();
    while (simulate()) {
      if (ending_ != runtime::Ending::AtRest) return conclude();
      if (!together([&] {
            if (is_lead()) regroup();
          }))
        break;
      share_orders();
    }
    return exit_code_;
  }

 private:
  bool is_lead() const { return world_.rank() == 0; }

  /// Runs `work` on every rank, and returns whether it went well on all. If not, rank 0 says why.
  bool together(const std::function<void()>& work) {
    const runtime::Outcome outcome = world_.agree(outcome_of(work));
    exit_code_ = outcome.exit_code;
    if (exit_code_ == 0) return true;
    if (lead_) lead_->abandon();
    const std::string& text = outcome.message;
    if (is_lead())
      std::fprintf(stderr, "%s%s\n", text.starts_with("error:") ? "vsim-tw: " : "", text.c_str());
    return false;
  }

  void share_orders() {
    std::string orders = ir::store::encode(orders_);
    world_.broadcast(orders);
    orders_ = ir::store::decode<Orders>(std::exchange(orders, {}));
  }

  void prepare(std::vector<std::string> arguments) {
    frontend::SourceSet lists;
    arguments = frontend::expand_file_lists(arguments, lists);
    call_ = parse_arguments(arguments);
    call_.file_lists = lists.files_read();
    if (call_.task == Task::Help) std::fputs(help_text().c_str(), stdout);
    if (call_.task == Task::Manual) std::fputs(manual_page().c_str(), stdout);
    if (call_.task == Task::Version) std::fputs(version_text().c_str(), stdout);
    if (call_.task == Task::Simulate || call_.task == Task::Check) load();
    flush_output();
    if (lead_ && call_.dump == DumpStage::None)
      orders_ = {lead_->threads(), std::move(arguments), std::move(lead_->restored_cut())};
  }

  void load() {
    if (call_.run.engine == runtime::Engine::Racer && world_.size() > 1) {
      throw ir::InputError(
          "error: --engine racer needs shared memory and cannot run under mpirun; use -j N, or --engine "
          "timewarp");
    }
    if (call_.checkpoint_seconds && call_.checkpoint_output.empty())
      std::fputs("vsim-tw: warning: --checkpoint-every has no effect without --checkpoint\n", stderr);
    check_output_paths(call_, call_.compile.sources.files);
    LoadedDesign loaded = load_design(call_);
    check_output_paths(call_, loaded.compiled.files_read);
    if (call_.task == Task::Check) return;
    if (!call_.design_output.empty()) {
      signals_.defer();
      write_compiled(call_, loaded.compiled);
      if (call_.dump == DumpStage::None) return;
    }
    lead_.emplace(call_, std::move(loaded), world_.size());
    if (call_.dump != DumpStage::None) dump_stage(call_.dump, *lead_);
  }

  void build_model(std::string circuit) {
    signals_.defer();
    if (!is_lead()) call_ = parse_arguments(orders_.arguments);
    options_ = call_.run;
    options_.threads = orders_.threads;
    options_.interrupt = &signals_.interrupted;
    options_.checkpoint.restore = std::as_bytes(std::span(orders_.restored_cut));
    if (!call_.checkpoint_output.empty()) {
      options_.checkpoint.every_seconds = call_.checkpoint_seconds.value_or(kCheckpointSeconds);
      options_.checkpoint.request = &signals_.checkpoint_requested;
      options_.checkpoint.on_interrupt = true;
    }
    options_.balance.policy = balance_policy(call_, world_.size());
    if (is_lead()) {
      model_ = &lead_->start(options_);
      return;
    }
    if (remote_) earlier_kernels_ += remote_->jit_kernels();
    remote_.emplace(runtime::simulation::decode_circuit(circuit),
                    kernel_options(call_, orders_.threads * world_.size()));
    if (orders_.handed_over) remote_->resume(*std::exchange(orders_.handed_over, std::nullopt));
    if (options_.balance.policy == runtime::BalanceOptions::Policy::Off)
      remote_->keep_only_own_lps(world_.rank(), world_.size(), orders_.threads);
    model_ = &*remote_;
  }

  /// One run of the engine, on one partition. Returns whether it went well.
  bool simulate() {
    std::string circuit;
    if (is_lead() && world_.size() > 1)
      circuit = runtime::simulation::encode_circuit(lead_->design().netlist, lead_->graph());
    world_.broadcast(circuit);
    return together([&] { build_model(std::move(circuit)); }) && together([&] {
             if (compile_seconds_ == 0) compile_seconds_ = stopwatch_.seconds();
             runtime::Statistics statistics = runtime::run(*model_, options_, world_);
             ending_ = statistics.ending;
             if (is_lead()) lead_->add_statistics(std::move(statistics));
           });
  }

  void regroup() {
    orders_.handed_over = lead_->regroup();
    orders_.threads = lead_->threads();
    orders_.restored_cut = {};
  }

  int conclude() {
    std::uint64_t kernels = 0;
    for (const std::string& count :
         world_.gather(ir::store::encode(earlier_kernels_ + model_->jit_kernels()))) {
      kernels += ir::store::decode<std::uint64_t>(count);
    }
    const bool interrupted = ending_ == runtime::Ending::Interrupted;
    int code = 0;
    if (!together([&] {
          if (is_lead()) code = lead_->conclude(kernels, compile_seconds_);
        })) {
      return exit_code_;
    }
    return world_.agree({interrupted ? signals_.exit_code() : code}).exit_code;
  }

  const runtime::World& world_;
  Signals& signals_;
  runtime::Stopwatch stopwatch_;
  Invocation call_;
  Orders orders_;
  std::optional<LeadRank> lead_;
  std::optional<runtime::simulation::RemoteShare> remote_;
  runtime::simulation::CellShare* model_ = nullptr;
  runtime::RunOptions options_;
  runtime::Ending ending_ = runtime::Ending::Exhausted;
  std::uint64_t earlier_kernels_ = 0;
  double compile_seconds_ = 0;
  int exit_code_ = 0;
};

}  // namespace

int run_job(std::vector<std::string> arguments, const runtime::World& world, Signals& signals) {
  return Job(world, signals).run(std::move(arguments));
}

}  // namespace vsim::tool
