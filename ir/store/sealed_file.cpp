#include "ir/store/sealed_file.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <cstdio>

#include "ir/disk_cache.h"
#include "ir/error.h"
#include "ir/store/archive.h"

namespace vsim::ir::store {
namespace {

constexpr std::size_t kMagicBytes = 8;
constexpr std::size_t kKeyBytes = 32;

}  // namespace

void write_sealed(const std::string& path, const FileFormat& format, std::string_view payload,
                  Durability durability) {
  const std::string header = encode(format.version) + content_key({format.layout});
  replace_file(path, {format.magic, header, content_key({header, payload}), payload}, durability);
}

std::string_view unseal(std::string_view bytes, const FileFormat& format, const std::string& path) {
  const auto refusal = [&](std::string_view reason) {
    return InputError(fmt::format("{}: error: {}", path, reason));
  };
  const auto damaged = [&] { return refusal(fmt::format("this {} is damaged or incomplete", format.name)); };
  if (!bytes.starts_with(format.magic))
    throw refusal(fmt::format("this is not a {} of vsim-tw", format.name));
  bytes.remove_prefix(format.magic.size());

  constexpr std::size_t kHeaderBytes = sizeof format.version + kKeyBytes;
  if (bytes.size() < kHeaderBytes + kKeyBytes) throw damaged();
  const std::string_view header = bytes.substr(0, kHeaderBytes);
  const std::string_view payload = bytes.substr(kHeaderBytes + kKeyBytes);
  if (bytes.substr(kHeaderBytes, kKeyBytes) != content_key({header, payload})) throw damaged();

  const auto version = decode<std::uint32_t>(header.substr(0, sizeof format.version));
  if (version != format.version) {
    throw refusal(
        fmt::format("this {} has format version {}, and this vsim-tw reads up to version {}; make it again",
                    format.name, version, format.version));
  }
  if (!header.ends_with(content_key({format.layout}))) {
    throw refusal(fmt::format("this {} is from another build of vsim-tw; make it again", format.name));
  }
  return payload;
}

std::uint32_t claimed_version(std::string_view bytes) {
  constexpr std::size_t kVersionBytes = sizeof(std::uint32_t);
  return bytes.size() < kMagicBytes + kVersionBytes
             ? 0
             : decode<std::uint32_t>(bytes.substr(kMagicBytes, kVersionBytes));
}

bool has_magic(const std::string& path, std::string_view magic) {
  struct stat status{};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return false;
  std::FILE* file = std::fopen(path.c_str(), "rbe");
  if (file == nullptr) return false;
  std::string start(magic.size(), '\0');
  start.resize(std::fread(start.data(), 1, start.size(), file));
  std::fclose(file);
  return start == magic;
}

}  // namespace vsim::ir::store
