#include "ir/store/design_file.h"

#include <fmt/core.h>

#include "ir/error.h"
#include "ir/store/archive.h"
#include "ir/store/sealed_file.h"
#include "ir/verify.h"

namespace vsim::ir::store {
namespace {

constexpr std::string_view kDesignMagic = "\x89VSIMDSN";

// The layout hash cannot see a value that is put in the middle of an enumeration and renumbers the rest.
static_assert(static_cast<int>(CellKind::TimingCheck) == 50);
static_assert(static_cast<int>(ExpressionKind::Edge) == 44);
static_assert(static_cast<int>(StatementKind::Evaluate) == 28);
static_assert(static_cast<int>(ProcessKind::Proxy) == 5);
static_assert(static_cast<int>(SystemCall::Max) == 123);

/// Raise the version with any change to the members of `Design` or to what their numbers mean.
/// Version 2 has the members of version 1, and gives meaning to some values that it never held.
FileFormat design_format(std::uint32_t version = 2) {
  return {kDesignMagic, "compiled design", version, layout_of<Design>()};
}

}  // namespace

std::string encode_design(const Design& design) { return encode(design); }

Design decode_design(std::string_view bytes) { return decode<Design>(bytes); }

void write_design(const std::string& path, const Design& design) {
  write_sealed(path, design_format(), encode_design(design));
}

Design read_design(const std::string& path) {
  const std::string bytes = read_file(path);
  const std::string_view payload =
      unseal(bytes, claimed_version(bytes) == 1 ? design_format(1) : design_format(), path);
  return checked_design(payload, path);
}

Design checked_design(std::string_view bytes, const std::string& path) {
  try {
    Design design = decode_design(bytes);
    verify(design);
    return design;
  } catch (const std::exception& fault) {
    throw InputError(fmt::format("{}: error: this compiled design is damaged: {}", path, fault.what()));
  }
}

bool is_design_file(const std::string& path) {
  return path.ends_with(".vsim") || has_magic(path, kDesignMagic);
}

}  // namespace vsim::ir::store
