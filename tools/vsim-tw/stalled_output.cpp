#include "tools/vsim-tw/stalled_output.h"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <string_view>
#include <system_error>

#include "ir/store/filter_process.h"

namespace vsim::tool {

void bypass_stalled_output(pthread_t printer) {
  const char* rank = std::getenv("OMPI_COMM_WORLD_RANK");
  const bool is_file = ::lseek(STDOUT_FILENO, 0, SEEK_CUR) >= 0;
  if (rank == nullptr || std::string_view(rank) != "0" || is_file) return;
  try {
    constexpr int kLargestPipe = 1 << 20;
    const int relay = start_filter({"cat"}, ir::store::FilterOutput::Shared).input;
    ::fcntl(relay, F_SETPIPE_SZ, kLargestPipe);
    ::dup2(relay, STDOUT_FILENO);
    ::close(relay);
    // A write that is waiting starts again, now into the pipe.
    ::pthread_kill(printer, SIGPIPE);
  } catch (const std::system_error&) {
    // The run still ends in order if it has little to print.
  }
}

}  // namespace vsim::tool
