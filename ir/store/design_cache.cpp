#include "ir/store/design_cache.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <tuple>

#include "ir/error.h"
#include "ir/store/archive.h"
#include "ir/store/design_file.h"
#include "ir/store/files.h"

namespace vsim::ir::store {
namespace {

/// An entry is this, then the design.
struct Manifest {
  std::vector<std::string> files_read;
  std::string contents;  ///< `contents_key` of those.
  std::vector<std::string> absent_files;
  std::string warnings;
};

std::optional<std::string> contents_key(const std::vector<std::string>& paths) {
  std::string keys;
  for (const std::string& path : paths) {
    // Opening a pipe could wait for a writer, or use up what it wrote.
    struct stat status{};
    if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
    try {
      keys += content_key({read_file(path)});
    } catch (const InputError&) {
      return std::nullopt;
    }
  }
  return content_key({keys});
}

bool changed_since(const std::string& path, std::timespec time) {
  struct stat status{};
  return ::stat(path.c_str(), &status) != 0 ||
         std::tie(status.st_ctim.tv_sec, status.st_ctim.tv_nsec) > std::tie(time.tv_sec, time.tv_nsec);
}

std::string working_folder() {
  char path[PATH_MAX];
  return ::getcwd(path, sizeof path) != nullptr ? path : "";
}

/// Tells one build of the running program from another.
std::string program_identity() {
  struct stat status{};
  ::stat("/proc/self/exe", &status);
  return fmt::format("{} {} {}.{}", status.st_ino, status.st_size, status.st_mtim.tv_sec,
                     status.st_mtim.tv_nsec);
}

}  // namespace

DesignCache::DesignCache(DiskCache disk, std::string_view request)
    : disk_(std::move(disk)), key_(content_key({"design", program_identity(), working_folder(), request})) {
  ::clock_gettime(CLOCK_REALTIME, &start_);
}

std::optional<Compiled> DesignCache::load() const {
  const std::optional<std::string> entry = disk_.load(key_);
  if (!entry) return std::nullopt;
  std::string_view bytes = *entry;
  Manifest manifest;
  decode_from(bytes, manifest);
  const auto exists = [](const std::string& path) { return ::access(path.c_str(), F_OK) == 0; };
  if (std::ranges::any_of(manifest.absent_files, exists)) return std::nullopt;
  if (contents_key(manifest.files_read) != manifest.contents) return std::nullopt;
  return Compiled{decode_design(bytes), std::move(manifest.files_read), std::move(manifest.absent_files),
                  std::move(manifest.warnings)};
}

void DesignCache::store(const Compiled& compiled) const {
  if (!disk_.enabled()) return;
  const std::optional<std::string> contents = contents_key(compiled.files_read);
  const auto changed = [&](const std::string& path) { return changed_since(path, start_); };
  if (!contents || std::ranges::any_of(compiled.files_read, changed)) return;
  std::string entry = encode_design(compiled.design);
  entry.insert(0, encode(Manifest{compiled.files_read, *contents, compiled.absent_files, compiled.warnings}));
  disk_.store(key_, entry);
}

}  // namespace vsim::ir::store
