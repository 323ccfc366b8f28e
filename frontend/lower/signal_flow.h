#pragma once

#include <map>
#include <set>
#include <vector>

#include "frontend/lower/references.h"

namespace vsim::frontend::lowering {

/// Which signals feed which, by ports, gates and continuous assignments. All instances of a module count as
/// one, so an answer holds if it does for some instance.
class SignalFlow {
 public:
  explicit SignalFlow(const ir::Hierarchy& hierarchy);

  /// The signal that a module means by `id`, which may be another module's.
  ModuleItem item(std::uint32_t module, ir::SignalId id) const;

  /// The signals of which `copy` is a plain copy: whole, with no logic or delay between.
  std::vector<ModuleItem> originals(ModuleItem copy) const;

  /// These signals, and all that follow from them.
  std::set<ModuleItem> followers(std::vector<ModuleItem> signals) const;

 private:
  /// An expression of a module.
  struct End {
    std::uint32_t module;
    ir::ExpressionId expression;
  };

  void add_module(std::uint32_t id);
  void connect(End source, End target, bool may_be_copy);
  std::vector<ModuleItem> signals_in(End end) const;

  const ir::Hierarchy& hierarchy_;
  std::multimap<ModuleItem, ModuleItem> readers_;
  std::multimap<ModuleItem, ModuleItem> originals_;
};

}  // namespace vsim::frontend::lowering
