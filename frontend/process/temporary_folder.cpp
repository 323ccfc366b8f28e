#include "frontend/process/temporary_folder.h"

#include <fmt/core.h>
#include <ftw.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "ir/error.h"

namespace vsim::frontend {
namespace {

int remove_entry(const char* path, const struct stat*, int, FTW*) {
  std::remove(path);
  return 0;
}

/// `$TMPDIR` as an absolute path, or `/tmp` where it names nothing.
std::string base_folder() {
  const char* name = std::getenv("TMPDIR");
  const std::unique_ptr<char, decltype(&std::free)> path(name != nullptr ? realpath(name, nullptr) : nullptr,
                                                         std::free);
  return path ? path.get() : "/tmp";
}

}  // namespace

TemporaryFolder::TemporaryFolder() {
  const std::string base = base_folder();
  path_ = base + "/vsim-tw-XXXXXX";
  if (mkdtemp(path_.data()) == nullptr) {
    throw ir::RunError(
        fmt::format("error: cannot make a temporary folder in {}: {}", base, std::strerror(errno)));
  }
}

TemporaryFolder::~TemporaryFolder() {
  constexpr int kOpenFolders = 16;
  nftw(path_.c_str(), remove_entry, kOpenFolders, FTW_DEPTH | FTW_PHYS);
}

void TemporaryFolder::write(std::string_view name, std::string_view text) const {
  const std::string path = fmt::format("{}/{}", path_, name);
  std::FILE* file = std::fopen(path.c_str(), "we");
  const bool written = file != nullptr && std::fwrite(text.data(), 1, text.size(), file) == text.size();
  if (file == nullptr || std::fclose(file) != 0 || !written) {
    throw ir::RunError(fmt::format("error: cannot write {}: {}", path, std::strerror(errno)));
  }
}

std::optional<std::string> TemporaryFolder::read(std::string_view name) const {
  std::FILE* file = std::fopen(fmt::format("{}/{}", path_, name).c_str(), "re");
  if (file == nullptr) return std::nullopt;
  std::string text;
  std::array<char, 1 << 16> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
    text.append(block.data(), count);
  }
  std::fclose(file);
  return text;
}

}  // namespace vsim::frontend
