#include "frontend/syntax/preprocessor.h"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <filesystem>
#include <utility>

#include "frontend/syntax/directives.h"
#include "frontend/syntax/input_limits.h"

namespace vsim::frontend {
namespace {

/// Directives of other tools that do not bear on simulation here.
constexpr auto kIgnoredDirectives = std::to_array<std::string_view>(
    {"accelerate", "autoexpand_vectornets", "delay_mode_distributed", "delay_mode_path", "disable_portfaults",
     "enable_portfaults", "endprotect", "expand_vectornets", "noaccelerate", "noexpand_vectornets",
     "noremove_gatenames", "noremove_netnames", "nosuppress_faults", "protect", "remove_gatenames",
     "remove_netnames", "suppress_faults"});

/// Directives that are dropped with the rest of their line and a warning.
constexpr auto kUnheededDirectives = std::to_array<std::string_view>(
    {"default_decay_time", "default_trireg_strength", "delay_mode_unit", "delay_mode_zero", "uselib"});

constexpr auto kPreprocessorDirectives =
    std::to_array<std::string_view>({"define", "else", "elsif", "endif", "ifdef", "ifndef", "include", "line",
                                     "pragma", "undef", "undefineall", "__FILE__", "__LINE__"});

constexpr std::string_view kEncryptedSource = "encrypted source text is not supported";

bool is_among(const auto& words, std::string_view word) {
  return std::ranges::find(words, word) != words.end();
}

std::string as_string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') literal += '\\';
    literal += c;
  }
  return literal + '"';
}

bool is_quoted(std::string_view text, char open, char close) {
  return text.size() >= 2 && text.front() == open && text.back() == close;
}

}  // namespace

Preprocessor::Preprocessor(const SourceOptions& options, SourceSet& sources,
                           std::vector<std::string>& absent_files)
    : options_(options), sources_(sources), absent_files_(absent_files) {
  define_from_option("__VSIM_TW__");
  define_from_option("__ICARUS__");  // Sources must take the branches that they take under Icarus.
  for (const std::string& definition : options.defines) define_from_option(definition);
}

void Preprocessor::define_from_option(std::string_view definition) {
  TextCursor text{definition};
  const std::string name(text.take_name());
  if (name.empty() || !(text.at_end() || text.peek() == '=')) {
    sources_.error({}, fmt::format("cannot define '{}': expected NAME or NAME=text", definition));
  }
  macros_[name] = Macro{.body = std::string(text.accept("=") ? text.take(definition.size()) : "1")};
}

MappedText Preprocessor::run(std::uint32_t file, Language language) {
  language_ = language;
  output_ = {.pieces = {{0, {file, 1, 1}, false}}};
  output_.text.reserve(sources_.text(file).size() + 2);  // The lexer adds two bytes.
  growth_bytes_ = 0;
  push_file(file);
  read_until_depth(0);
  if (!conditionals_.empty()) sources_.error(conditionals_.back().location, "this conditional has no `endif");
  return std::move(output_);
}

void Preprocessor::read_until_depth(std::size_t depth) {
  while (inputs_.size() > depth) {
    Input& input = inputs_.back();
    const ir::Location origin = here();
    const std::size_t first = input.cursor.offset;
    skip_plain_text(input);
    emit(input.cursor.text.substr(first, input.cursor.offset - first), origin, input.is_macro);
    if (input.cursor.at_end()) {
      pop_input();
    } else {
      read_directive();
    }
  }
}

/// Moves to the next backtick that is not in a comment, a string or an escaped identifier.
void Preprocessor::skip_plain_text(Input& input) {
  TextCursor& text = input.cursor;
  if (quoting_) {
    text.take_until("`");
    return;
  }
  for (;;) {
    text.take_while([](char c) { return c != '`' && c != '/' && c != '"' && c != '\\'; });
    if (text.at_end() || text.peek() == '`') return;
    if (text.peek() == '"') {
      text.take_string();
    } else if (text.peek() == '\\') {
      text.take_word();
    } else if (!text.skip_comment()) {
      if (text.looks_at("/*")) sources_.error(here(), "this comment is never closed");
      text.take(1);
    }
  }
}

void Preprocessor::emit(std::string_view text, ir::Location origin, bool from_macro) {
  if (text.empty() || !is_active()) return;
  const MappedText::Piece& last = output_.pieces.back();
  if (!(from_macro && last.from_macro && last.origin == origin)) {
    output_.pieces.push_back({output_.text.size(), origin, from_macro});
  }
  output_.text += text;
}

ir::Location Preprocessor::here() {
  Input& input = inputs_.back();
  return input.is_macro ? input.lines.location : input.lines.advance(input.cursor.text, input.cursor.offset);
}

void Preprocessor::push_file(std::uint32_t file) {
  inputs_.push_back({.cursor = {sources_.text(file)}, .lines = {{file, 1, 1}}, .file = file});
}

void Preprocessor::pop_input() {
  if (inputs_.back().is_macro && --macro_depth_ == 0) quoting_ = false;
  inputs_.pop_back();
}

void Preprocessor::charge_growth(std::size_t bytes, ir::Location at) {
  growth_bytes_ += bytes;
  if (growth_bytes_ > kMaxGrowthBytes) {
    sources_.error(at, fmt::format("macros and repeated includes add more than {} MiB to this file",
                                   kMaxGrowthBytes >> 20));
  }
}

void Preprocessor::read_directive() {
  const ir::Location at = here();
  cursor().take(1);
  if (inputs_.back().is_macro && cursor().accept("\"")) {
    quoting_ = !quoting_;
    return emit("\"", at, true);
  }
  if (inputs_.back().is_macro && cursor().accept("\\`\"")) return emit("\\\"", at, true);

  if (cursor().accept("`")) {
    if (is_active() && !inputs_.back().is_macro) read_quoted_macro(at);
    return;
  }

  std::string name(cursor().accept("\\") ? cursor().take_word() : cursor().take_name());
  // `A``_b is the text of A and then _b if A is defined, and otherwise the macro A_b.
  while (inputs_.back().is_macro && !macros_.contains(name) && cursor().accept("``")) {
    name += cursor().take_while(is_name_character);
  }
  if (read_conditional(name, at)) return;
  if (!is_active()) {
    // The body of a skipped definition may hold conditionals of its own.
    if (name == "define") read_macro_definition(cursor(), {sources_, at, name});
    return;
  }
  if (name.empty()) sources_.error(at, "expected a directive or a macro name after '`'");
  if (macros_.contains(name)) return expand(name, at);
  if (!read_active_directive(name, at))
    sources_.warn(at, fmt::format("macro `{} is not defined and is taken as empty", name));
}

bool Preprocessor::read_conditional(std::string_view directive, ir::Location at) {
  if (directive == "ifdef" || directive == "ifndef") {
    const bool holds = macros_.contains(read_macro_name(directive, at)) == (directive == "ifdef");
    conditionals_.push_back({at, is_active() && holds, !is_active() || holds, false});
    return true;
  }
  if (directive != "elsif" && directive != "else" && directive != "endif") return false;
  if (conditionals_.empty()) sources_.error(at, fmt::format("`{} without `ifdef", directive));
  if (directive == "endif") {
    conditionals_.pop_back();
    return true;
  }
  Conditional& open = conditionals_.back();
  if (open.has_else) sources_.error(at, fmt::format("`{} after `else", directive));
  open.has_else = directive == "else";
  const bool holds = open.has_else || macros_.contains(read_macro_name(directive, at));
  open.is_active = holds && !open.is_decided;
  open.is_decided = open.is_decided || holds;
  return true;
}

bool Preprocessor::read_active_directive(std::string_view directive, ir::Location at) {
  if (directive == "define") {
    read_define(at);
  } else if (directive == "undef") {
    macros_.erase(read_macro_name(directive, at));
  } else if (directive == "undefineall") {
    macros_.clear();
  } else if (directive == "include") {
    read_include(at);
  } else if (directive == "line") {
    read_line_directive(at);
  } else if (directive == "pragma") {
    read_pragma(at);
  } else if (directive == "protected") {
    sources_.error(at, kEncryptedSource);
  } else if (directive == "__FILE__") {
    const std::string literal = as_string_literal(sources_.name(at.file));
    charge_growth(literal.size(), at);
    emit(literal, at, true);
  } else if (directive == "__LINE__") {
    emit(std::to_string(at.line), at, true);
  } else if (Directives::handles(directive)) {
    emit(fmt::format("`{} ", directive), at, true);
  } else if (is_among(kUnheededDirectives, directive)) {
    sources_.warn(at, fmt::format("`{} is ignored", directive));
    if (!directive.starts_with("delay_mode")) cursor().take_until("\n");
  } else {
    return is_among(kIgnoredDirectives, directive);
  }
  return true;
}

std::string Preprocessor::read_macro_name(std::string_view directive, ir::Location at) {
  cursor().skip_space_and_comments();
  const std::string_view name = cursor().accept("\\") ? cursor().take_word() : cursor().take_name();
  if (name.empty() && is_active()) sources_.error(at, fmt::format("`{} needs a macro name", directive));
  return std::string(name);
}

void Preprocessor::read_define(ir::Location at) {
  cursor().skip_blanks();
  if (cursor().peek() == '\n') sources_.error(at, "`define needs a macro name");
  const bool is_escaped = cursor().peek() == '\\';
  const std::string name = read_macro_name("define", at);
  if (is_escaped) cursor().accept(" ");
  const MacroSite site{sources_, at, name};
  if (is_among(kPreprocessorDirectives, name) || Directives::handles(name))
    site.error("has the name of a directive");
  Macro& macro = macros_[name] = read_macro_definition(cursor(), site);
  macro.reaches_into_strings = language_ != Language::SystemVerilog;
}

void Preprocessor::expand(const std::string& name, ir::Location at) {
  const Macro& macro = macros_.at(name);
  const MacroSite site{sources_, at, name};
  if (macro_depth_ == 0) expansion_bytes_ = 0;
  if (macro_depth_ == kMaxMacroDepth) {
    site.error(fmt::format("is nested more than {} deep; does it use itself?", kMaxMacroDepth));
  }
  // The arguments may follow the macro whose expansion ended in this name.
  auto source = inputs_.rbegin();
  for (; macro.takes_arguments; ++source) {
    source->cursor.skip_space_and_comments();
    if (!source->cursor.at_end() || !source->is_macro) break;
  }
  std::string text = read_macro_use(macro, source->cursor, site);

  const std::size_t cost = std::max(text.size(), macro.body.size());
  expansion_bytes_ += cost;
  if (expansion_bytes_ > kMaxExpansionBytes)
    site.error(fmt::format("expands to more than {} MiB", kMaxExpansionBytes >> 20));
  // Even an empty macro takes time to expand.
  constexpr std::size_t kUseCost = 32;
  charge_growth(cost + kUseCost, at);
  ++macro_depth_;
  Input& input = inputs_.emplace_back(
      Input{.expansion = std::move(text), .is_macro = true, .lines = {at}, .file = inputs_.back().file});
  input.cursor = {input.expansion};
}

std::string Preprocessor::expand_to_text(const std::string& name, ir::Location at) {
  MappedText outer = std::exchange(output_, {.pieces = {{0, at, true}}});
  expand(name, at);
  read_until_depth(inputs_.size() - 1);
  return std::string(trim(std::exchange(output_, std::move(outer)).text));
}

/// Icarus reads ``NAME outside a definition as the macro's text in quotes.
void Preprocessor::read_quoted_macro(ir::Location at) {
  const std::string name(cursor().take_name());
  if (!macros_.contains(name)) sources_.error(at, "expected the name of a defined macro after '``'");
  emit(as_string_literal(expand_to_text(name, at)), at, true);
}

void Preprocessor::read_include(ir::Location at) {
  const std::string name = read_include_name(at);
  if (inputs_.size() - macro_depth_ > kMaxIncludeDepth) {
    sources_.error(at, fmt::format("includes are nested more than {} deep; does '{}' include itself?",
                                   kMaxIncludeDepth, name));
  }
  const std::uint32_t file = sources_.load(find_include(name, at), at);
  // Looking for a file costs about as much as reading a page of it.
  constexpr std::size_t kSearchCost = 4096;
  if (!included_.insert(file).second) charge_growth(sources_.text(file).size() + kSearchCost, at);
  push_file(file);
}

std::string Preprocessor::read_include_name(ir::Location at) {
  cursor().skip_space_and_comments();
  std::string written;
  if (cursor().peek() == '`') {
    TextCursor ahead = cursor();
    ahead.take(1);
    if (ahead.peek() == '"') {  // `"name`" inside a macro.
      ahead.take(1);
      written = fmt::format("\"{}\"", ahead.take_until("`\""));
      ahead.take(2);
      cursor() = ahead;
    } else if (const std::string name(ahead.take_name()); macros_.contains(name)) {
      cursor() = ahead;
      written = expand_to_text(name, at);
    }
  } else if (cursor().peek() == '"') {
    written = cursor().take_string();
  } else {
    written = cursor().take_word();
  }
  if (!is_quoted(written, '"', '"') && !is_quoted(written, '<', '>'))
    sources_.error(at, "`include needs a file name in quotes");
  return written.substr(1, written.size() - 2);
}

std::string Preprocessor::find_include(const std::string& name, ir::Location at) {
  namespace fs = std::filesystem;
  std::vector<fs::path> folders{""};
  folders.insert(folders.end(), options_.include_directories.begin(), options_.include_directories.end());
  folders.push_back(fs::path(sources_.name(inputs_.back().file)).parent_path());
  for (const fs::path& folder : folders) {
    std::string path = (folder / name).string();
    std::error_code ignored;
    if (fs::is_regular_file(path, ignored)) return path;
    absent_files_.push_back(std::move(path));
  }
  sources_.error(at, fmt::format("cannot find the include file '{}'; name its folder with -I", name));
}

void Preprocessor::read_line_directive(ir::Location at) {
  TextCursor arguments{cursor().take_until("\n")};
  arguments.skip_blanks();
  const std::string_view digits = arguments.take_while(is_digit);
  arguments.skip_blanks();
  const std::string_view name = arguments.take_string();
  std::uint32_t line = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), line);
  if (line == 0 || !is_quoted(name, '"', '"'))
    sources_.error(at, "`line needs a line number and a file name in quotes");
  if (inputs_.back().is_macro) return;
  here();
  ir::Location& location = inputs_.back().lines.location;
  const std::string unquoted(name.substr(1, name.size() - 2));
  // The named file is not read, so messages about it quote no source line.
  if (location.file == inputs_.back().file || sources_.name(location.file) != unquoted)
    location.file = sources_.add(unquoted, "");
  location.line = line - 1;
}

void Preprocessor::read_pragma(ir::Location at) {
  if (cursor().take_until("\n").find("begin_protected") != std::string_view::npos)
    sources_.error(at, kEncryptedSource);
}

}  // namespace vsim::frontend
