#include "frontend/syntax/compilation.h"
#include "tests/fuzz/fuzz_input.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return vsim::fuzz::run_reader(data, size, [&](const std::string& text, vsim::frontend::SourceSet& sources) {
    // Without a '/', an include cannot leave the working folder.
    if (text.find("include") != std::string::npos && text.find('/') != std::string::npos) return;
    vsim::frontend::parse_text(size % 2 == 0 ? "fuzz.sv" : "fuzz.v", text, sources);
  });
}
