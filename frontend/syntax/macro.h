// Text macros: reading a definition, and the text that a use stands for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontend/syntax/source_set.h"
#include "frontend/syntax/text_cursor.h"

namespace vsim::frontend {

struct Macro {
  struct Formal {
    std::string name;
    std::optional<std::string> fallback;
  };

  bool takes_arguments = false;
  /// Arguments are put into strings too. Icarus does that, and only SystemVerilog's standard forbids it.
  bool reaches_into_strings = false;
  std::vector<Formal> formals;
  std::string body;
};

/// The macro being defined or used, for error messages.
struct MacroSite {
  const SourceSet& sources;
  ir::Location location;
  std::string_view name;

  [[noreturn]] void error(std::string_view problem) const;
};

/// Reads from just behind the name in a `define to the end of its last line.
Macro read_macro_definition(TextCursor& cursor, const MacroSite& site);

/// Reads the arguments, if the macro takes any, and returns its body with them in place and with `` removed,
/// except behind the name of a macro.
/// Macros within the result are left for the caller to expand.
std::string read_macro_use(const Macro& macro, TextCursor& cursor, const MacroSite& site);

}  // namespace vsim::frontend
