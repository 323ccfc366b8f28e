#include <cstdlib>

#include "frontend/process/temporary_folder.h"
#include "frontend/syntax/file_list.h"
#include "tests/fuzz/fuzz_input.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const vsim::frontend::TemporaryFolder folder;
  // With no '/' in the list or in a variable, a nested list cannot lie outside this folder and the working
  // one.
  clearenv();
  setenv("A", "list", 1);
  return vsim::fuzz::run_reader(data, size, [](const std::string& text, vsim::frontend::SourceSet& sources) {
    if (text.find('/') != std::string::npos) return;
    folder.write("list.f", text);
    vsim::frontend::expand_file_lists({"-F", folder.path() + "/list.f"}, sources);
  });
}
