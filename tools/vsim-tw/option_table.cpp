#include "tools/vsim-tw/option_table.h"

#include <algorithm>
#include <array>
#include <limits>

namespace vsim::tool {
namespace {

using To = Invocation&;
using Value = const OptionValue&;

constexpr std::uint64_t kAnyNumber = std::numeric_limits<std::uint64_t>::max();
constexpr std::uint32_t kAnyCount = std::numeric_limits<std::uint32_t>::max();
constexpr std::uint32_t kMostThreads = 1024;

void ignore(To, Value) {}

void set_generation(To to, Value value) {
  const bool on = !value.text.starts_with("no-");
  const std::string_view feature = std::string_view(value.text).substr(on ? 0 : 3);
  // Icarus's switches for things that are always on here, or that change no legal program.
  constexpr std::array kWithoutEffect{"std-include",
                                      "relative-include",
                                      "strict-ca-eval",
                                      "icarus-misc",
                                      "interconnect",
                                      "strict-declaration",
                                      "strict-net-var-declaration",
                                      "strict-parameter-declaration"};
  if (const auto language = frontend::language_named(value.text)) {
    to.compile.sources.language = *language;
  } else if (feature == "specify") {
    to.compile.elaboration.specify = on;
  } else if (feature == "xtypes") {
    to.compile.sources.extended_types = on;
  } else if (feature == "strict-expr-width") {
    to.compile.elaboration.strict_widths = on;
  } else if (feature == "assertions" || value.text == "supported-assertions") {
    to.compile.elaboration.assertions = on;
  } else if (feature == "shared-loop-index") {
    to.compile.elaboration.shared_loop_index = on;
  } else if (feature == "io-range-error") {
    to.compile.elaboration.io_range_error = on;
  } else if (std::ranges::find(kWithoutEffect, feature) == kWithoutEffect.end() &&
             value.text != "no-verilog-ams") {
    value.reject("1995, 2001, 2005, 2009, 2012, specify, no-specify or no-xtypes");
  }
}

void set_window(To to, Value value) {
  using enum runtime::WindowOptions::Policy;
  if (!value.text.empty() && value.text[0] >= '0' && value.text[0] <= '9') {
    to.run.window.policy = Fixed;
    to.run.window.ticks = value.number(0, kAnyNumber);
    return;
  }
  if (value.text == "TICKS") value.reject("a number in place of TICKS");
  to.run.window.policy = value.choice({Auto, Off, Fixed, Bandit, QLearning, Genetic, Random});
}

OptionGroup source_options() {
  return {"Sources, as in Icarus Verilog",
          true,
          {
              {{"-s", "--top"},
               "MODULE",
               "a top module (default: all that nothing instantiates)",
               [](To to, Value value) { to.compile.elaboration.tops.push_back(value.text); }},
              {{"-D", "+define+"},
               "NAME[=TEXT]",
               "define a macro",
               [](To to, Value value) { to.compile.sources.defines.push_back(value.text); }},
              {{"-I", "+incdir+"},
               "FOLDER",
               "look for include files here",
               [](To to, Value value) { to.compile.sources.include_directories.push_back(value.text); }},
              {{"-y", "+libdir+"},
               "FOLDER",
               "look here for a file named after each missing module",
               [](To to, Value value) { to.compile.sources.library_directories.push_back(value.text); }},
              {{"-Y", "+libext+"},
               "SUFFIX",
               "a suffix of those files, beside .v and .sv",
               [](To to, Value value) { to.compile.sources.library_extensions.push_back(value.text); }},
              {{"-v", "-l"},
               "FILE",
               "a library: its modules count only where instantiated",
               [](To to, Value value) { to.compile.sources.library_files.push_back(value.path()); }},
              // File lists are expanded before this table is read.
              {{"-f", "-c"}, "FILE", "read file names and options from a list", ignore},
              {{"-F"}, "FILE", "the same, with paths relative to the list", ignore},
              {{"-P", "+parameter+"},
               "TOP.NAME=VALUE",
               "set a parameter of a top module",
               [](To to, Value value) { to.compile.elaboration.parameters.push_back(value.text); }},
              {{"-T"},
               "min|typ|max",
               "which of min:typ:max to take (default: typ)",
               [](To to, Value value) {
                 using enum frontend::DelayCorner;
                 to.compile.elaboration.corner = value.choice({Min, Typical, Max});
               }},
              {{"-g"},
               "FEATURE",
               "-g1995, -g2001, -g2005 (default), -g2012, -gno-specify, and Icarus's other -g flags",
               set_generation},
              {{"+timescale+"},
               "UNIT/PRECISION",
               "the time scale before the first directive",
               [](To to, Value value) { to.compile.sources.timescale = value.text; }},
          }};
}

OptionGroup model_options() {
  return {"Model",
          true,
          {
              {{"--delay"},
               "declared|unit|zero",
               "delays as written (default), one tick for each gate, or none",
               [](To to, Value value) {
                 using enum frontend::DelayModel;
                 to.compile.lowering.delay = value.choice({Declared, Unit, Zero});
               }},
              {{"--gates"},
               "",
               "lower word-level cells to one-bit gates; implied by --delay unit",
               [](To to, Value) { to.compile.lowering.gates = true; }},
              {{"--no-synthesis"},
               "",
               "run every always block as a process: slower, but needs no Yosys",
               [](To to, Value) { to.compile.lowering.synthesis = false; }},
              {{"--strict-nonblocking"},
               "",
               "x <= @(event) y updates as the standard says, not at the event as in Icarus",
               [](To to, Value) { to.compile.lowering.strict_nonblocking = true; }},
              {{"--init"},
               "x|0|1|random",
               "what flip-flops and memories start as (default: x)",
               [](To to, Value value) {
                 using enum frontend::InitialState;
                 to.compile.lowering.initial_state = value.choice({Unknown, Zero, One, Random});
               }},
              {{"--sdf"},
               "FILE",
               "back-annotate delays and timing checks, beside $sdf_annotate",
               [](To to, Value value) { to.compile.lowering.sdf_files.push_back(value.path()); }},
          }};
}

OptionGroup compile_options() {
  return {"Compiling once",
          false,
          {
              {{"-o"},
               "FILE.vsim",
               "write the compiled design and do not simulate",
               [](To to, Value value) { to.design_output = value.path(); }},
              {{"-M", "--depfile"},
               "FILE",
               "with -o, write a make rule that lists every file read",
               [](To to, Value value) { to.dependency_output = value.path(); }},
              {{"-t"},
               "vvp|null",
               "-t null only checks the sources",
               [](To to, Value value) { to.task = value.choice({to.task, Task::Check}); }},
              {{"--no-cache"},
               "",
               "neither read nor write the cache of designs and kernels",
               [](To to, Value) { to.use_cache = false; }},
              {{"-W"}, "CLASS", "", ignore},
              {{"-p"}, "FLAG", "", ignore},
              {{"-n", "-N"}, "", "", ignore},
          }};
}

OptionGroup stimulus_options() {
  return {"A design without a testbench",
          false,
          {
              {{"--cycles"},
               "N",
               "clock cycles to run, reset included (default: 1000, or all vectors)",
               [](To to, Value value) { to.stimulus.cycles = value.number(1, kAnyNumber); }},
              {{"--seed"},
               "N",
               "seed of the random inputs, of --init random and of the controllers (default: 1)",
               [](To to, Value value) { to.stimulus.seed = to.run.seed = value.number(0, kAnyNumber); }},
              {{"--clock"},
               "NAME",
               "a clock input, or none (default: found from the design)",
               [](To to, Value value) { to.stimulus.clocks.push_back(value.text); }},
              {{"--reset"},
               "NAME[=LEVEL]",
               "a reset input and its active level, or none (default: found from the design)",
               [](To to, Value value) { to.stimulus.resets.push_back(value.text); }},
              {{"--reset-cycles"},
               "N",
               "how long the reset lasts (default: 2)",
               [](To to, Value value) { to.stimulus.reset_cycles = value.number(0, kAnyCount); }},
              {{"--period"},
               "TICKS",
               "the clock period (default: long enough for the logic to settle)",
               [](To to, Value value) { to.stimulus.period = value.number(4, kAnyNumber); }},
              {{"--vectors"},
               "FILE.csv",
               "drive the input columns and check the output columns",
               [](To to, Value value) { to.stimulus.vectors_path = value.path(); }},
              {{"--outputs"},
               "FILE.csv",
               "write the inputs and outputs of each cycle",
               [](To to, Value value) { to.stimulus.outputs_path = value.path(); }},
          }};
}

OptionGroup waveform_options() {
  return {"Waveforms of the whole design, beside $dumpvars",
          false,
          {
              {{"--vcd"},
               "FILE",
               "a value change dump",
               [](To to, Value value) { to.simulation.waves.vcd = value.path(); }},
              {{"--fst"},
               "FILE",
               "GTKWave's compressed format; needs its vcd2fst",
               [](To to, Value value) { to.simulation.waves.fst = value.path(); }},
              {{"--saif"},
               "FILE",
               "switching activity for power analysis",
               [](To to, Value value) { to.simulation.waves.saif = value.path(); }},
          }};
}

OptionGroup worker_options() {
  return {"Workers and kernels",
          false,
          {
              {{"-j", "--threads"},
               "N",
               "threads in each process (default: chosen from the design and the cores)",
               [](To to, Value value) { to.threads = value.count(kMostThreads); }},
              {{"--engine"},
               "auto|sequential|timewarp|racer",
               "how events are ordered among workers",
               [](To to, Value value) {
                 using enum runtime::Engine;
                 to.run.engine = value.choice({Auto, Sequential, TimeWarp, Racer});
               }},
              {{"--partition"},
               "auto|dfs|metis",
               "how cells are divided among workers",
               [](To to, Value value) {
                 using enum partition::Method;
                 to.partition.method = value.choice({Auto, Dfs, Metis});
               }},
              {{"--lp-size"},
               "N",
               "the most gates in a logical process (LP)",
               [](To to, Value value) { to.partition.lp_size = value.count(kAnyCount); }},
              {{"--jit"},
               "auto|always|off",
               "compile hot kernels (default), all, or none",
               [](To to, Value value) {
                 using enum runtime::circuit::JitMode;
                 to.simulation.kernels.jit = value.choice({Auto, Always, Off});
               }},
          }};
}

OptionGroup control_options() {
  return {"Control of Time Warp",
          false,
          {
              {{"--balance"},
               "auto|off|computation|communication|bandit|random",
               "how LPs move between workers",
               [](To to, Value value) {
                 using enum runtime::BalanceOptions::Policy;
                 to.run.balance.policy =
                     value.choice({Auto, Off, Computation, Communication, Bandit, Random});
               }},
              {{"--balance-rounds"},
               "N",
               "control rounds between moves (default: 10)",
               [](To to, Value value) { to.run.balance.rounds = value.count(kAnyCount); }},
              {{"--balance-percent"},
               "N",
               "the share of workers that send LPs (default: 20)",
               [](To to, Value value) { to.run.balance.percent = value.count(100); }},
              {{"--balance-lps"},
               "N",
               "the most LPs that a worker sends at once (default: 150)",
               [](To to, Value value) { to.run.balance.max_lps = value.count(kAnyCount); }},
              {{"--balance-epsilon"},
               "P",
               "how often the bandit explores (default: 0.1)",
               [](To to, Value value) { to.run.balance.epsilon = value.real(0, 1); }},
              {{"--window"},
               "auto|off|TICKS|bandit|qlearning|genetic|random",
               "how far a worker may run ahead",
               set_window},
              {{"--window-rounds"},
               "N",
               "control rounds over which a window is judged (default: 10)",
               [](To to, Value value) { to.run.window.rounds = value.count(kAnyCount); }},
              {{"--window-epsilon"},
               "P",
               "how often the bandit and Q-learning explore (default: 0.1)",
               [](To to, Value value) { to.run.window.epsilon = value.real(0, 1); }},
              {{"--window-gamma"},
               "P",
               "Q-learning's discount (default: 0.9)",
               [](To to, Value value) { to.run.window.gamma = value.real(0, 1); }},
              {{"--window-population"},
               "N",
               "chromosomes of the genetic search (default: 12)",
               [](To to, Value value) {
                 to.run.window.population = static_cast<std::uint32_t>(value.number(2, 10000));
               }},
              {{"--window-mutation"},
               "P",
               "its mutation rate (default: 0.05)",
               [](To to, Value value) { to.run.window.mutation = value.real(0, 1); }},
              {{"--window-selection"},
               "sus|roulette",
               "how it picks parents (default: sus, stochastic universal sampling)",
               [](To to, Value value) { to.run.window.universal_sampling = value.choice({true, false}); }},
              {{"--scheduler"},
               "timestamp|useful-work",
               "which LP a worker runs next (default: timestamp)",
               [](To to, Value value) {
                 using enum runtime::Scheduler;
                 to.run.scheduler = value.choice({Timestamp, UsefulWork});
               }},
          }};
}

OptionGroup long_run_options() {
  return {"Long runs",
          false,
          {
              {{"--checkpoint"},
               "FILE",
               "save the run now and then, on SIGUSR1, and when interrupted",
               [](To to, Value value) { to.checkpoint_output = value.path(); }},
              {{"--checkpoint-every"},
               "SECONDS",
               "how often (default: 300; 0 is only on a signal)",
               [](To to, Value value) { to.checkpoint_seconds = value.real(0, 1e9); }},
              {{"--restore"},
               "FILE",
               "go on from a checkpoint of the same design, on any number of workers",
               [](To to, Value value) { to.checkpoint_input = value.path(); }},
          }};
}

OptionGroup general_options() {
  return {"Insight and the rest",
          false,
          {
              {{"--stats"},
               "FILE.json",
               "write counts and times",
               [](To to, Value value) { to.stats_output = value.path(); }},
              {{"--report"},
               "FILE.html",
               "write a page of charts on the course of the run",
               [](To to, Value value) { to.report_output = value.path(); }},
              {{"--dump"},
               "netlist|names|behaviour|lps",
               "print a stage of the compiled design and do not simulate",
               [](To to, Value value) {
                 using enum DumpStage;
                 to.dump = value.choice({Netlist, Names, Behaviour, Lps});
               }},
              {{"--allow-system"},
               "",
               "let the design run commands with $system",
               [](To to, Value) { to.simulation.behaviour.allow_system = true; }},
              {{"-q", "--quiet"},
               "",
               "no progress line or closing summary",
               [](To to, Value) { to.quiet = true; }},
              {{"-h", "--help"}, "", "print the options", [](To to, Value) { to.task = Task::Help; }},
              {{"--man"}, "", "print the manual page as troff", [](To to, Value) { to.task = Task::Manual; }},
              {{"-V", "--version"}, "", "print the version", [](To to, Value) { to.task = Task::Version; }},
          }};
}

}  // namespace

std::vector<OptionGroup> option_groups() {
  return {source_options(), model_options(),   compile_options(),  stimulus_options(), waveform_options(),
          worker_options(), control_options(), long_run_options(), general_options()};
}

}  // namespace vsim::tool
