#include "frontend/syntax/source_set.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <utility>

#include "frontend/syntax/text_file.h"
#include "ir/error.h"

namespace vsim::frontend {
namespace {

constexpr std::size_t kMaxWarnings = 100;
constexpr std::size_t kExcerptBytes = 160;

std::string_view line_of(std::string_view text, std::uint32_t line) {
  for (; line > 1; --line) {
    const std::size_t end = text.find('\n');
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + 1);
  }
  return text.substr(0, text.find('\n'));
}

/// Control characters from a source file must not reach a terminal.
std::string printable(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(
      result, [](unsigned char c) { return (c < ' ' && c != '\t' && c != '\n') || c == 0x7f; }, '?');
  return result;
}

/// The line, or the part of a long one around the column, with a caret below.
std::string excerpt(std::string_view line, ir::Location location) {
  const std::size_t column = std::min<std::size_t>(std::max(location.column, 1U) - 1, line.size());
  const std::size_t first = column < kExcerptBytes ? 0 : column - kExcerptBytes / 2;
  std::string indent;
  for (const char c : line.substr(first, column - first)) {
    const bool continues_character = (static_cast<unsigned char>(c) & 0xc0) == 0x80;
    if (!continues_character) indent += c == '\t' ? '\t' : ' ';
  }
  return fmt::format("\n{:5} | {}\n{:{}} | {}^", location.line, line.substr(first, kExcerptBytes), "",
                     std::max<std::size_t>(5, std::to_string(location.line).size()), indent);
}

}  // namespace

SourceSet::SourceSet()
    : SourceSet([](std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }) {}

SourceSet::SourceSet(WarningSink sink) : sink_(std::move(sink)) {}

std::uint32_t SourceSet::load(const std::string& path, ir::Location wanted_at) {
  const auto known =
      std::ranges::find_if(files_, [&](const File& file) { return file.on_disk && file.name == path; });
  if (known != files_.end()) return static_cast<std::uint32_t>(known - files_.begin());
  try {
    files_.push_back({path, read_text_file(path), true});
  } catch (const ir::InputError& failure) {
    error(wanted_at, std::string_view(failure.what()).substr(std::string_view("error: ").size()));
  }
  return static_cast<std::uint32_t>(files_.size() - 1);
}

std::uint32_t SourceSet::add(std::string name, std::string text) {
  files_.push_back({std::move(name), decode_text(std::move(text))});
  return static_cast<std::uint32_t>(files_.size() - 1);
}

std::vector<std::string> SourceSet::names() const {
  std::vector<std::string> names;
  for (const File& file : files_) names.push_back(file.name);
  return names;
}

std::vector<std::string> SourceSet::files_read() const {
  std::vector<std::string> names;
  for (const File& file : files_) {
    if (file.on_disk) names.push_back(file.name);
  }
  return names;
}

std::string SourceSet::describe(ir::Location location) const {
  return fmt::format("{}:{}:{}", name(location.file), location.line, location.column);
}

std::string SourceSet::format(ir::Location location, std::string_view severity,
                              std::string_view message) const {
  if (location.line == 0 || location.file >= files_.size())
    return printable(fmt::format("{}: {}", severity, message));
  const std::string_view line = line_of(text(location.file), location.line);
  return printable(fmt::format("{}: {}: {}{}", describe(location), severity, message,
                               line.empty() ? "" : excerpt(line, location)));
}

void SourceSet::error(ir::Location location, std::string_view message) const {
  throw ir::InputError(format(location, "error", message));
}

void SourceSet::warn(ir::Location location, std::string_view message) {
  if (warned_.size() > kMaxWarnings) return;
  if (!warned_.insert(fmt::format("{}:{}:{}:{}", location.file, location.line, location.column, message))
           .second)
    return;
  sink_(warned_.size() > kMaxWarnings ? "warning: further warnings are not shown\n"
                                      : format(location, "warning", message) + '\n');
}

}  // namespace vsim::frontend
