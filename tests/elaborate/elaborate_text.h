#pragma once

#include <string>

#include "frontend/elaborate/elaborate.h"
#include "ir/deep_stack.h"
#include "ir/error.h"

namespace vsim::frontend {

inline ir::Hierarchy elaborate_text(const std::string& text, const ElaborationOptions& options = {},
                                    const std::string& file = "t.sv") {
  ir::Hierarchy hierarchy;
  ir::run_on_deep_stack([&] {
    SourceSet sources([](std::string_view) {});
    hierarchy = elaborate(parse_text(file, text, sources), options, sources);
  });
  return hierarchy;
}

/// The first line of the error, or nothing. The lines after it quote the source.
inline std::string refusal_of(const std::string& text, const std::string& file = "t.sv",
                              const ElaborationOptions& options = {}) {
  try {
    elaborate_text(text, options, file);
  } catch (const ir::InputError& error) {
    const std::string message = error.what();
    return message.substr(0, message.find('\n'));
  }
  return "";
}

}  // namespace vsim::frontend
