// Which parts of a module can become cells. The answers are final, and need no Yosys.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "ir/module.h"

namespace vsim::frontend {

/// Bits of a signal, within one word.
struct SignalBits {
  ir::SignalId signal{};
  std::uint64_t word = 0;
  std::uint32_t offset = 0;
  std::uint32_t width = 0;
};

struct ProcessSurvey {
  /// Why it must run as behaviour, such as "calls $display". Empty if it can become cells.
  std::string refusal;
  /// What its cells would drive; they do not overlap. Leaves out memories and scratch variables.
  std::vector<SignalBits> writes;
  /// Those of the signals that it writes that are not simply registers with nonblocking updates.
  std::set<ir::SignalId> not_registers;
  /// A plain flip-flop, which does not wait for Yosys.
  bool is_direct = false;
};

/// How cells see a signal.
enum class Storage : std::uint8_t {
  Bits,    ///< As nets. So are net arrays, and variable arrays that no cell writes at a varying index.
  Memory,  ///< An array of variables as `ir::Memory`s, which cells and behaviour share.
  /// A variable that always is written before it is read, such as a loop counter that several processes share
  /// or a subroutine's variable. Cells neither read nor drive it, so behaviour may use it freely.
  Scratch,
};

struct ModuleSurvey {
  std::vector<Storage> storage;          ///< By signal.
  std::vector<ProcessSurvey> processes;  ///< By process.
};

ModuleSurvey survey_module(const ir::Module& module);

/// Why the expression cannot be evaluated continuously by cells; nothing if it can.
std::optional<std::string> expression_refusal(const ir::Module& module, const ModuleSurvey& survey,
                                              ir::ExpressionId expression);

}  // namespace vsim::frontend
