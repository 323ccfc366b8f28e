#include "runtime/waves/fst_writer.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <cstring>

#include "ir/error.h"

namespace vsim::runtime::waves {
namespace {

struct Converter {
  pid_t process = 0;
  int input = -1;
};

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

/// It has a process group of its own, so that it outlasts a Ctrl-C and completes the file. It ends when its
/// input does, however this process ends.
Converter start_converter(const std::string& path) {
  const std::string target = replaceable_target(path);
  std::array<int, 2> pipe{};
  if (::pipe2(pipe.data(), O_CLOEXEC) != 0)
    throw ir::RunError(fmt::format("error: no pipe: {}", std::strerror(errno)));
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, pipe[0], STDIN_FILENO);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

  std::array<std::string, 3> words{"vcd2fst", "--vcdname=-", "--fstname=" + target};
  const std::array<char*, 4> arguments{words[0].data(), words[1].data(), words[2].data(), nullptr};
  Converter converter{.input = pipe[1]};
  const int failure =
      posix_spawnp(&converter.process, arguments[0], &files, &attributes, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  posix_spawnattr_destroy(&attributes);
  ::close(pipe[0]);
  if (failure == 0) return converter;
  ::close(pipe[1]);
  throw ir::InputError(fmt::format("error: writing '{}' needs vcd2fst, from the package gtkwave: {}", path,
                                   std::strerror(failure)));
}

class FstWriter final : public VcdWriter {
 public:
  FstWriter(const Sampler& sampler, int precision, const std::string& path, Converter converter)
      : VcdWriter(sampler, precision, std::make_unique<ir::store::OutputFile>(converter.input, path)),
        path_(path),
        converter_(converter.process) {}

  WriterState save() override { return {}; }

  void close(ir::Tick end) override {
    VcdWriter::close(end);
    int status = 0;
    while (::waitpid(converter_, &status, 0) < 0 && errno == EINTR) continue;
    // vcd2fst does not check its own writes.
    struct stat file{};
    if (status != 0 || ::stat(path_.c_str(), &file) != 0 || file.st_size == 0) {
      throw ir::RunError(fmt::format("error: vcd2fst could not write '{}'", path_));
    }
  }

 private:
  std::string path_;
  pid_t converter_;
};

}  // namespace

std::unique_ptr<VcdWriter> make_fst_writer(const Sampler& sampler, int precision, const std::string& path) {
  return std::make_unique<FstWriter>(sampler, precision, path, start_converter(path));
}

}  // namespace vsim::runtime::waves
