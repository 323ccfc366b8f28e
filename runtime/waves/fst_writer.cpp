#include "runtime/waves/fst_writer.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <system_error>
#include <utility>

#include "ir/error.h"
#include "ir/store/filter_process.h"

namespace vsim::runtime::waves {
namespace {

using ir::store::FilterProcess;

/// vcd2fst deletes whatever its output path names, so it must never be given a device, a pipe or a link.
std::string replaceable_target(const std::string& path) {
  struct stat status{};
  if (::stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode)) {
    throw ir::InputError(fmt::format("error: cannot write '{}': FST needs a regular file", path));
  }
  ir::store::OutputFile(path).close();
  std::array<char, PATH_MAX> target{};
  if (::realpath(path.c_str(), target.data()) == nullptr) {
    throw ir::InputError(fmt::format("error: cannot write '{}': {}", path, std::strerror(errno)));
  }
  return target.data();
}

FilterProcess start_converter(const std::string& path) {
  try {
    return start_filter({"vcd2fst", "--vcdname=-", "--fstname=" + replaceable_target(path)},
                        ir::store::FilterOutput::Dropped);
  } catch (const std::system_error& error) {
    throw ir::InputError(
        fmt::format("error: writing '{}' needs vcd2fst, from the package gtkwave: {}", path, error.what()));
  }
}

/// vcd2fst does not check its own writes. An FST file is a chain of blocks, each a type byte and a big-endian
/// length that counts itself, and the hierarchy is written last.
bool is_whole_fst(const std::string& path) {
  constexpr std::array kHierarchyTypes{4, 6, 7};
  constexpr int kUnfinishedType = 255;
  constexpr int kLengthBytes = 8;
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  const std::streamoff size = file.tellg();
  int type = kUnfinishedType;
  for (std::streamoff place = 0; place < size;) {
    type = file.seekg(place).get();
    std::uint64_t length = 0;
    for (int byte = 0; byte < kLengthBytes; ++byte) length = length << 8 | (file.get() & 0xff);
    if (!file || type == kUnfinishedType || length < kLengthBytes ||
        std::cmp_greater_equal(length, size - place))
      return false;
    place += 1 + static_cast<std::streamoff>(length);
  }
  return std::ranges::count(kHierarchyTypes, type) != 0;
}

class FstWriter final : public VcdWriter {
 public:
  FstWriter(const Sampler& sampler, int precision, const std::string& path, FilterProcess converter)
      : VcdWriter(sampler, precision, std::make_unique<ir::store::OutputFile>(converter.input, path)),
        path_(path),
        converter_(converter.id),
        has_signals_(!sampler.selection().probes.empty()) {}

  WriterState save() override { return {}; }

  void close(ir::Tick end) override {
    VcdWriter::close(end);
    int status = 0;
    while (::waitpid(converter_, &status, 0) < 0 && errno == EINTR) continue;
    if (status != 0 || (has_signals_ && !is_whole_fst(path_)))
      throw ir::RunError(fmt::format("error: vcd2fst could not write '{}'; is the disk full?", path_));
  }

 private:
  std::string path_;
  pid_t converter_;
  bool has_signals_;  ///< Without any, vcd2fst never completes the file.
};

}  // namespace

std::unique_ptr<VcdWriter> make_fst_writer(const Sampler& sampler, int precision, const std::string& path) {
  return std::make_unique<FstWriter>(sampler, precision, path, start_converter(path));
}

}  // namespace vsim::runtime::waves
