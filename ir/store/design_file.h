// The stored forms of a design.
#pragma once

#include <string>
#include <string_view>

#include "ir/design.h"

namespace vsim::ir::store {

std::string encode_design(const Design& design);
/// Throws `Malformed`.
Design decode_design(std::string_view bytes);
/// Decodes and verifies bytes of the file `path`. Throws `InputError`.
Design checked_design(std::string_view bytes, const std::string& path);

/// What `-o` writes.
void write_design(const std::string& path, const Design& design);
/// Throws `InputError` for a file that is damaged or of another version.
Design read_design(const std::string& path);
/// Whether the name or the first bytes say that this is a compiled design.
bool is_design_file(const std::string& path);

}  // namespace vsim::ir::store
