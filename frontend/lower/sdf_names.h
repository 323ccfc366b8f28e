#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "frontend/lower/module_timing.h"
#include "frontend/sdf/sdf.h"
#include "ir/module.h"
#include "ir/name_table.h"

namespace vsim::frontend::lowering {

/// Finds the instances and ports that an SDF file names.
class SdfNames {
 public:
  SdfNames(const ir::Hierarchy& hierarchy, const ir::NameTable& names)
      : hierarchy_(hierarchy), names_(names) {}

  /// `path` may pass through generate blocks.
  std::optional<ir::ScopePlace> descend(ir::ScopePlace from, const sdf::InstancePath& path);

  /// Instances of the module, `top` included if it is one.
  std::vector<std::uint32_t> instances_of(const std::string& module, std::uint32_t top) const;

  /// The bits of the instance's port or net; none if it has no such one. Ignores the port's path.
  std::vector<TerminalBit> bits(std::uint32_t instance, const sdf::Port& port);

 private:
  struct ModuleIndex {
    std::vector<std::string> scope_prefixes;                  ///< Such as `lane[2].`.
    std::unordered_map<std::string, std::uint32_t> children;  ///< By prefix and name.
    std::unordered_map<std::string, ir::SignalId> signals;
  };

  const ModuleIndex& module_index(std::uint32_t instance);

  const ir::Hierarchy& hierarchy_;
  const ir::NameTable& names_;
  std::unordered_map<std::uint32_t, ModuleIndex> indices_;
};

}  // namespace vsim::frontend::lowering
