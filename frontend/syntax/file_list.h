// File lists, also called command files.
#pragma once

#include <string>
#include <vector>

#include "frontend/syntax/source_set.h"

namespace vsim::frontend {

/// Replaces each `-f FILE`, `-c FILE` and `-F FILE` by the arguments in that file, lists within lists too.
/// A list takes `#`, `//` and `/* */` comments, quotes, and `$VAR`, `${VAR}` and `$(VAR)`. Paths are relative
/// to the working directory, or with -F to the list. The lists are recorded in `sources`. Throws
/// ir::InputError.
std::vector<std::string> expand_file_lists(const std::vector<std::string>& arguments, SourceSet& sources);

}  // namespace vsim::frontend
