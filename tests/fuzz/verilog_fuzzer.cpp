#include "frontend/syntax/compilation.h"
#include "tests/fuzz/fuzz_input.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return vsim::fuzz::run_reader(data, size, [&](const std::string& text, vsim::frontend::SourceSet& sources) {
    if (vsim::fuzz::may_include_from_elsewhere(text)) return;
    vsim::frontend::parse_text(size % 2 == 0 ? "fuzz.sv" : "fuzz.v", text, sources);
  });
}
