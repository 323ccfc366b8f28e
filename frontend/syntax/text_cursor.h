// Character-level reading, for the preprocessor and the small hand-written readers.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace vsim::frontend {

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
constexpr bool is_name_start(char c) { return (to_lower(c) >= 'a' && to_lower(c) <= 'z') || c == '_'; }
constexpr bool is_name_character(char c) { return is_name_start(c) || is_digit(c) || c == '$'; }

inline std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = to_lower(c);
  return lower;
}

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// A position in a text. Each `take` moves past what it returns.
struct TextCursor {
  std::string_view text;
  std::size_t offset = 0;

  [[nodiscard]] bool at_end() const { return offset >= text.size(); }
  /// '\0' past the end.
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return offset + ahead < text.size() ? text[offset + ahead] : '\0';
  }
  [[nodiscard]] bool looks_at(std::string_view word) const { return text.substr(offset).starts_with(word); }

  std::string_view take(std::size_t count) {
    const std::string_view taken = text.substr(offset, count);
    offset += taken.size();
    return taken;
  }
  bool accept(std::string_view word) {
    if (!looks_at(word)) return false;
    offset += word.size();
    return true;
  }
  template <typename Predicate>
  std::string_view take_while(Predicate predicate) {
    const std::size_t first = offset;
    while (!at_end() && predicate(text[offset])) ++offset;
    return text.substr(first, offset - first);
  }
  /// Up to `end`, or all the rest.
  std::string_view take_until(std::string_view end) {
    return take(std::min(text.find(end, offset), text.size()) - offset);
  }
  std::string_view take_word() {
    return take_while([](char c) { return !is_space(c); });
  }
  /// Empty if no identifier starts here.
  std::string_view take_name() {
    return is_name_start(peek()) ? take_while(is_name_character) : std::string_view();
  }
  /// From an opening quote to the closing one, or if there is none to the end of the line.
  std::string_view take_string() {
    std::size_t size = 1;
    while (offset + size < text.size() && peek(size) != '"' && peek(size) != '\n')
      size += peek(size) == '\\' ? 2 : 1;
    return take(peek(size) == '"' ? size + 1 : size);
  }

  /// Skips a `//` comment up to its line end, or a closed `/* */` comment.
  bool skip_comment() {
    if (peek() != '/') return false;
    if (peek(1) == '/') return !take_until("\n").empty();
    const std::size_t end = peek(1) == '*' ? text.find("*/", offset + 2) : std::string_view::npos;
    if (end == std::string_view::npos) return false;
    offset = end + 2;
    return true;
  }
  void skip_blanks() {
    take_while([](char c) { return c != '\n' && is_space(c); });
  }
  void skip_space_and_comments() {
    do take_while(is_space);
    while (skip_comment());
  }
};

}  // namespace vsim::frontend
