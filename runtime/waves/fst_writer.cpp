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
#include <stdexcept>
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

void await_converter(pid_t converter, const std::string& path, const Sampler& sampler) {
  int status = 0;
  while (::waitpid(converter, &status, 0) < 0 && errno == EINTR) continue;
  // Without any signals, vcd2fst never completes the file.
  if (status != 0 || (!sampler.selection().probes.empty() && !is_whole_fst(path)))
    throw ir::RunError(fmt::format("error: vcd2fst could not write '{}'; is the disk full?", path));
}

/// Converts as it goes.
class FstWriter final : public VcdWriter {
 public:
  FstWriter(const Sampler& sampler, int precision, const std::string& path, FilterProcess converter)
      : VcdWriter(sampler, precision, std::make_unique<ir::store::OutputFile>(converter.input, path)),
        path_(path),
        converter_(converter.id) {}

  WriterState save() override { throw std::logic_error("this FST writer cannot go on after a checkpoint"); }

  void close(ir::Tick end) override {
    VcdWriter::close(end);
    await_converter(converter_, path_, sampler());
  }

 private:
  std::string path_;
  pid_t converter_;
};

/// An FST file can be neither cut back nor continued, so this one keeps the text and converts it at the end.
class ResumableFstWriter final : public VcdWriter {
 public:
  ResumableFstWriter(const Sampler& sampler, int precision, const std::string& path, FilterProcess converter,
                     const WriterState& state)
      : VcdWriter(sampler, precision, path + kTextSuffix, state),
        path_(path),
        converter_(converter.id),
        pipe_(converter.input, path) {}

  void close(ir::Tick end) override {
    VcdWriter::close(end);
    constexpr std::size_t kPiece = 1 << 16;
    std::ifstream text(path_ + kTextSuffix, std::ios::binary);
    while (text) {
      char* const piece = pipe_.reserve(kPiece);
      pipe_.advance(piece + text.read(piece, kPiece).gcount());
    }
    pipe_.close();
    if (!text.eof()) throw ir::RunError(fmt::format("error: cannot read '{}{}'", path_, kTextSuffix));
    await_converter(converter_, path_, sampler());
  }

 private:
  static constexpr const char* kTextSuffix = ".vcd";

  std::string path_;
  pid_t converter_;
  ir::store::OutputFile pipe_;
};

}  // namespace

std::unique_ptr<VcdWriter> make_fst_writer(const Sampler& sampler, int precision, const std::string& path,
                                           bool resumable, const WriterState& state) {
  const FilterProcess converter = start_converter(path);
  if (resumable) return std::make_unique<ResumableFstWriter>(sampler, precision, path, converter, state);
  return std::make_unique<FstWriter>(sampler, precision, path, converter);
}

}  // namespace vsim::runtime::waves
