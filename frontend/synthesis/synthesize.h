// Turns the expressions and `always` blocks of modules into cells. Call it under `ir::run_on_deep_stack`.
#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "frontend/synthesis/fragment.h"
#include "frontend/synthesis/survey.h"
#include "ir/disk_cache.h"
#include "ir/module.h"

namespace vsim::frontend {

/// What a variable holds before its process first writes it.
struct InitialValue {
  ir::SignalId signal{};
  std::uint64_t word = 0;
  // The whole word: after its declaration, after the blocking assignments of `initial` blocks, and after all.
  ir::Logic declared;
  ir::Logic before_updates;
  ir::Logic value;
};

/// Only what the survey and `expression_refusal` allow.
struct SynthesisRequest {
  const ir::Module* module = nullptr;
  const ModuleSurvey* survey = nullptr;
  std::vector<std::uint32_t> processes;  ///< Into `Module::processes`.
  std::vector<ir::ExpressionId> expressions;
  std::vector<InitialValue> initial_values;  ///< Other variables start as x, or as 0 if two-state.
  /// Those that may have a value before any process waits, as SystemVerilog's initializers give one.
  std::set<ir::SignalId> early_signals;
  std::set<ir::SignalId> pulsing_signals;  ///< Those that are to have `Fragment::pulse_flags`.
};

struct SynthesisOptions {
  bool gates = false;  ///< Lower word-level cells to one-bit gates.
  ir::DiskCache cache;
  std::string yosys = "yosys";  ///< A name on `$PATH`, or a path.
  double yosys_time_limit_seconds = 600;
};

/// One fragment for each request. If Yosys is needed, throws as `run_yosys` does.
std::vector<Fragment> synthesize(std::span<const SynthesisRequest> requests, const SynthesisOptions& options);

}  // namespace vsim::frontend
