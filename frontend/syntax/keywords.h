// The reserved words of each language version.
#pragma once

#include <span>
#include <string_view>

#include "frontend/syntax/source_options.h"
#include "generated/verilog_parser.h"

namespace vsim::frontend {

struct Keyword {
  std::string_view text;
  Language since;
  int token;
  /// For TOKEN_REFUSED, what the word introduces, in the plural.
  SemanticValue value = nullptr;
};

std::span<const Keyword> all_keywords();

/// Null if `text` is reserved in no version.
const Keyword* find_keyword(std::string_view text);

}  // namespace vsim::frontend
