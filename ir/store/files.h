// Reading and writing files so that no failure goes unnoticed.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace vsim::ir::store {

/// A buffered file. Failing to open it throws `InputError`, and failing to write it `RunError`.
class OutputFile {
 public:
  /// Keeps the first `keep` bytes of the file, which must then have as many, and writes after them.
  explicit OutputFile(const std::string& path, std::uint64_t keep = 0);
  /// Takes over an open descriptor; `name` is for messages.
  OutputFile(int descriptor, std::string name);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Drops what was not flushed.
  ~OutputFile();

  void write(std::string_view text);
  /// Room for `count` bytes. Fill some, and pass their end to `advance`.
  char* reserve(std::size_t count) {
    if (used_ + count > buffer_.size()) [[unlikely]]
      make_room(count);
    return buffer_.data() + used_;
  }
  void advance(const char* end) { used_ = end - buffer_.data(); }

  std::uint64_t size() const { return flushed_ + used_; }
  void flush();
  /// Waits until the contents are on the disk.
  void sync();
  void close();

 private:
  void make_room(std::size_t count);
  void write_through(std::string_view bytes);
  [[noreturn]] void fail() const;

  int descriptor_;
  std::string name_;
  std::vector<char> buffer_;
  std::size_t used_ = 0;
  std::uint64_t flushed_ = 0;
};

enum class Durability { Cached, OnDisk };

/// Gives `path` the parts as its contents, all at once or not at all.
void replace_file(const std::string& path, std::initializer_list<std::string_view> parts,
                  Durability durability = Durability::Cached);

/// Throws `InputError` unless `replace_file` could create `path`: a long run should not find out at its end.
void require_writable(const std::string& path);

/// The bytes of a file. Throws `InputError`.
std::string read_file(const std::string& path);

}  // namespace vsim::ir::store
