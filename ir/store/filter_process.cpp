#include "ir/store/filter_process.h"

#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

namespace vsim::ir::store {

FilterProcess start_filter(std::vector<std::string> command, FilterOutput output) {
  std::vector<char*> arguments(command.size() + 1);
  for (std::size_t word = 0; word < command.size(); ++word) arguments[word] = command[word].data();
  std::array<int, 2> pipe{};
  if (::pipe2(pipe.data(), O_CLOEXEC) != 0) throw std::system_error(errno, std::generic_category());
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, pipe[0], STDIN_FILENO);
  if (output == FilterOutput::Dropped)
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);

  FilterProcess filter{.input = pipe[1]};
  const int failure = posix_spawnp(&filter.id, arguments[0], &files, &attributes, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  posix_spawnattr_destroy(&attributes);
  ::close(pipe[0]);
  if (failure == 0) return filter;
  ::close(pipe[1]);
  throw std::system_error(failure, std::generic_category());
}

}  // namespace vsim::ir::store
