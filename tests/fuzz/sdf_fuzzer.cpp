#include "frontend/sdf/sdf.h"
#include "tests/fuzz/fuzz_input.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return vsim::fuzz::run_reader(data, size, [](const std::string& text, vsim::frontend::SourceSet& sources) {
    vsim::frontend::sdf::read(sources.add("fuzz.sdf", text), sources);
  });
}
