// The payload alone: no mutation of a whole file would get past its checksum.
#include <stdexcept>

#include "ir/store/archive.h"
#include "ir/store/design_file.h"
#include "ir/verify.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::size_t kEnvelopeBytes = 76;
  if (size < kEnvelopeBytes) return 0;
  try {
    const std::string_view file(reinterpret_cast<const char*>(data), size);
    vsim::ir::verify(vsim::ir::store::decode_design(file.substr(kEnvelopeBytes)));
  } catch (const vsim::ir::store::Malformed&) {
    return 0;
  } catch (const std::logic_error&) {
    return 0;
  }
  return 0;
}
