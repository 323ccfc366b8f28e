// The order in which processes start at time 0. The standard leaves it open, and this is Icarus's.
#pragma once

#include <cstdint>
#include <vector>

#include "ir/design.h"

namespace vsim::frontend::lowering {

/// A module's generate blocks start first, then its instances, its initializers and its other processes. In a
/// generate block the nested blocks come last.
struct StartPosition {
  std::vector<std::uint64_t> path;  ///< Empty for a SystemVerilog initializer, which precedes all else.
  bool follows_initializers = true;
  std::uint32_t line = 0;
  std::uint32_t column = 0;

  friend auto operator<=>(const StartPosition&, const StartPosition&) = default;
};

class StartOrder {
 public:
  StartOrder(const ir::NameTable& names, bool has_silent_initializers)
      : names_(names), has_silent_initializers_(has_silent_initializers) {}

  /// Of a process of the instance's module.
  StartPosition position(std::uint32_t instance, const ir::Process& process) const;
  StartPosition position(const ir::Behaviour& behaviour, ir::Process process) const;

  void sort(ir::Behaviour& behaviour) const;

 private:
  const ir::NameTable& names_;
  bool has_silent_initializers_;
};

/// Makes initializers plain `initial` blocks, so that nothing moves them again.
void fix_start_order(ir::Behaviour& behaviour);

}  // namespace vsim::frontend::lowering
