// The files that a design has open, by Verilog's two kinds of descriptor. With bit 31 set, the other bits
// number one file. Without it, each bit is an output channel, and bit 0 is standard output.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/behaviour/serialize.h"

namespace vsim::runtime::behaviour {

struct CloseFile {
  void operator()(std::FILE* stream) const { std::fclose(stream); }
};
using OwnedFile = std::unique_ptr<std::FILE, CloseFile>;

/// Whatever writes throws `ir::RunError` if it fails.
class FileTable {
 public:
  static constexpr std::uint32_t kStandardOutput = 1;

  FileTable(std::FILE* output, std::FILE* errors);

  /// These two return a descriptor, or 0 with `errno` set. `mode` is as for `fopen`.
  std::uint32_t open(const std::string& name, const std::string& mode);
  std::uint32_t open_channel(const std::string& name);
  bool is_open(std::uint32_t descriptor) const;
  /// Null unless the descriptor numbers one open file.
  std::FILE* stream(std::uint32_t descriptor) const;

  // These three need `is_open`.
  void write(std::uint32_t descriptor, std::string_view text);
  void flush(std::uint32_t descriptor);
  void close(std::uint32_t descriptor);
  void flush_all() const;
  /// Writes to standard error, after all that was printed before.
  void diagnose(std::string_view text);

  /// Loading opens the files again, and cuts off what was written to them after the save.
  static void transfer(auto& self, auto& archive) { self.transfer_with(archive); }

 private:
  struct File {
    std::FILE* stream = nullptr;
    OwnedFile owner;  ///< Unset for a standard stream.
    std::string name;
    std::string mode;

    bool is_writable() const { return mode.find_first_of("wa+") != std::string::npos; }
    void write(std::string_view text) const;
    void flush() const;
    [[noreturn]] void fail() const;
    void save(Saver& saver) const;
    void load(Loader& loader);
  };

  static bool open_into(File& file, const std::string& name, const std::string& mode);
  template <class Visit>
  void for_each(std::uint32_t descriptor, const Visit& visit);
  void transfer_with(Saver& saver) const;
  void transfer_with(Loader& loader);

  std::vector<File> files_;
  std::vector<File> channels_;
  std::uint32_t open_channels_ = kStandardOutput;
};

}  // namespace vsim::runtime::behaviour
