#pragma once

#include <deque>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "frontend/syntax/macro.h"
#include "frontend/syntax/source_map.h"
#include "frontend/syntax/source_options.h"
#include "frontend/syntax/source_set.h"

namespace vsim::frontend {

/// Expands macros, conditionals and includes. Macros last from one file to the next. Comments, and the
/// directives that `Directives` deals with, are left in the text.
class Preprocessor {
 public:
  /// Include paths tried in vain are added to `absent_files`.
  Preprocessor(const SourceOptions& options, SourceSet& sources, std::vector<std::string>& absent_files);

  MappedText run(std::uint32_t file, Language language);

 private:
  /// A file or a macro expansion that is being read.
  struct Input {
    TextCursor cursor;
    std::string expansion;  ///< What `cursor` reads, for a macro.
    bool is_macro = false;
    LineCounter lines;       ///< For a macro it stays at the outermost use.
    std::uint32_t file = 0;  ///< The file being read, whatever `line claims.
  };

  struct Conditional {
    ir::Location location;
    bool is_active;
    bool is_decided;  ///< No later branch can be taken.
    bool has_else;
  };

  void define_from_option(std::string_view definition);
  void read_until_depth(std::size_t depth);
  void skip_plain_text(Input& input);
  void emit(std::string_view text, ir::Location origin, bool from_macro);
  void push_file(std::uint32_t file);
  void pop_input();
  void charge_growth(std::size_t bytes, ir::Location at);

  void read_directive();
  bool read_conditional(std::string_view directive, ir::Location at);
  bool read_active_directive(std::string_view directive, ir::Location at);
  void read_define(ir::Location at);
  void read_include(ir::Location at);
  void read_line_directive(ir::Location at);
  void read_pragma(ir::Location at);
  void expand(const std::string& name, ir::Location at);
  std::string expand_to_text(const std::string& name, ir::Location at);
  void read_quoted_macro(ir::Location at);
  std::string read_macro_name(std::string_view directive, ir::Location at);
  std::string read_include_name(ir::Location at);
  std::string find_include(const std::string& name, ir::Location at);

  TextCursor& cursor() { return inputs_.back().cursor; }
  ir::Location here();
  [[nodiscard]] bool is_active() const { return conditionals_.empty() || conditionals_.back().is_active; }

  const SourceOptions& options_;
  SourceSet& sources_;
  std::vector<std::string>& absent_files_;
  std::unordered_map<std::string, Macro> macros_;

  std::deque<Input> inputs_;  ///< A deque, as cursors point into its elements.
  std::vector<Conditional> conditionals_;
  std::unordered_set<std::uint32_t> included_;
  MappedText output_;
  Language language_ = Language::Verilog2005;
  std::size_t macro_depth_ = 0;
  std::size_t expansion_bytes_ = 0;
  std::size_t growth_bytes_ = 0;
  bool quoting_ = false;  ///< Between `" and `".
};

}  // namespace vsim::frontend
