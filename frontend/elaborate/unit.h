// The design while it is elaborated: first its structure is built, then the bodies are lowered.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <string>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "frontend/elaborate/elaborate.h"
#include "frontend/elaborate/scope.h"
#include "frontend/elaborate/tree_builder.h"

namespace vsim::frontend::elaboration {

/// A new value for a parameter: an expression in another scope, or a finished constant.
struct Override {
  const ast::Expression* expression = nullptr;
  Scope* scope = nullptr;
  Constant constant;
  ir::Location location;
  bool is_used = false;
};

/// By `Scope::path()` and name, through any number of instances.
using Overrides = std::map<std::string, Override>;

struct Child {
  const ast::Instance* syntax = nullptr;
  Symbol* symbol = nullptr;  ///< Its `inner` is the unit's top scope.
  std::string name;
  /// In an array, its distance from the right bound and the array's size.
  std::uint32_t position = 0;
  std::uint32_t array_size = 1;

  Unit& unit() const { return symbol->inner->unit; }
};

struct PortInfo {
  Name name{};
  const DataType* type = nullptr;  ///< Null for an empty port.
};

/// A part of a SystemVerilog variable that something drives continuously.
struct VariableDriver {
  Symbol* variable = nullptr;
  ir::ExpressionId target{};  ///< A node of its own, which may be overwritten.
  Scope* scope = nullptr;
  ir::Location location;
};

/// One module with one set of parameters, or a package: what becomes an `ir::Module`.
struct Unit {
  Unit(Design& owner, const ast::Module* source, Name unit_name, ir::Location location);

  Design& design;
  const ast::Module* definition;  ///< Null for a package.
  ast::Lifetime lifetime = ast::Lifetime::Default;
  ir::Module module;
  TreeBuilder builder{module.code};

  std::deque<Scope> scopes;
  std::deque<Symbol> symbols;
  std::deque<Constant> constants;
  Symbol self;  ///< What the module's own name stands for.
  Overrides overrides;

  std::vector<std::pair<Scope*, ast::Items>> bodies;  ///< The module's and its generate blocks' items.
  std::vector<Child> children;
  std::vector<const Child*> uses;  ///< Its instances in other units.
  std::vector<PortInfo> ports;
  std::unordered_map<Name, std::uint32_t> port_numbers;
  std::vector<Symbol*> routines;  ///< By subroutine id; null for a hidden one.
  std::vector<Symbol*> signals;   ///< By signal id; null for a hidden one.
  /// Local ids of other instances' signals, scopes and subroutines, by target and root + path.
  std::map<std::pair<const void*, std::vector<std::uint32_t>>, std::uint32_t> stand_ins;
  std::map<std::array<ir::ExpressionId, 3>, std::uint32_t> delay_ids;
  std::vector<VariableDriver> variable_drivers;
  /// The queues and dynamic arrays of each task or function, in any of its blocks.
  std::unordered_map<const Symbol*, std::vector<const Symbol*>> dynamic_locals;
  /// For what may have only one driver: the end of each run of driven bits, by signal, word and first bit.
  std::map<std::tuple<ir::SignalId, std::uint64_t, std::uint32_t>, std::uint32_t> driven_runs;
  std::vector<ir::SignalId> folded_reads;        ///< Such as `a` in `0 && a`, on which `@*` still waits.
  std::unordered_set<std::string> delayed_nets;  ///< Of timing checks: those that have their assignment.

  ir::ModuleId id{ir::kNone};        ///< Set once its structure is complete.
  std::uint32_t root = ir::kNone;    ///< Its place in `Design::roots`.
  std::uint64_t instance_count = 1;  ///< In its subtree.

  Scope& top() { return scopes.front(); }
  bool is_system_verilog() const { return definition == nullptr || definition->is_system_verilog; }
};

/// What earlier attempts have learnt. Some names can be resolved only in a finished hierarchy and then call
/// for a different one, so elaboration may start over.
struct Findings {
  TypeTable types;
  /// Modules whose instances each need a unit of their own, since a name in or below them looks upwards.
  std::unordered_set<const ast::Module*> unshared;
  /// From -P and from `defparam`s that leave their module, by the top module's name and the path below it.
  Overrides overrides;
  std::uint32_t defparam_rounds = 0;
};

/// Thrown after adding to the `Findings`.
struct StartOver {};

struct Design {
  const Compilation& compilation;
  const ElaborationOptions& options;
  SourceSet& sources;
  Findings& findings;

  std::vector<std::unique_ptr<Unit>> units;
  std::vector<Unit*> finished;  ///< By module id.
  std::vector<Unit*> roots;
  std::unordered_map<std::string, Unit*> shared_units;  ///< By definition and parameter values.
  Unit* file_scope = nullptr;                           ///< `$unit`, if it declares anything.
  std::vector<std::pair<Scope*, const ast::Defparam*>> outward_defparams;
  std::vector<ir::Udp> udps;
  std::unordered_map<const ast::Primitive*, std::uint32_t> udp_ids;

  bool has_structure = false;
  bool is_lenient = false;  ///< See `Leniency`.
  int precision = 0;
  std::uint32_t dependency_depth = 0;
};

/// Silences `Scope::forbid` while it lives, for the parts of a source that Icarus does not check.
class Leniency {
 public:
  explicit Leniency(const Scope& scope)
      : is_lenient_(scope.design().is_lenient), before_(std::exchange(is_lenient_, true)) {}
  Leniency(const Leniency&) = delete;
  Leniency& operator=(const Leniency&) = delete;
  ~Leniency() { is_lenient_ = before_; }

 private:
  bool& is_lenient_;
  bool before_;
};

/// Counts one level of `Design::dependency_depth` while it lives.
class DependencyLevel {
 public:
  DependencyLevel(const Scope& scope, ir::Location location);
  DependencyLevel(const DependencyLevel&) = delete;
  DependencyLevel& operator=(const DependencyLevel&) = delete;
  ~DependencyLevel() { --depth_; }

 private:
  std::uint32_t& depth_;
};

}  // namespace vsim::frontend::elaboration
