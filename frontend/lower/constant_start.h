// `reg q = 0` and `initial q = 0` need no process: the register can start with the value.
#pragma once

#include <optional>
#include <vector>

#include "frontend/synthesis/survey.h"
#include "ir/module.h"

namespace vsim::frontend::lowering {

struct ConstantWrite {
  SignalBits bits;
  ir::Logic value;
};

struct ConstantAssignment {
  ir::StatementId statement{};
  std::vector<ConstantWrite> writes;
};

/// The statements of a process that does nothing but give constants to the module's own variables at time 0.
/// Nothing for any other process.
std::optional<std::vector<ConstantAssignment>> constant_start(const ir::Module& module,
                                                              const ir::Process& process);

}  // namespace vsim::frontend::lowering
