#include "ir/store/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <optional>
#include <utility>

#include "ir/error.h"

namespace vsim::ir::store {
namespace {

constexpr std::size_t kBufferBytes = std::size_t{1} << 17;

std::string failure(std::string_view action, std::string_view path) {
  return fmt::format("error: cannot {} '{}': {}", action, path, std::strerror(errno));
}

/// `name` is what the user knows the file as.
int create(const std::string& path, const std::string& name, int flags) {
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | flags, 0666);
  if (descriptor >= 0) return descriptor;
  if (errno == ENOSPC || errno == EDQUOT) throw RunError(failure("write", name));
  throw InputError(failure("write", name));
}

/// The name to rename a new file to: `path`, or the file that it is a link to. Nothing for a device, a pipe,
/// or a name for an open descriptor such as /dev/stdout, which must all be written in place.
std::optional<std::string> name_to_replace(const std::string& path) {
  namespace fs = std::filesystem;
  constexpr int kMostLinks = 40;
  std::error_code ignored;
  fs::path name = path;
  for (int links = 0; links < kMostLinks; ++links) {
    const fs::file_status status = fs::symlink_status(name, ignored);
    if (!fs::exists(status) || fs::is_regular_file(status)) return name.string();
    const fs::path folder = fs::canonical(fs::absolute(name, ignored).parent_path(), ignored);
    if (!fs::is_symlink(status) || folder.string().starts_with("/proc/")) break;
    name = folder / fs::read_symlink(name, ignored);
  }
  return std::nullopt;
}

void write_parts(OutputFile&& file, std::initializer_list<std::string_view> parts, Durability durability) {
  for (const std::string_view part : parts) file.write(part);
  if (durability == Durability::OnDisk) file.sync();
  file.close();
}

}  // namespace

OutputFile::OutputFile(int descriptor, std::string name)
    : descriptor_(descriptor), name_(std::move(name)), buffer_(kBufferBytes) {}

OutputFile::OutputFile(const std::string& path, std::uint64_t keep)
    : OutputFile(create(path, path, keep == 0 ? O_TRUNC : O_APPEND), path) {
  if (keep == 0) return;
  if (std::cmp_less(::lseek(descriptor_, 0, SEEK_END), keep)) {
    throw InputError(
        fmt::format("error: cannot go on with '{}': it has lost some of its {} bytes", path, keep));
  }
  if (::ftruncate(descriptor_, static_cast<off_t>(keep)) != 0) fail();
  flushed_ = keep;
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void OutputFile::write(std::string_view text) {
  if (text.size() > buffer_.size()) {
    flush();
    write_through(text);
    return;
  }
  used_ += text.copy(reserve(text.size()), text.size());
}

void OutputFile::flush() { write_through({buffer_.data(), std::exchange(used_, 0)}); }

void OutputFile::sync() {
  flush();
  if (::fsync(descriptor_) != 0 && errno != EINVAL) fail();
}

void OutputFile::close() {
  flush();
  if (::close(std::exchange(descriptor_, -1)) != 0) fail();
}

void OutputFile::make_room(std::size_t count) {
  flush();
  if (count > buffer_.size()) buffer_.resize(count);
}

void OutputFile::write_through(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail();
    bytes.remove_prefix(count);
    flushed_ += count;
  }
}

void OutputFile::fail() const { throw RunError(failure("write", name_)); }

void replace_file(const std::string& path, std::initializer_list<std::string_view> parts,
                  Durability durability) {
  const std::optional<std::string> target = name_to_replace(path);
  if (!target) return write_parts(OutputFile(path), parts, durability);
  const std::string draft = fmt::format("{}.{}.tmp", *target, ::getpid());
  try {
    write_parts(OutputFile(create(draft, path, O_TRUNC | O_NOFOLLOW), path), parts, durability);
    if (std::rename(draft.c_str(), target->c_str()) != 0) throw RunError(failure("write", path));
  } catch (...) {
    ::unlink(draft.c_str());
    throw;
  }
}

void require_writable(const std::string& path) {
  struct stat status{};
  if (::stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode)) {
    errno = EISDIR;
    throw InputError(failure("write", path));
  }
  const std::optional<std::string> target = name_to_replace(path);
  if (!target) return;
  const std::string folder = target->substr(0, target->rfind('/') + 1) + '.';
  if (::access(folder.c_str(), W_OK) != 0) throw InputError(failure("write", path));
}

std::string read_file(const std::string& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"), std::fclose);
  struct stat status{};
  if (!file || ::fstat(::fileno(file.get()), &status) != 0) throw InputError(failure("read", path));
  if (!S_ISREG(status.st_mode)) throw InputError(fmt::format("error: '{}' is not a regular file", path));
  std::string bytes(status.st_size, '\0');
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
  if (std::ferror(file.get()) != 0) throw InputError(failure("read", path));
  return bytes;
}

}  // namespace vsim::ir::store
