#include "frontend/elaborate/elaborate.h"
#include "ir/deep_stack.h"
#include "tests/fuzz/fuzz_input.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace vsim::frontend;
  return vsim::fuzz::run_reader(data, size, [](const std::string& text, SourceSet& sources) {
    if (vsim::fuzz::may_include_from_elsewhere(text)) return;
    const Compilation compilation = parse_text("fuzz.sv", text, sources);
    vsim::ir::run_on_deep_stack([&] { elaborate(compilation, {}, sources); });
  });
}
