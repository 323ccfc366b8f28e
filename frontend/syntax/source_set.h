#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "ir/location.h"

namespace vsim::frontend {

/// The texts that locations point into, and the diagnostics that quote them:
///
///     top.v:3:12: error: unknown module 'adder'
///         3 |   adder u0(a, b);
///           |   ^
class SourceSet {
 public:
  /// Receives each finished warning, which ends in a newline.
  using WarningSink = std::function<void(std::string_view)>;

  /// Warnings go to standard error.
  SourceSet();
  explicit SourceSet(WarningSink sink);

  /// Reads a file, once however often it is asked for, and returns its index. If it cannot be read, the
  /// error is placed at `wanted_at`.
  std::uint32_t load(const std::string& path, ir::Location wanted_at = {});
  /// Adds a text that is not a file on disk.
  std::uint32_t add(std::string name, std::string text);

  /// Stays valid as long as the set. It is UTF-8 or Latin-1 with `\n` line ends.
  [[nodiscard]] std::string_view text(std::uint32_t file) const { return files_[file].text; }
  [[nodiscard]] const std::string& name(std::uint32_t file) const { return files_[file].name; }
  /// Indexed by `Location::file`.
  [[nodiscard]] std::vector<std::string> names() const;
  /// Every file read from disk, for cache keys and make dependencies.
  [[nodiscard]] std::vector<std::string> files_read() const;

  /// `file:line:column`.
  [[nodiscard]] std::string describe(ir::Location location) const;
  /// The whole diagnostic without a final newline; `severity` is "error", "warning" or "note".
  [[nodiscard]] std::string format(ir::Location location, std::string_view severity,
                                   std::string_view message) const;
  /// Throws ir::InputError.
  [[noreturn]] void error(ir::Location location, std::string_view message) const;
  /// The same warning at the same place is given once, and a flood is cut short.
  void warn(ir::Location location, std::string_view message);

 private:
  struct File {
    std::string name;
    std::string text;
    bool on_disk = false;
  };

  std::deque<File> files_;
  WarningSink sink_;
  std::unordered_set<std::string> warned_;
};

}  // namespace vsim::frontend
