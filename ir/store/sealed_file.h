// The envelope of compiled designs and checkpoints; docs/file-formats.md describes it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "ir/store/files.h"

namespace vsim::ir::store {

struct FileFormat {
  std::string_view magic;  ///< Eight bytes.
  std::string_view name;   ///< For messages, such as "compiled design".
  std::uint32_t version = 1;
  std::string layout;  ///< `layout_of` the payload: catches a change made without a new version.
};

void write_sealed(const std::string& path, const FileFormat& format, std::string_view payload,
                  Durability durability = Durability::Cached);

/// The payload within the bytes of the file `path`. Throws `InputError` if they are of another kind or
/// version, or damaged.
std::string_view unseal(std::string_view bytes, const FileFormat& format, const std::string& path);

/// The version that the bytes of a file claim, for choosing a format to unseal them with.
std::uint32_t claimed_version(std::string_view bytes);

/// Whether `path` is a regular file that starts with `magic`.
bool has_magic(const std::string& path, std::string_view magic);

}  // namespace vsim::ir::store
