#include "tools/vsim-tw/progress_line.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>

#include "tools/vsim-tw/run_record.h"

namespace vsim::tool {

bool ProgressLine::is_possible() {
  const char* terminal = std::getenv("TERM");
  return ::isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

ProgressLine::~ProgressLine() {
  for (const Sharer& sharer : sharers_) std::fclose(sharer.stream);
}

std::FILE* ProgressLine::share_terminal(std::FILE* stream) {
  if (::isatty(::fileno(stream)) == 0) return stream;
  const auto write = [](void* cookie, const char* text, std::size_t size) -> ssize_t {
    const Sharer& sharer = *static_cast<Sharer*>(cookie);
    if (size == 0) return 0;
    sharer.line.clear();
    sharer.line.in_mid_line_ = text[size - 1] != '\n';
    const std::size_t written = std::fwrite(text, 1, size, sharer.target);
    return std::fflush(sharer.target) == 0 ? static_cast<ssize_t>(written) : 0;
  };
  Sharer& sharer = sharers_.emplace_back(Sharer{*this, stream});
  sharer.stream = ::fopencookie(&sharer, "w", {.write = write});
  if (sharer.stream == nullptr) throw std::bad_alloc();
  std::setvbuf(sharer.stream, nullptr, _IOLBF, BUFSIZ);
  return sharer.stream;
}

void ProgressLine::show(const runtime::Progress& progress) {
  constexpr double kQuietSeconds = 0.5;
  if (progress.seconds < kQuietSeconds || in_mid_line_) return;
  const auto tick = static_cast<double>(progress.committed.tick);
  const auto events = static_cast<double>(progress.events_committed);
  const std::string share =
      end_ == 0 ? "" : fmt::format(" ({:.0f}%)", 100 * tick / static_cast<double>(end_));
  const std::string text = fmt::format("\rvsim-tw: at {}{}, {} events, {}/s\x1b[K",
                                       format_time(progress.committed.tick, precision_), share,
                                       format_count(events), format_count(events / progress.seconds));
  std::fputs(text.c_str(), stderr);
  shown_ = true;
}

void ProgressLine::clear() {
  if (std::exchange(shown_, false)) std::fputs("\r\x1b[K", stderr);
}

}  // namespace vsim::tool
