#include "frontend/process/temporary_folder.h"

#include <dirent.h>
#include <fmt/core.h>
#include <ftw.h>
#include <unistd.h>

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

void remove_tree(const std::string& path) {
  constexpr int kOpenFolders = 16;
  nftw(path.c_str(), remove_entry, kOpenFolders, FTW_DEPTH | FTW_PHYS);
}

std::string name_prefix() { return fmt::format("vsim-tw-{}-", getpid()); }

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
  path_ = fmt::format("{}/{}XXXXXX", base, name_prefix());
  if (mkdtemp(path_.data()) == nullptr) {
    throw ir::RunError(
        fmt::format("error: cannot make a temporary folder in {}: {}", base, std::strerror(errno)));
  }
}

TemporaryFolder::~TemporaryFolder() { remove_tree(path_); }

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

void remove_temporary_folders() {
  const std::string base = base_folder();
  DIR* listing = opendir(base.c_str());
  if (listing == nullptr) return;
  while (const dirent* item = readdir(listing)) {
    if (std::string_view(item->d_name).starts_with(name_prefix())) remove_tree(base + "/" + item->d_name);
  }
  closedir(listing);
}

}  // namespace vsim::frontend
