#include "frontend/syntax/text_file.h"
#include "ir/error.h"
#include "runtime/stimulus/vector_file.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using vsim::ir::Direction;
  const std::vector<vsim::ir::TopPort> ports{{.name = "a"},
                                             {.name = "A", .width = 5},
                                             {.name = "cycle", .width = 64},
                                             {.name = "y", .direction = Direction::Output, .width = 70}};
  try {
    const std::string text = vsim::frontend::decode_text({data, data + size});
    const vsim::runtime::stimulus::VectorTable table(text, "fuzz.csv", ports);
    for (std::uint32_t port = 0; port < ports.size(); ++port) table.value(table.row_count() - 1, port);
  } catch (const vsim::ir::InputError&) {
    return 0;
  }
  return 0;
}
