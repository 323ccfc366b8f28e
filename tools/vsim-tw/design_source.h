// From the command line's files to a design.
#pragma once

#include "ir/store/design_cache.h"
#include "tools/vsim-tw/checkpoint_file.h"
#include "tools/vsim-tw/invocation.h"

namespace vsim::tool {

struct LoadedDesign {
  ir::store::Compiled compiled;
  bool from_cache = false;
  SavedRun restored;  ///< Of `--restore`.
};

/// Reads a compiled design, or takes the sources' design from the cache, or compiles them. With
/// `--restore` it is the checkpoint's design; `ir::InputError` says if the sources are those of another.
LoadedDesign load_design(const Invocation& call);

/// Throws `ir::InputError` if a file that the command line asks for cannot be written, is asked for twice, or
/// is a source or another file that the run reads.
void check_output_paths(const Invocation& call, const std::vector<std::string>& files_read);

/// Writes the files of `-o` and `--depfile`.
void write_compiled(const Invocation& call, const ir::store::Compiled& compiled);

}  // namespace vsim::tool
