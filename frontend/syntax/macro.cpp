#include "frontend/syntax/macro.h"

#include <fmt/core.h>

#include "frontend/syntax/input_limits.h"

namespace vsim::frontend {
namespace {

constexpr std::string_view kMacroQuote = "`\"";
constexpr std::string_view kEscapedMacroQuote = "`\\`\"";

/// Trims, but keeps the space that ends an escaped identifier.
std::string trim_macro_text(std::string_view text) {
  std::string result(trim(text));
  const std::size_t last = result.find_last_of(" \t\n\\\"");
  if (last != std::string::npos && result[last] == '\\') result += ' ';
  return result;
}

bool ends_in_macro_name(std::string_view text) {
  constexpr std::size_t kLongestName = 1024;
  const std::string_view tail = text.substr(text.size() - std::min(text.size(), kLongestName));
  const auto before = std::find_if_not(tail.rbegin(), tail.rend(), is_name_character);
  return before != tail.rbegin() && before != tail.rend() && *before == '`';
}

bool skip_continuation(TextCursor& cursor) {
  TextCursor ahead = cursor;
  if (!ahead.accept("\\")) return false;
  ahead.skip_blanks();
  if (!ahead.accept("\n")) return false;
  cursor = ahead;
  return true;
}

void skip_macro_comment(TextCursor& cursor, const MacroSite& site) {
  if (!cursor.skip_comment()) site.error("has a comment that is never closed");
}

/// The rest of the line and the lines that continue it, without comments.
std::string read_logical_line(TextCursor& cursor, const MacroSite& site) {
  std::string line;
  bool quoting = false;
  while (!cursor.at_end() && cursor.peek() != '\n') {
    if (skip_continuation(cursor)) {
      line += '\n';
    } else if (cursor.accept(kEscapedMacroQuote)) {
      line += kEscapedMacroQuote;
    } else if (cursor.accept(kMacroQuote)) {
      line += kMacroQuote;
      quoting = !quoting;
    } else if (!quoting && cursor.looks_at("//")) {
      if (trim(cursor.take_until("\n")).ends_with('\\')) line += cursor.take(1);
    } else if (!quoting && cursor.looks_at("/*")) {
      skip_macro_comment(cursor, site);
      line += ' ';
    } else {
      line += !quoting && cursor.peek() == '"' ? cursor.take_string() : cursor.take(1);
    }
  }
  return line;
}

/// Reads up to a comma or closing parenthesis that is outside all brackets.
std::string read_macro_argument(TextCursor& cursor, const MacroSite& site) {
  std::string text;
  for (int depth = 0;;) {
    const char c = cursor.peek();
    if (cursor.at_end()) site.error("lacks the ')' after its arguments");
    if (depth <= 0 && (c == ',' || c == ')')) return trim_macro_text(text);
    if (cursor.looks_at("//") || cursor.looks_at("/*")) {
      skip_macro_comment(cursor, site);
      text += ' ';
    } else if (cursor.accept(kEscapedMacroQuote)) {
      text += kEscapedMacroQuote;
    } else if (c == '"') {
      text += cursor.take_string();
    } else if (c == '\\') {
      text += cursor.take_word();
    } else {
      if (c == '(' || c == '[' || c == '{') ++depth;
      if (c == ')' || c == ']' || c == '}') --depth;
      text += cursor.take(1);
    }
  }
}

std::vector<Macro::Formal> read_formals(TextCursor& cursor, const MacroSite& site) {
  std::vector<Macro::Formal> formals;
  cursor.take_while(is_space);
  if (cursor.accept(")")) return formals;
  do {
    if (formals.size() == kMaxMacroArguments)
      site.error(fmt::format("has more than {} arguments", kMaxMacroArguments));
    cursor.take_while(is_space);
    Macro::Formal& formal = formals.emplace_back(Macro::Formal{std::string(cursor.take_name())});
    if (formal.name.empty()) site.error("needs a name for each argument");
    cursor.take_while(is_space);
    if (cursor.accept("=")) formal.fallback = read_macro_argument(cursor, site);
  } while (cursor.accept(","));
  if (!cursor.accept(")")) site.error("lacks the ')' after its arguments");
  return formals;
}

std::vector<std::string> read_actuals(const Macro& macro, TextCursor& cursor, const MacroSite& site) {
  if (!cursor.accept("(")) site.error("needs arguments in parentheses");
  std::vector<std::string> actuals;
  do actuals.push_back(read_macro_argument(cursor, site));
  while (cursor.take(1) == ",");
  if (macro.formals.empty() && actuals.size() == 1 && actuals[0].empty()) return {};

  const std::size_t given = actuals.size();
  bool fits = given <= macro.formals.size();
  actuals.resize(macro.formals.size());
  for (std::size_t i = 0; i < actuals.size(); ++i) {
    const std::optional<std::string>& fallback = macro.formals[i].fallback;
    if (actuals[i].empty() && fallback) actuals[i] = *fallback;
    fits = fits && (i < given || fallback);
  }
  if (!fits) site.error(fmt::format("takes {} argument(s), not {}", macro.formals.size(), given));
  return actuals;
}

/// The argument that `word` names, or else the word itself.
std::string_view replaced(std::string_view word, const Macro& macro,
                          const std::vector<std::string>& actuals) {
  const auto formal = std::ranges::find(macro.formals, word, &Macro::Formal::name);
  return formal == macro.formals.end() ? word : actuals[formal - macro.formals.begin()];
}

/// Spares escapes and formats, and leaves out arguments that would break the string.
void append_string_with_arguments(std::string& text, std::string_view string, const Macro& macro,
                                  const std::vector<std::string>& actuals) {
  for (TextCursor rest{string}; !rest.at_end() && text.size() <= kMaxExpansionBytes;) {
    if (rest.peek() == '%' || rest.peek() == '\\') {
      text += rest.take(1);
      text += rest.take_while(is_digit);
      text += rest.take(1);
    } else if (const std::string_view word = rest.take_while(is_name_character); !word.empty()) {
      const std::string_view actual = replaced(word, macro, actuals);
      text += actual.find_first_of("\"\n\\") == std::string_view::npos ? actual : word;
    } else {
      text += rest.take(1);
    }
  }
}

}  // namespace

void MacroSite::error(std::string_view problem) const {
  sources.error(location, fmt::format("macro `{} {}", name, problem));
}

Macro read_macro_definition(TextCursor& cursor, const MacroSite& site) {
  std::string line = read_logical_line(cursor, site);
  // The list of arguments may go on over several lines without backslashes.
  for (std::size_t known = 0;
       line.starts_with('(') && line.find(')', known) == std::string::npos && cursor.accept("\n");) {
    known = line.size();
    line += ' ' + read_logical_line(cursor, site);
  }
  TextCursor rest{line};
  Macro macro;
  macro.takes_arguments = rest.accept("(");
  if (macro.takes_arguments) macro.formals = read_formals(rest, site);
  macro.body = trim_macro_text(rest.take(line.size()));
  return macro;
}

std::string read_macro_use(const Macro& macro, TextCursor& cursor, const MacroSite& site) {
  const std::vector<std::string> actuals =
      macro.takes_arguments ? read_actuals(macro, cursor, site) : std::vector<std::string>();
  std::string text;
  // The caller refuses a text past the limit.
  for (TextCursor body{macro.body}; !body.at_end() && text.size() <= kMaxExpansionBytes;) {
    if (body.accept("``")) {
      if (ends_in_macro_name(text)) text += "``";
    } else if (body.accept(kMacroQuote)) {
      text += kMacroQuote;
    } else if (is_name_character(body.peek())) {
      text += replaced(body.take_while(is_name_character), macro, actuals);
    } else if (body.peek() == '"' && macro.reaches_into_strings) {
      append_string_with_arguments(text, body.take_string(), macro, actuals);
    } else {
      text += body.peek() == '"' ? body.take_string() : body.take(1);
    }
  }
  return text;
}

}  // namespace vsim::frontend
