#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "frontend/lower/references.h"

namespace vsim::frontend::lowering {

/// Which signals feed which, by ports, gates and continuous assignments. All instances of a module count as
/// one, so an answer holds if it does for some instance. It reads the hierarchy at the first question that
/// needs it, which most netlists never ask.
class SignalFlow {
 public:
  explicit SignalFlow(const ir::Hierarchy& hierarchy) : hierarchy_(hierarchy) {}

  /// The signal that a module means by `id`, which may be another module's.
  ModuleItem item(std::uint32_t module, ir::SignalId id) const;

  /// The signals of which `copy` is a plain copy: whole, with no logic or delay between.
  std::vector<ModuleItem> originals(ModuleItem copy) const;
  /// The signal, its originals, theirs and so on. An array of nets counts as a copy of what any word is.
  std::set<ModuleItem> with_originals(ModuleItem copy) const;

  /// These signals, and all that follow from them.
  std::set<ModuleItem> followers(std::vector<ModuleItem> signals) const;

 private:
  /// An expression of a module.
  struct End {
    std::uint32_t module;
    ir::ExpressionId expression;
  };

  using Links = std::multimap<ModuleItem, ModuleItem>;
  struct Graph {
    Links readers;
    Links originals;
    Links word_originals;  ///< Those too.
  };

  const Graph& graph() const;
  void add_module(std::uint32_t id) const;
  void connect(End source, End target, bool may_be_copy) const;
  static std::set<ModuleItem> reached(const Links& links, std::vector<ModuleItem> signals);
  std::vector<ModuleItem> signals_in(End end) const;

  const ir::Hierarchy& hierarchy_;
  mutable std::optional<Graph> graph_;
};

}  // namespace vsim::frontend::lowering
