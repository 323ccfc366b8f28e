// What the command line asks for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontend/compile/compile.h"
#include "partition/partition.h"
#include "runtime/engine/options.h"
#include "runtime/simulation/simulation.h"

namespace vsim::tool {

enum class Task { Simulate, Check, Help, Manual, Version };
enum class DumpStage { None, Netlist, Names, Behaviour, Lps };

struct Invocation {
  Task task = Task::Simulate;

  frontend::CompileOptions compile;
  std::string compile_option;  ///< One that was given, if any was: a compiled design can heed none.
  /// All that shapes the design, in words that stay the same from release to release.
  std::vector<std::string> compile_words;
  std::vector<std::string> file_lists;
  std::string design_output;
  std::string dependency_output;
  bool use_cache = true;

  runtime::stimulus::Options stimulus;
  runtime::simulation::Options simulation;
  partition::Options partition;
  runtime::RunOptions run;
  std::uint32_t threads = 0;  ///< 0 leaves it to the program.

  std::string checkpoint_output;
  std::optional<double> checkpoint_seconds;
  std::string checkpoint_input;

  std::string stats_output;
  std::string report_output;
  DumpStage dump = DumpStage::None;
  bool quiet = false;
};

/// `arguments` has no program name, and its file lists are expanded. Throws `ir::InputError`.
Invocation parse_arguments(const std::vector<std::string>& arguments);

}  // namespace vsim::tool
