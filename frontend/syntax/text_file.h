// The one place where text files are read.
#pragma once

#include <string>

namespace vsim::frontend {

/// Undoes what editors add: drops a byte-order mark, turns UTF-16 and UTF-32 (with or without a mark) into
/// UTF-8 and CRLF or CR into `\n`, and ends a last line. Other bytes, Latin-1 among them, stay as they are.
std::string decode_text(std::string bytes);

/// The decoded text of a file. Throws ir::InputError if it is missing, unreadable, too large or not text.
std::string read_text_file(const std::string& path);

}  // namespace vsim::frontend
