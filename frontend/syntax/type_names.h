#pragma once

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "frontend/syntax/name.h"

namespace vsim::frontend {

/// Which names are types at this point of the source. The grammar cannot tell `t [3:0] x;` from `t[3:0] = x;`
/// in time, so the lexer marks them.
class TypeNames {
 public:
  [[nodiscard]] bool contains(Name name) const { return name.id() < is_type_.size() && is_type_[name.id()]; }
  [[nodiscard]] bool has_package(Name package) const { return packages_.contains(package); }
  [[nodiscard]] bool package_has(Name package, Name name) const;

  /// Makes `name` a type until the scope closes.
  void declare(Name name);
  /// Makes `name` an ordinary name until the scope closes.
  void hide(Name name);
  /// `import package::name`, or with no name `import package::*`.
  void import(Name package, Name name);

  void open_scope() { scope_starts_.push_back(undo_.size()); }
  void close_scope();
  /// Remembers the types of the innermost scope as those of `package`.
  void export_scope(Name package);

 private:
  struct Declared {
    Name name;
    bool was_type;
  };

  std::vector<bool> is_type_;  ///< By name id.
  std::vector<Declared> undo_;
  std::vector<std::size_t> scope_starts_;
  std::unordered_map<Name, std::unordered_set<Name>> packages_;
};

}  // namespace vsim::frontend
