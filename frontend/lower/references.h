// Where hierarchical names lead.
#pragma once

#include <cstdint>

#include "ir/module.h"
#include "ir/name_table.h"

namespace vsim::frontend::lowering {

/// A signal or subroutine of a module.
struct ModuleItem {
  std::uint32_t module = 0;
  std::uint32_t id = 0;

  friend auto operator<=>(const ModuleItem&, const ModuleItem&) = default;
};

/// A signal, scope or subroutine of an instance.
struct InstanceItem {
  std::uint32_t instance = 0;
  std::uint32_t id = 0;
};

/// What `item` stands for, given its `reference` field: itself if that is `kNone`.
ModuleItem follow(const ir::Hierarchy& hierarchy, ModuleItem item, std::uint32_t reference);
InstanceItem follow(const ir::Hierarchy& hierarchy, const ir::NameTable& names, InstanceItem item,
                    std::uint32_t reference);

}  // namespace vsim::frontend::lowering
