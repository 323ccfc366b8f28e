// Names and what they stand for. Declaring a name only enters it; its type or value is worked out on first
// use.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "frontend/elaborate/data_type.h"
#include "frontend/syntax/ast.h"
#include "ir/module.h"

namespace vsim::frontend::elaboration {

class TreeBuilder;
struct Design;
struct Scope;
struct Unit;

enum class SymbolKind : std::uint8_t {
  Signal,
  Parameter,  ///< Also the value of a genvar inside its loop.
  Enumerator,
  Type,
  Genvar,
  // These may start a hierarchical name.
  Subroutine,
  Block,
  Instance,
  Array,  ///< Of generate blocks or instances; see `Scope::elements`.
};

struct Symbol {
  enum class State : std::uint8_t { Declared, Resolving, Resolved };

  SymbolKind kind = SymbolKind::Signal;
  State state = State::Declared;  ///< For a subroutine, that of its body.
  bool is_assigned = false;       ///< A variable that procedural code writes.
  /// Its id as a signal or subroutine, or its place in `Unit::constants` or `Unit::children`.
  std::uint32_t id = ir::kNone;
  ir::ExpressionId node = ir::kNoExpression;  ///< The one node for all local uses of a signal or constant.
  ir::Location location;
  Name name{};
  Scope* owner = nullptr;
  Scope* inner = nullptr;  ///< The scope that it names.
  const DataType* type = nullptr;

  const ast::Item* item = nullptr;  ///< Null for an implicit net.
  const ast::Declarator* declarator = nullptr;
  const ast::Declaration* port = nullptr;      ///< What gives it a direction; may be `item` itself.
  const ast::DataType* enumeration = nullptr;  ///< An enumerator's.
  /// The hidden arrays of a queue or dynamic array; see dynamic_storage.h.
  Symbol* words = nullptr;
  Symbol* free_rooms = nullptr;

  bool is_scope() const { return kind >= SymbolKind::Subroutine; }
  /// The variable that a function's name stands for inside it.
  bool is_result() const {
    return kind == SymbolKind::Signal && item != nullptr && item->kind == ast::ItemKind::Subroutine;
  }
};

struct Scope {
  Unit& unit;
  Scope* parent = nullptr;
  ir::ScopeId id{};           ///< An unnamed block has its parent's.
  Symbol* routine = nullptr;  ///< The task or function that it is or lies in.
  bool is_automatic = false;
  std::string made_up_name;  ///< What Icarus calls an unnamed block in `%m`, if anything.
  ir::ScopeId made_up_id = ir::kNoScope;
  ir::ExpressionId last_index = ir::kNoExpression;  ///< What `$` is while the index of a queue is lowered.

  std::unordered_map<Name, Symbol*> symbols;
  std::map<std::pair<const Symbol*, std::int64_t>, Symbol*> elements;
  std::vector<const ast::Import*> imports;
  /// The scopes that statements directly inside it open.
  std::unordered_map<const ast::Statement*, Scope*> blocks;
  /// Enumerations and structures, each of which is a type of its own.
  std::unordered_map<const ast::DataType*, const DataType*> defined_types;

  Design& design() const;
  TypeTable& types() const;
  ir::Module& module() const;
  ir::Code& code() const { return module().code; }
  TreeBuilder& build() const;
  bool is_unnamed() const { return parent != nullptr && parent->id == id; }

  /// Null if this very scope has no such name.
  Symbol* find(Name name) const;
  /// A symbol that belongs to the scope but is not found by name.
  Symbol& add_unlisted(SymbolKind kind, Name name, ir::Location location);
  /// Refuses a name that is taken.
  Symbol& add(SymbolKind kind, Name name, ir::Location location);
  /// With an empty name, an unnamed block.
  Scope& add_scope(ir::ScopeKind kind, std::string name);
  /// A net or variable that the source does not declare.
  ir::ExpressionId add_hidden(ir::SignalKind kind, ir::Type type, ir::Location location);
  ir::SignalId add_signal(ir::Signal signal);

  /// The scope that `%m` names here. One with a made-up name comes into being only through this, and so does
  /// the double of a named block inside it, which is made only if the name `is_shown`.
  ir::ScopeId printed_id(bool is_shown);

  /// The names from the module down to here, each followed by a space, which no name can hold.
  std::string path() const;

  [[noreturn]] void fail(ir::Location location, std::string_view message) const;
  /// `message` has one `{}`, for the name.
  [[noreturn]] void fail(ir::Location location, std::string_view message, Name name) const;
  void warn(ir::Location location, std::string_view message) const;
  /// Refuses what the standard and Icarus both forbid, although it could be simulated. Returns where rules
  /// are not enforced, so the caller must be able to go on.
  void forbid(ir::Location location, std::string_view message) const;
  /// The same for `what`, which only SystemVerilog allows.
  void forbid_in_verilog(ir::Location location, std::string_view what) const;

  /// See `ElaborationOptions::for_checkpoint_1`.
  bool is_for_checkpoint_1() const;
};

}  // namespace vsim::frontend::elaboration
