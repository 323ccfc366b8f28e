// Results kept between runs, found by the content they were made from.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace vsim::ir {

/// 32 hexadecimal digits that stand for these byte strings, boundaries included.
std::string content_key(std::initializer_list<std::string_view> parts);

/// A folder of checksummed entries that only its owner can write. Any number of threads and processes may use
/// it at once. It never fails: what is missing, damaged or cannot be written is a miss.
class DiskCache {
 public:
  static constexpr std::uint64_t kDefaultLimit = std::uint64_t{1} << 30;

  /// A cache that keeps nothing, for `--no-cache`.
  DiskCache() = default;
  /// Once the entries exceed `limit` bytes, those used least recently go.
  explicit DiskCache(std::string folder, std::uint64_t limit = kDefaultLimit);

  /// In `$VSIM_CACHE_DIR`, `$XDG_CACHE_HOME/vsim-tw` or `~/.cache/vsim-tw`; `$VSIM_CACHE_MB` sets the limit.
  static DiskCache of_user();

  bool enabled() const { return !folder_.empty(); }

  /// `key` comes from `content_key`. Its parts should name the kind of entry and the version of its maker.
  std::optional<std::string> load(const std::string& key) const;
  void store(const std::string& key, std::string_view bytes) const;

 private:
  bool is_private() const;
  void evict() const;

  std::string folder_;
  std::uint64_t limit_ = kDefaultLimit;
};

}  // namespace vsim::ir
