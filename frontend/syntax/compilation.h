// The entry point of the syntax stage.
#pragma once

#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "frontend/syntax/ast.h"
#include "frontend/syntax/breaches.h"
#include "frontend/syntax/source_options.h"
#include "frontend/syntax/source_set.h"

namespace vsim::frontend {

/// Everything that was parsed. It owns the trees and the names.
struct Compilation {
  Arena arena;
  NamePool names;
  /// In source order. Names are unique: a library's definition yields to an earlier one.
  std::deque<ast::Module> modules;
  std::deque<ast::Primitive> primitives;
  std::deque<ast::Package> packages;
  /// Declarations outside any module or package (`$unit`), which every module sees.
  std::vector<const ast::Item*> unit_items;
  ast::Timescale unit_timescale;  ///< From `timeunit` and `timeprecision` among them.
  std::unordered_map<Name, const ast::Module*> module_index;
  std::unordered_map<Name, const ast::Primitive*> primitive_index;
  /// Paths that a search for an include or library file tried in vain. A cached result is stale once one
  /// exists.
  std::vector<std::string> absent_files;
  Breaches breaches;  ///< For elaboration to refuse.
  /// Icarus has one language for all files, so one SystemVerilog file lifts the rules of Verilog from all.
  bool has_system_verilog = false;

  /// Each is null if there is no such definition.
  [[nodiscard]] const ast::Module* find_module(Name name) const;
  [[nodiscard]] const ast::Primitive* find_primitive(Name name) const;
  [[nodiscard]] const ast::Package* find_package(Name name) const;

  /// The modules that are not from a library and that no other module instantiates, in source order.
  [[nodiscard]] std::vector<const ast::Module*> top_modules() const;
};

/// Reads the files, then from the library directories whatever they instantiate and do not define, and so on.
/// A definition that is found nowhere is no error yet, as it may never be elaborated. Throws ir::InputError.
Compilation parse_sources(const SourceOptions& options, SourceSet& sources);

/// The same for one more file held in memory, read after `options.files`. Its name selects the language.
Compilation parse_text(const std::string& name, std::string text, SourceSet& sources,
                       const SourceOptions& options = {});

}  // namespace vsim::frontend
