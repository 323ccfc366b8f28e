#include "runtime/behaviour/file_table.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <cstring>

#include "ir/error.h"

namespace vsim::runtime::behaviour {
namespace {

constexpr std::uint32_t kOneFile = 0x8000'0000;
constexpr std::size_t kChannels = 31;
constexpr std::size_t kErrorFile = 2;

}  // namespace

void FileTable::File::write(std::string_view text) const {
  if (is_writable() && fwrite_unlocked(text.data(), 1, text.size(), stream) != text.size()) fail();
}

void FileTable::File::flush() const {
  if (stream != nullptr && is_writable() && std::fflush(stream) != 0) fail();
}

void FileTable::File::fail() const {
  throw ir::RunError(fmt::format("error: cannot write to {}: {}", name, std::strerror(errno)));
}

FileTable::FileTable(std::FILE* output, std::FILE* errors) : channels_(kChannels) {
  files_.push_back({stdin, nullptr, "standard input", "r"});
  files_.push_back({output, nullptr, "standard output", "w"});
  files_.push_back({errors, nullptr, "standard error", "w"});
  channels_[0] = {output, nullptr, "standard output", "w"};
}

bool FileTable::open_into(File& file, const std::string& name, const std::string& mode) {
  OwnedFile opened(std::fopen(name.c_str(), mode.c_str()));
  if (opened) file = {opened.get(), std::move(opened), name, mode};
  return file.stream != nullptr;
}

std::uint32_t FileTable::open(const std::string& name, const std::string& mode) {
  const auto number =
      static_cast<std::uint32_t>(std::ranges::find(files_, nullptr, &File::stream) - files_.begin());
  if (number == files_.size()) files_.emplace_back();
  return open_into(files_[number], name, mode) ? kOneFile | number : 0;
}

std::uint32_t FileTable::open_channel(const std::string& name) {
  const std::size_t channel = std::countr_one(open_channels_);
  if (channel == kChannels) errno = EMFILE;
  if (channel == kChannels || !open_into(channels_[channel], name, "w")) return 0;
  open_channels_ |= 1U << channel;
  return 1U << channel;
}

bool FileTable::is_open(std::uint32_t descriptor) const {
  return (descriptor & ~open_channels_) == 0 || stream(descriptor) != nullptr;
}

std::FILE* FileTable::stream(std::uint32_t descriptor) const {
  const std::uint32_t number = descriptor ^ kOneFile;
  return number < files_.size() ? files_[number].stream : nullptr;
}

template <class Visit>
void FileTable::for_each(std::uint32_t descriptor, const Visit& visit) {
  if ((descriptor & kOneFile) != 0) return visit(files_[descriptor ^ kOneFile]);
  for (; descriptor != 0; descriptor &= descriptor - 1) visit(channels_[std::countr_zero(descriptor)]);
}

void FileTable::write(std::uint32_t descriptor, std::string_view text) {
  if (descriptor == (kOneFile | kErrorFile)) return diagnose(text);
  for_each(descriptor, [&](const File& file) { file.write(text); });
}

void FileTable::flush(std::uint32_t descriptor) {
  for_each(descriptor, [](const File& file) { file.flush(); });
}

void FileTable::close(std::uint32_t descriptor) {
  for_each(descriptor, [](File& file) {
    file.flush();
    if (file.owner) file = {};
  });
  if ((descriptor & kOneFile) == 0) open_channels_ &= ~descriptor | kStandardOutput;
}

void FileTable::flush_all() const {
  for (const File& file : files_) file.flush();
  for (const File& file : channels_) file.flush();
}

void FileTable::diagnose(std::string_view text) {
  flush(kStandardOutput);
  std::fwrite(text.data(), 1, text.size(), files_[kErrorFile].stream);
}

void FileTable::File::save(Saver& saver) const {
  saver(owner != nullptr);
  if (!owner) return;
  struct stat status{};
  fstat(fileno(stream), &status);
  saver(name, mode, std::int64_t{ftello(stream)}, std::int64_t{status.st_size}, std::feof(stream) != 0);
}

void FileTable::File::load(Loader& loader) {
  if (!loader.reader.get<bool>()) return;
  std::int64_t position = 0;
  std::int64_t size = 0;
  bool is_at_end = false;
  loader(name, mode, position, size, is_at_end);
  owner.reset(std::fopen(name.c_str(), mode.starts_with('w') ? "r+" : mode.c_str()));
  stream = owner.get();
  struct stat status{};
  if (!owner || fstat(fileno(stream), &status) != 0 || status.st_size < size) {
    throw ir::InputError(
        fmt::format("error: {}, which was open at the checkpoint, is missing or shorter", name));
  }
  if (is_writable() && S_ISREG(status.st_mode) && ftruncate(fileno(stream), size) != 0) fail();
  fseeko(stream, position, SEEK_SET);
  if (is_at_end) std::ungetc(std::fgetc(stream), stream);
}

void FileTable::transfer_with(Saver& saver) const {
  flush_all();
  saver(open_channels_, files_.size());
  for (const File& file : files_) file.save(saver);
  for (const File& file : channels_) file.save(saver);
}

void FileTable::transfer_with(Loader& loader) {
  loader(open_channels_);
  files_.resize(loader.reader.get<std::size_t>());
  for (File& file : files_) file.load(loader);
  for (File& file : channels_) file.load(loader);
}

}  // namespace vsim::runtime::behaviour
