#include "frontend/sdf/scanner.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <utility>

#include "frontend/sdf/condition.h"

namespace vsim::frontend::sdf {
namespace {

bool ends_word(char c) { return is_space(c) || c == '(' || c == ')'; }

/// Reads `[3]` or `[3:0]`, or nothing.
std::optional<Port::Bits> take_bits(TextCursor& cursor) {
  TextCursor ahead = cursor;
  const auto take_index = [&](std::int32_t& index) {
    const std::string_view digits = ahead.take_while([](char c) { return is_digit(c) || c == '-'; });
    return std::from_chars(digits.data(), digits.data() + digits.size(), index).ec == std::errc();
  };
  Port::Bits bits{};
  if (!ahead.accept("[") || !take_index(bits.left)) return {};
  bits.right = bits.left;
  if ((ahead.accept(":") && !take_index(bits.right)) || !ahead.accept("]")) return {};
  cursor = ahead;
  return bits;
}

}  // namespace

char Scanner::next() {
  cursor_.skip_space_and_comments();
  return cursor_.peek();
}

ir::Location Scanner::here() {
  next();
  // The end of the file is shown at the end of its last line.
  return lines_.advance(cursor_.text,
                        std::min(cursor_.offset, cursor_.text.empty() ? 0 : cursor_.text.size() - 1));
}

void Scanner::error(std::string_view message) {
  sources_.error(here(), at_end() ? fmt::format("{}, but the file ends", message) : std::string(message));
}

void Scanner::expect(char sign) {
  if (next() != sign) error(fmt::format("expected '{}'", sign));
  cursor_.take(1);
}

std::string Scanner::peek_keyword() {
  if (next() != '(') return "";
  TextCursor ahead{cursor_.text, cursor_.offset + 1};
  ahead.skip_space_and_comments();
  return to_lower(ahead.take_while(is_name_character));
}

std::string Scanner::open() {
  expect('(');
  if (!is_name_character(next())) error("expected a keyword");
  return to_lower(cursor_.take_while(is_name_character));
}

bool Scanner::accept_open(std::string_view keyword) { return peek_keyword() == keyword && !open().empty(); }

/// Moves past a word, a string, or a `(` with all up to its `)`.
void Scanner::skip_piece(TextCursor& cursor) {
  std::size_t depth = 0;
  do {
    cursor.skip_space_and_comments();
    if (cursor.at_end()) error("a ')' is missing for this entry");
    if (cursor.peek() == '"') {
      cursor.take_string();
    } else if (cursor.accept("(")) {
      ++depth;
    } else if (cursor.accept(")")) {
      --depth;
    } else {
      while (!cursor.at_end() && !ends_word(cursor.peek())) cursor.take(cursor.peek() == '\\' ? 2 : 1);
    }
  } while (depth > 0);
}

void Scanner::skip_entry() {
  while (next() != ')') skip_piece(cursor_);
  expect(')');
}

std::string Scanner::read_text() {
  if (next() != '"') return std::string(cursor_.take_while([](char c) { return !ends_word(c); }));
  TextCursor ahead = cursor_;
  const std::string_view quoted = ahead.take_string();
  if (quoted.size() < 2 || !quoted.ends_with('"')) error("this string is not closed on its line");
  cursor_ = ahead;
  return std::string(quoted.substr(1, quoted.size() - 2));
}

std::string Scanner::read_rest() {
  std::string text;
  while (next() != ')' && next() != '(' && !at_end()) text += read_text();
  return text;
}

/// Writers disagree on what to escape, so every character but those that end a name belongs to it.
std::string Scanner::read_name() {
  std::string name;
  while (!cursor_.at_end() && !ends_word(cursor_.peek()) && cursor_.peek() != divider_) {
    if (cursor_.peek() == '[') {
      TextCursor ahead = cursor_;
      if (take_bits(ahead) && ends_word(ahead.peek())) break;
    }
    cursor_.accept("\\");
    name += cursor_.take(1);
  }
  if (name.empty()) error("expected a name");
  return name;
}

Port Scanner::read_port() {
  if (next() == divider_) cursor_.take(1);
  Port port{.name = read_name()};
  while (cursor_.peek() == divider_) {
    cursor_.take(1);
    port.path.push_back(std::exchange(port.name, read_name()));
  }
  port.bits = take_bits(cursor_);
  return port;
}

InstancePath Scanner::read_instance_path() {
  Port last = read_port();
  last.path.push_back(last.bits ? fmt::format("{}[{}]", last.name, last.bits->left) : last.name);
  return std::move(last.path);
}

std::optional<double> Scanner::read_number() {
  if (next() == ':' || next() == ')') return {};
  cursor_.accept("+");
  const std::string_view rest = cursor_.text.substr(cursor_.offset);
  double number = 0;
  const auto [end, failure] = std::from_chars(rest.data(), rest.data() + rest.size(), number);
  if (failure != std::errc() || !std::isfinite(number)) error("expected a number");
  cursor_.take(end - rest.data());
  return number;
}

bool Scanner::has_nested_value() {
  if (next() != '(') return false;
  TextCursor ahead{cursor_.text, cursor_.offset + 1};
  ahead.skip_space_and_comments();
  return ahead.peek() == '(';
}

Value Scanner::read_value() {
  expect('(');
  Value value;
  value.fill(read_number());
  if (next() == ':') {
    expect(':');
    value[1] = read_number();
    expect(':');
    value[2] = read_number();
  }
  expect(')');
  return value;
}

std::string Scanner::read_condition() {
  if (next() == '"') read_text();  // The condition's name.
  next();
  const std::size_t first = cursor_.offset;
  std::size_t last_piece = first;
  for (TextCursor ahead = cursor_; ahead.peek() != ')'; ahead.skip_space_and_comments()) {
    last_piece = ahead.offset;
    skip_piece(ahead);
  }
  if (last_piece == first) error("expected a condition and what it applies to");
  return canonical_condition(cursor_.take(last_piece - first));
}

}  // namespace vsim::frontend::sdf
