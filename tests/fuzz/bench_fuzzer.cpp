#include "frontend/syntax/compilation.h"
#include "tests/fuzz/fuzz_input.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return vsim::fuzz::run_reader(data, size, [](const std::string& text, vsim::frontend::SourceSet& sources) {
    vsim::frontend::parse_text("fuzz.bench", text, sources);
  });
}
