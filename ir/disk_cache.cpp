#include "ir/disk_cache.h"

#include <dirent.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <vector>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace vsim::ir {
namespace {

constexpr std::size_t kKeyLength = 32;
/// Eviction deletes only files with this in their name, whatever else the folder holds.
constexpr std::string_view kSuffix = ".vsim-cache";
/// The folder is measured about this many times while entries of the size limit are written.
constexpr std::uint64_t kSweepsPerLimit = 32;

std::string path_of(const std::string& folder, const std::string& key) {
  return fmt::format("{}/{}{}", folder, key, kSuffix);
}

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

void make_folders(const std::string& path) {
  for (std::size_t end = 0; end != std::string::npos;) {
    end = path.find('/', end + 1);
    mkdir(path.substr(0, end).c_str(), S_IRWXU);
  }
}

bool read_all(int file, char* bytes, std::size_t size) {
  while (size != 0) {
    const ssize_t count = read(file, bytes, size);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return false;
    bytes += count;
    size -= count;
  }
  return true;
}

bool write_all(int file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(file, bytes.data(), bytes.size());
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return false;
    bytes.remove_prefix(count);
  }
  return true;
}

/// An entry is the checksum of its key and bytes, then the bytes.
std::optional<std::string> read_entry(int file, const std::string& key) {
  struct stat status{};
  if (fstat(file, &status) != 0 || !S_ISREG(status.st_mode) || status.st_uid != geteuid() ||
      static_cast<std::size_t>(status.st_size) < kKeyLength) {
    return std::nullopt;
  }
  std::string checksum(kKeyLength, '\0');
  std::string bytes(status.st_size - kKeyLength, '\0');
  if (!read_all(file, checksum.data(), kKeyLength) || !read_all(file, bytes.data(), bytes.size()) ||
      checksum != content_key({key, bytes})) {
    return std::nullopt;
  }
  return bytes;
}

struct Entry {
  std::pair<time_t, long> used;
  std::uint64_t size;
  std::string path;
};

std::vector<Entry> list_entries(const std::string& folder) {
  std::vector<Entry> entries;
  DIR* listing = opendir(folder.c_str());
  if (listing == nullptr) return entries;
  while (const dirent* item = readdir(listing)) {
    const std::string_view name = item->d_name;
    struct stat status{};
    if (name.find(kSuffix) != kKeyLength || fstatat(dirfd(listing), item->d_name, &status, 0) != 0) continue;
    entries.push_back({{status.st_mtim.tv_sec, status.st_mtim.tv_nsec},
                       static_cast<std::uint64_t>(status.st_size),
                       fmt::format("{}/{}", folder, name)});
  }
  closedir(listing);
  return entries;
}

}  // namespace

std::string content_key(std::initializer_list<std::string_view> parts) {
  std::vector<XXH128_hash_t> hashes;
  for (const std::string_view part : parts) hashes.push_back(XXH3_128bits(part.data(), part.size()));
  const XXH128_hash_t hash = XXH3_128bits(hashes.data(), hashes.size() * sizeof(XXH128_hash_t));
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

DiskCache::DiskCache(std::string folder, std::uint64_t limit) : folder_(std::move(folder)), limit_(limit) {}

DiskCache DiskCache::of_user() {
  const std::uint64_t megabytes = std::strtoull(environment("VSIM_CACHE_MB").c_str(), nullptr, 10);
  const std::uint64_t limit = megabytes != 0 ? megabytes << 20 : kDefaultLimit;
  if (const std::string folder = environment("VSIM_CACHE_DIR"); !folder.empty())
    return DiskCache(folder, limit);
  if (const std::string base = environment("XDG_CACHE_HOME"); base.starts_with('/')) {
    return DiskCache(base + "/vsim-tw", limit);
  }
  const std::string home = environment("HOME");
  return home.empty() ? DiskCache() : DiskCache(home + "/.cache/vsim-tw", limit);
}

// Entries hold machine code, so a folder that someone else could fill is not used.
bool DiskCache::is_private() const {
  struct stat status{};
  return enabled() && stat(folder_.c_str(), &status) == 0 && S_ISDIR(status.st_mode) &&
         status.st_uid == geteuid() && (status.st_mode & S_IWOTH) == 0;
}

std::optional<std::string> DiskCache::load(const std::string& key) const {
  if (!is_private()) return std::nullopt;
  const int file = open(path_of(folder_, key).c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
  if (file < 0) return std::nullopt;
  std::optional<std::string> bytes = read_entry(file, key);
  if (bytes) futimens(file, nullptr);
  close(file);
  return bytes;
}

void DiskCache::store(const std::string& key, std::string_view bytes) const {
  if (!enabled() || bytes.size() > limit_) return;
  make_folders(folder_);
  if (!is_private()) return;
  const std::string path = path_of(folder_, key);
  std::string draft = path + ".XXXXXX";
  const int file = mkostemp(draft.data(), O_CLOEXEC);
  if (file < 0) return;
  const std::string checksum = content_key({key, bytes});
  const bool written = write_all(file, checksum) && write_all(file, bytes);
  if (close(file) != 0 || !written || rename(draft.c_str(), path.c_str()) != 0) unlink(draft.c_str());

  // Listing the folder on every store would be quadratic. The checksum is a fair die that all processes
  // share.
  const std::uint64_t die = XXH3_64bits(checksum.data(), checksum.size());
  if (die % (limit_ / kSweepsPerLimit + 1) <= bytes.size() + kKeyLength) evict();
}

void DiskCache::evict() const {
  std::vector<Entry> entries = list_entries(folder_);
  std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) { return a.used > b.used; });
  std::uint64_t kept = 0;
  for (const Entry& entry : entries) {
    kept += entry.size;
    if (kept > limit_) unlink(entry.path.c_str());
  }
}

}  // namespace vsim::ir
