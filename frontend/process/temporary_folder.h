#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vsim::frontend {

/// A new folder under `$TMPDIR` that only the user can enter. It and its contents go with this object.
class TemporaryFolder {
 public:
  /// Throws `ir::RunError` when no folder can be made.
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  /// Absolute.
  const std::string& path() const { return path_; }

  /// Throws `ir::RunError` when the file cannot be written.
  void write(std::string_view name, std::string_view text) const;
  /// Nothing when there is no such file.
  std::optional<std::string> read(std::string_view name) const;

 private:
  std::string path_;
};

/// Removes every `TemporaryFolder` of this process, for when it is about to exit without unwinding.
void remove_temporary_folders();

}  // namespace vsim::frontend
