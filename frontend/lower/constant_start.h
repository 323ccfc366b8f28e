// `reg q = 0` and `initial q = 0` need no process: the register can start with the value.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "frontend/synthesis/synthesize.h"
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

/// What such statements leave in a module's variables.
class StartValues {
 public:
  explicit StartValues(const ir::Module& module) : module_(module) {}

  /// In source order. The assignment must outlive this object.
  void add(const ir::Process& process, const ConstantAssignment& assignment);
  std::vector<InitialValue> words() const;

 private:
  enum Stage : std::uint8_t { kDeclared, kBlocking, kNonblocking, kStages };

  const ir::Module& module_;
  std::array<std::vector<const ConstantWrite*>, kStages> writes_;
};

}  // namespace vsim::frontend::lowering
