#pragma once

#include <unordered_map>

#include "frontend/lower/module_builder.h"

namespace vsim::frontend::lowering {

/// The cells of user-defined primitives, each compiled once for the design.
class PrimitiveCells {
 public:
  PrimitiveCells(const std::vector<ir::Udp>& udps, ir::AttributePools& pools) : udps_(udps), pools_(pools) {}

  /// A cell of which kind and attribute are set.
  const ir::Cell& of(std::uint32_t udp);

 private:
  const std::vector<ir::Udp>& udps_;
  ir::AttributePools& pools_;
  std::unordered_map<std::uint32_t, ir::Cell> cells_;
};

/// Lowers the module's gates, switches, pulls and user-defined primitives.
void lower_gates(ModuleBuilder& builder, PrimitiveCells& primitives);

}  // namespace vsim::frontend::lowering
