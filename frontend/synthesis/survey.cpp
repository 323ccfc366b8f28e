// The survey builds each process's cells and throws them away, so that its answers cannot differ from
// synthesis.
#include "frontend/synthesis/survey.h"

#include <algorithm>

#include "frontend/synthesis/process_cells.h"
#include "frontend/synthesis/refusal.h"
#include "frontend/synthesis/scratch_variables.h"
#include "frontend/synthesis/variables.h"
#include "ir/code_walk.h"

namespace vsim::frontend {
namespace {

using namespace synthesis;

bool is_variable_array(const ir::Signal& signal) { return signal.is_array() && !ir::is_net(signal.kind); }

/// An array starts out as plain bits if always blocks write it, and becomes a memory at the first obstacle.
class Surveyor {
 public:
  explicit Surveyor(const ir::Module& module) : module_(module), arrays_(module.processes.size()) {
    for (const ir::Signal& signal : module.signals) {
      survey_.storage.push_back(is_variable_array(signal) ? Storage::Memory : Storage::Bits);
    }
    for (const ir::SignalId signal : find_scratch_variables(module)) storage(signal) = Storage::Scratch;
    if (std::ranges::count(survey_.storage, Storage::Memory) != 0) find_arrays();
    survey_.processes.resize(module.processes.size());
  }

  ModuleSurvey run() && {
    for (std::uint32_t process = module_.processes.size(); process-- > 0;) pending_.push_back(process);
    is_pending_.assign(pending_.size(), true);
    while (!pending_.empty()) {
      const std::uint32_t process = pending_.back();
      pending_.pop_back();
      is_pending_[process] = false;
      look_at(process);
    }
    return std::move(survey_);
  }

 private:
  Storage& storage(ir::SignalId signal) { return survey_.storage[ir::index(signal)]; }

  void find_arrays() {
    const auto is_memory = [&](ir::SignalId signal) {
      return is_variable_array(module_[signal]) && storage(signal) != Storage::Scratch;
    };
    for (std::uint32_t process = 0; process < module_.processes.size(); ++process) {
      const ir::Accesses accesses =
          ir::find_accesses(module_.code, module_.subroutines,
                            {.statements = {&module_.processes[process].body, 1}, .follow_calls = true});
      for (const ir::SignalId signal : accesses.reads) {
        if (is_memory(signal)) users_[signal].push_back(process);
      }
      for (const ir::SignalId signal : accesses.writes) {
        if (!is_memory(signal)) continue;
        users_[signal].push_back(process);
        arrays_[process].push_back(signal);
        if (module_[signal].word_count() <= Variables::kMostPlainWords) storage(signal) = Storage::Bits;
      }
    }
  }

  void look_at(std::uint32_t position) {
    const ir::Process& process = module_.processes[position];
    ProcessSurvey& answer = survey_.processes[position] = {};
    CellBuilder cells;
    try {
      add_process_cells({module_, survey_.storage, Operators(cells)}, process);
    } catch (const Refusal& refusal) {
      answer.refusal = refusal.reason;
      if (make_memory(refusal.wanted_memory)) return;
      for (const ir::SignalId array : arrays_[position]) make_memory(array);
      return;
    }
    answer.is_direct = is_plain_flip_flop(module_.code, process);
    for (const SignalTap& tap : cells.fragment().writes) {
      if (ir::index(tap.signal) >= module_.signals.size()) continue;
      const ir::Cell& cell = cells.netlist()[tap.net];
      answer.writes.push_back({tap.signal, tap.word, tap.offset, cell.width});
      if (cell.kind != ir::CellKind::Register || cells.netlist().clockings[cell.attribute].blocking)
        answer.not_registers.insert(tap.signal);
    }
  }

  /// False if that is no change.
  bool make_memory(ir::SignalId array) {
    if (!users_.contains(array) || storage(array) != Storage::Bits) return false;
    storage(array) = Storage::Memory;
    for (const std::uint32_t process : users_[array]) {
      if (!is_pending_[process]) pending_.push_back(process);
      is_pending_[process] = true;
    }
    return true;
  }

  const ir::Module& module_;
  ModuleSurvey survey_;
  std::vector<std::vector<ir::SignalId>> arrays_;  ///< Those that each process writes.
  std::map<ir::SignalId, std::vector<std::uint32_t>> users_;
  std::vector<std::uint32_t> pending_;
  std::vector<bool> is_pending_;
};

}  // namespace

ModuleSurvey survey_module(const ir::Module& module) { return Surveyor(module).run(); }

std::optional<std::string> expression_refusal(const ir::Module& module, const ModuleSurvey& survey,
                                              ir::ExpressionId expression) {
  CellBuilder cells;
  try {
    expression_cells({module, survey.storage, Operators(cells)}, expression);
  } catch (const Refusal& refusal) {
    return refusal.reason;
  }
  return std::nullopt;
}

}  // namespace vsim::frontend
