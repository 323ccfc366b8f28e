#include "frontend/syntax/text_file.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <string_view>
#include <system_error>

#include "frontend/syntax/input_limits.h"
#include "ir/error.h"

namespace vsim::frontend {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::string_view mark;
  std::size_t unit_bytes = 1;
  bool big_endian = false;
};

Encoding detect_encoding(std::string_view bytes) {
  constexpr std::array<Encoding, 5> kMarked{{{"\xef\xbb\xbf"sv, 1, false},
                                             {"\xff\xfe\0\0"sv, 4, false},
                                             {"\0\0\xfe\xff"sv, 4, true},
                                             {"\xff\xfe"sv, 2, false},
                                             {"\xfe\xff"sv, 2, true}}};
  for (const Encoding& encoding : kMarked) {
    if (bytes.starts_with(encoding.mark)) return encoding;
  }
  // Without a mark, wide text shows by the zero bytes of its first characters, which are ASCII.
  if (bytes.size() < 4) return {};
  unsigned zeros = 0;
  for (unsigned i = 0; i < 4; ++i) zeros |= bytes[i] == '\0' ? 8U >> i : 0U;
  switch (zeros) {
    case 0b0101: return {"", 2, false};
    case 0b1010: return {"", 2, true};
    case 0b0111: return {"", 4, false};
    case 0b1110: return {"", 4, true};
    default: return {};
  }
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xff80U >> trailing) | (code >> (6 * trailing)));
  for (int i = trailing - 1; i >= 0; --i) text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3f));
}

std::string wide_to_utf8(std::string_view bytes, const Encoding& encoding) {
  const std::size_t size = encoding.unit_bytes;
  const std::size_t count = bytes.size() / size;
  const auto unit = [&](std::size_t index) {
    char32_t code = 0;
    for (std::size_t i = 0; i < size; ++i) {
      code = code << 8 |
             static_cast<unsigned char>(bytes[index * size + (encoding.big_endian ? i : size - 1 - i)]);
    }
    return code;
  };
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    char32_t code = unit(i);
    const bool is_pair = code >> 10 == 0x36 && i + 1 < count && unit(i + 1) >> 10 == 0x37;
    if (is_pair) code = 0x10000 + ((code & 0x3ff) << 10) + (unit(++i) & 0x3ff);
    append_utf8(text, code > 0x10ffff ? U'\ufffd' : code);
  }
  return text;
}

void normalise_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] != '\r') {
      text[kept++] = text[i];
      continue;
    }
    // A file converted twice has CR CR LF, which is still one line end.
    const std::string_view rest = std::string_view(text).substr(i + 1);
    if (!rest.starts_with('\n') && !rest.starts_with("\r\n")) text[kept++] = '\n';
  }
  text.resize(kept);
}

[[noreturn]] void refuse(const std::string& path, std::string_view reason) {
  throw ir::InputError(fmt::format("error: cannot read '{}': {}", path, reason));
}

std::string read_bytes(const std::string& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"), &std::fclose);
  if (!file) refuse(path, std::generic_category().message(errno));
  std::string bytes;
  struct stat status{};
  if (fstat(fileno(file.get()), &status) == 0)
    bytes.reserve(std::min<std::size_t>(status.st_size + 1, kMaxFileBytes));
  std::array<char, 1 << 16> chunk;
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file.get())) {
    const std::string_view piece(chunk.data(), count);
    if (bytes.empty() && detect_encoding(piece).unit_bytes == 1 &&
        piece.substr(0, 256).find('\0') != piece.npos) {
      refuse(path, piece.starts_with("\x1f\x8b") ? "it is compressed with gzip; unpack it first"
                                                 : "it is not a text file");
    }
    if (bytes.size() + count > kMaxFileBytes)
      refuse(path, fmt::format("it is larger than {} MiB", kMaxFileBytes >> 20));
    bytes += piece;
  }
  if (std::ferror(file.get()) != 0) refuse(path, std::generic_category().message(errno));
  return bytes;
}

}  // namespace

std::string decode_text(std::string bytes) {
  const Encoding encoding = detect_encoding(bytes);
  bytes.erase(0, encoding.mark.size());
  if (encoding.unit_bytes > 1) bytes = wide_to_utf8(bytes, encoding);
  normalise_line_ends(bytes);
  if (bytes.ends_with('\x1a')) bytes.pop_back();  // The end-of-file mark of DOS.
  if (!bytes.empty() && bytes.back() != '\n') bytes += '\n';
  return bytes;
}

std::string read_text_file(const std::string& path) { return decode_text(read_bytes(path)); }

}  // namespace vsim::frontend
