#include "frontend/syntax/source_options.h"

namespace vsim::frontend {

std::optional<Language> language_named(std::string_view name) {
  if (name == "1995" || name == "1") return Language::Verilog1995;
  if (name == "2001" || name == "2001-noconfig" || name == "2" || name == "2x") return Language::Verilog2001;
  if (name == "2005") return Language::Verilog2005;
  if (name == "2005-sv" || name == "2009" || name == "2012" || name == "2017" || name == "2023") {
    return Language::SystemVerilog;
  }
  return {};
}

}  // namespace vsim::frontend
