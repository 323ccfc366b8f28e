// The compiler directives that say how later modules are to be understood.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "frontend/syntax/ast.h"
#include "frontend/syntax/source_options.h"
#include "frontend/syntax/source_set.h"

namespace vsim::frontend {

/// The power of ten of `s`, `ms`, `us`, `ns`, `ps` or `fs`.
std::optional<int> time_unit_exponent(std::string_view unit);

/// The power of ten of a time such as `100ps`. Empty if it is no such power.
std::optional<int> time_exponent(std::string_view text);

/// Reads `1ns/10ps`. Empty if it is malformed or the precision is coarser than the unit.
std::optional<ast::Timescale> parse_timescale(std::string_view text);

/// The settings in force. They last from one file to the next.
struct Directives {
  /// Gives the text of the next token, which is empty at the end of the file.
  using NextWord = std::function<std::string_view()>;

  ast::Timescale timescale;
  ast::Timescale default_timescale;      ///< What `resetall brings back.
  bool has_timescale_directive = false;  ///< It wins over a `timeunit` outside modules.
  ast::NetType default_net = ast::NetType::Wire;
  ast::UnconnectedDrive unconnected_drive = ast::UnconnectedDrive::None;
  bool in_cell = false;
  std::vector<Language> keyword_sets;  ///< One for each open `begin_keywords.

  /// Whether `name`, without its backtick, is a directive of this kind.
  static bool handles(std::string_view name);

  void apply(std::string_view name, const NextWord& next_word, const SourceSet& sources, ir::Location at);
};

}  // namespace vsim::frontend
