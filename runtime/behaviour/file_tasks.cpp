// The system tasks and functions on files.
#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "runtime/behaviour/scanner.h"
#include "runtime/behaviour/system_tasks.h"

namespace vsim::runtime::behaviour {
namespace {

bool is_file_mode(std::string_view mode) {
  constexpr std::string_view kEndings[] = {"", "b", "+", "b+", "+b"};
  return mode.find_first_of("rwa") == 0 && std::ranges::count(kEndings, mode.substr(1)) != 0;
}

std::size_t descriptor_position(ir::SystemCall task) {
  using enum ir::SystemCall;
  return task == Ungetc || task == Fputc || task == Fgets || task == Fread ? 1 : 0;
}

std::int64_t read_line(const Argument& target, std::FILE* stream) {
  std::string line;
  for (int next = 0;
       line.size() < target.type().width / 8 && next != '\n' && (next = getc_unlocked(stream)) != EOF;) {
    line += static_cast<char>(next);
  }
  if (!line.empty()) target.set_text(line);
  return static_cast<std::int64_t>(line.size());
}

}  // namespace

void SystemTasks::file_task(const Call& call) {
  using enum ir::SystemCall;
  switch (call.task()) {
    case ReadMemB: return memory_files_.read_text(call, 1);
    case ReadMemH: return memory_files_.read_text(call, 4);
    case WriteMemB: return memory_files_.write_text(call, 1);
    case WriteMemH: return memory_files_.write_text(call, 4);
    case Fopen: return call.give_integer(open_file(call));
    case Fclose: return files_.close(descriptor(call));
    case Fflush: return call.has(0) ? files_.flush(descriptor(call)) : files_.flush_all();
    case Ferror: return call.give_integer(describe_error(call));
    case Sscanf: return call.give_integer(scan(nullptr, call, time_format_, reporter_));
    default: break;
  }
  const auto number = static_cast<std::uint32_t>(call[descriptor_position(call.task())].integer());
  if (std::FILE* stream = files_.stream(number)) {
    errno = 0;
    call.give_integer(stream_function(call, stream));
    file_error_ = errno;
    return;
  }
  reject_descriptor(call, number);
  call.give_integer(call.task() == Fgets || call.task() == Fread ? 0 : EOF);
}

std::int64_t SystemTasks::stream_function(const Call& call, std::FILE* stream) {
  using enum ir::SystemCall;
  switch (call.task()) {
    case Fgetc: return getc_unlocked(stream);
    case Ftell: return ftello(stream);
    case Feof: return std::feof(stream) != 0 ? 1 : 0;
    case Rewind: return fseeko(stream, 0, SEEK_SET);
    case Fseek: return fseeko(stream, call[1].integer(), static_cast<int>(call[2].integer()));
    case Ungetc: return std::ungetc(static_cast<int>(call[0].integer()), stream) == EOF ? EOF : 0;
    case Fputc: return std::fputc(static_cast<unsigned char>(call[0].integer()), stream) == EOF ? EOF : 0;
    case Fgets: return read_line(call[0], stream);
    case Fread: return memory_files_.read_binary(call, stream);
    default: return scan(stream, call, time_format_, reporter_);
  }
}

std::uint32_t SystemTasks::open_file(const Call& call) {
  if (call.has(1) && !is_file_mode(call[1].text())) {
    reporter_.warn(call, fmt::format("\"{}\" is not a mode", call[1].text()));
    file_error_ = EINVAL;
    return 0;
  }
  if (!call[0].is_known()) {
    reporter_.warn(call, "the file name has unknown bits");
    file_error_ = EINVAL;
    return 0;
  }
  const std::uint32_t opened =
      call.has(1) ? files_.open(call[0].text(), call[1].text()) : files_.open_channel(call[0].text());
  file_error_ = opened == 0 ? errno : 0;
  return opened;
}

std::uint32_t SystemTasks::descriptor(const Call& call) {
  const auto number = static_cast<std::uint32_t>(call[0].integer());
  file_error_ = 0;
  if (files_.is_open(number)) return number;
  reject_descriptor(call, number);
  return 0;
}

void SystemTasks::reject_descriptor(const Call& call, std::uint32_t number) {
  reporter_.warn(call, fmt::format("{:#x} is not the descriptor of an open file", number));
  file_error_ = EBADF;
}

std::int64_t SystemTasks::describe_error(const Call& call) const {
  const auto number = static_cast<std::uint32_t>(call[0].integer());
  // A failed `$fopen` gives 0, and its error is asked for with that.
  const bool is_valid = number == 0 ? file_error_ != 0 : files_.stream(number) != nullptr;
  const int error = is_valid ? file_error_ : EBADF;
  call[1].set_text(error != 0 ? std::strerror(error) : "");
  return error;
}

}  // namespace vsim::runtime::behaviour
