#pragma once

#include <string>
#include <string_view>

#include "frontend/sdf/sdf.h"
#include "frontend/syntax/source_map.h"
#include "frontend/syntax/text_cursor.h"

namespace vsim::frontend::sdf {

/// The small pieces of SDF: parentheses, keywords, names, numbers and conditions. Each call first skips
/// spaces and comments, and throws ir::InputError if it does not find what it reads.
class Scanner {
 public:
  Scanner(std::uint32_t file, const SourceSet& sources)
      : sources_(sources), cursor_{sources.text(file)}, lines_{{file, 1, 1}} {}

  /// Of the next piece.
  ir::Location here();
  bool at_end() { return next() == '\0' && cursor_.at_end(); }
  /// The next character, which stays unread.
  char next();
  void expect(char sign);

  /// The word behind the next `(` in lower case, or nothing if no `(` is next. Both stay unread.
  std::string peek_keyword();
  /// Reads `(` and a keyword, which it returns in lower case.
  std::string open();
  /// Reads `(keyword` if that is next.
  bool accept_open(std::string_view keyword);
  /// Reads through the `)` that closes the entry.
  void skip_entry();

  /// A quoted string or a bare word.
  std::string read_text();
  /// All up to the closing `)`, without spaces.
  std::string read_rest();
  void set_divider(char divider) { divider_ = divider; }
  InstancePath read_instance_path();
  Port read_port();
  /// Whether `((` is next, as when a delay has pulse limits.
  bool has_nested_value();
  /// `(1:2:3)`, `(5)` or `()`.
  Value read_value();

  /// Reads the condition of a COND. What follows it is the last thing in the COND: `(IOPATH ...)`,
  /// `(posedge a)` or a port.
  std::string read_condition();

  [[noreturn]] void error(std::string_view message);

 private:
  std::string read_name();
  std::optional<double> read_number();
  void skip_piece(TextCursor& cursor);

  const SourceSet& sources_;
  TextCursor cursor_;
  LineCounter lines_;
  char divider_ = '.';
};

}  // namespace vsim::frontend::sdf
