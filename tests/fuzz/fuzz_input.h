#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "frontend/syntax/source_set.h"
#include "ir/error.h"

namespace vsim::fuzz {

/// Without a '/', an include cannot leave the working folder.
inline bool may_include_from_elsewhere(const std::string& text) {
  return text.find("include") != std::string::npos && text.find('/') != std::string::npos;
}

/// Calls `read(text, sources)`. A refusal is a proper result; a crash, a hang or another exception is a
/// fault.
template <typename Read>
int run_reader(const std::uint8_t* data, std::size_t size, Read read) {
  frontend::SourceSet sources([](std::string_view) {});
  try {
    read(std::string(data, data + size), sources);
  } catch (const ir::InputError&) {
    return 0;
  }
  return 0;
}

}  // namespace vsim::fuzz
