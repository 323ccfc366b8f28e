#include "frontend/syntax/file_list.h"

#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <filesystem>

#include "frontend/syntax/input_limits.h"
#include "frontend/syntax/source_map.h"
#include "frontend/syntax/text_cursor.h"

namespace vsim::frontend {
namespace {

struct ListWord {
  std::string text;
  ir::Location location;
};

bool path_exists(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

bool is_list_option(std::string_view word) { return word == "-f" || word == "-c" || word == "-F"; }
bool is_path_option(std::string_view word) {
  return is_list_option(word) || word == "-y" || word == "-v" || word == "-I" || word == "-l" ||
         word == "--sdf";
}

bool is_source_file(std::string_view word) {
  constexpr auto kExtensions =
      std::to_array<std::string_view>({".v", ".sv", ".vh", ".svh", ".vg", ".bench", ".vhd", ".vhdl"});
  const std::string lower = to_lower(word);
  return !word.starts_with('-') && !word.starts_with('+') &&
         std::ranges::any_of(kExtensions,
                             [&](std::string_view extension) { return lower.ends_with(extension); });
}

/// Splits one list into arguments, with variables replaced and paths resolved.
class ListReader {
 public:
  ListReader(const SourceSet& sources, std::uint32_t file, bool prefers_own_folder)
      : sources_(sources),
        cursor_{sources.text(file)},
        lines_{{file, 1, 1}},
        folder_(std::filesystem::path(sources.name(file)).parent_path()),
        prefers_own_folder_(prefers_own_folder) {}

  std::vector<ListWord> read() {
    while (!cursor_.at_end()) {
      const std::size_t first = words_.size();
      for (skip_gap(); !cursor_.at_end() && !cursor_.accept("\n"); skip_gap()) read_word();
      join_spaced_path(first);
    }
    for (std::size_t i = 0; i < words_.size(); ++i)
      resolve_paths(words_[i].text, i == 0 ? "" : words_[i - 1].text);
    return std::move(words_);
  }

 private:
  ir::Location here() { return lines_.advance(cursor_.text, cursor_.offset); }

  /// Comments begin only where a word could, which spares `-DDELAY=#1` and `rtl//top.v`.
  void skip_gap() {
    do cursor_.skip_blanks();
    while (cursor_.accept("\\\n") || cursor_.skip_comment());
    if (cursor_.looks_at("/*")) sources_.error(here(), "this comment is never closed");
    if (cursor_.peek() == '#') cursor_.take_until("\n");
  }

  void read_word() {
    ListWord word{"", here()};
    const bool is_define = cursor_.looks_at("+define+") || cursor_.looks_at("+parameter+") ||
                           cursor_.looks_at("-D") || cursor_.looks_at("-P") ||
                           (!words_.empty() && (words_.back().text == "-D" || words_.back().text == "-P"));
    // An apostrophe inside a word belongs to a number or a file name.
    if (cursor_.peek() == '"' || cursor_.peek() == '\'') read_quoted(word.text, false);
    while (!cursor_.at_end() && !is_space(cursor_.peek()) && !cursor_.looks_at("// ")) {
      if (cursor_.peek() == '"') {
        read_quoted(word.text, is_define);
      } else {
        read_piece(word.text);
      }
    }
    if (!word.text.empty()) words_.push_back(std::move(word));
  }

  void read_quoted(std::string& word, bool keeps_quotes) {
    const ir::Location at = here();
    const std::string_view quote = cursor_.take(1);
    if (keeps_quotes) word += quote;
    while (!cursor_.accept(quote)) {
      if (cursor_.at_end() || cursor_.peek() == '\n')
        sources_.error(at, "this quote is not closed on its line");
      read_piece(word);
    }
    if (keeps_quotes) word += quote;
  }

  void read_piece(std::string& word) {
    const char next = cursor_.peek(1);
    if (cursor_.peek() == '$' && (next == '(' || next == '{' || is_name_start(next))) {
      word += read_variable();
      return;
    }
    if (cursor_.peek() == '\\' && (next == '"' || next == ' ' || next == '$')) cursor_.take(1);
    word += cursor_.take(1);
  }

  std::string_view read_variable() {
    const ir::Location at = here();
    cursor_.take(1);
    const std::string_view closer = cursor_.accept("(") ? ")" : cursor_.accept("{") ? "}" : "";
    const std::string name(cursor_.take_while([](char c) { return is_name_start(c) || is_digit(c); }));
    if (!cursor_.accept(closer))
      sources_.error(at, fmt::format("expected '{}' after the name of the variable", closer));
    const char* value = std::getenv(name.c_str());
    if (value == nullptr) sources_.error(at, fmt::format("the environment variable '{}' is not set", name));
    return value;
  }

  /// Icarus takes a whole line as one path. So does this, if such a path exists.
  void join_spaced_path(std::size_t first) {
    if (first < words_.size() && is_path_option(words_[first].text)) ++first;
    if (first + 1 >= words_.size()) return;
    std::string path = words_[first].text;
    for (std::size_t i = first + 1; i < words_.size(); ++i) path += ' ' + words_[i].text;
    if (!path_exists(resolve(path))) return;
    words_.resize(first + 1);
    words_.back().text = std::move(path);
  }

  [[nodiscard]] std::string resolve(const std::string& path) const {
    const bool is_beside_list = (prefers_own_folder_ || !path_exists(path)) && path_exists(folder_ / path);
    return is_beside_list ? (folder_ / path).string() : path;
  }

  void resolve_paths(std::string& word, std::string_view previous) const {
    constexpr std::size_t kOptionSize = 2;
    if (is_path_option(previous) || is_source_file(word)) {
      word = resolve(word);
    } else if (word.size() > kOptionSize && is_path_option(word.substr(0, kOptionSize))) {
      word = word.substr(0, kOptionSize) + resolve(word.substr(kOptionSize));
    } else if (word.starts_with("+incdir+") || word.starts_with("+libdir+")) {
      TextCursor rest{word, 1};
      std::string resolved = fmt::format("+{}", rest.take_until("+"));
      while (rest.accept("+") && !rest.at_end()) resolved += '+' + resolve(std::string(rest.take_until("+")));
      word = std::move(resolved);
    }
  }

  const SourceSet& sources_;
  TextCursor cursor_;
  LineCounter lines_;
  std::filesystem::path folder_;
  bool prefers_own_folder_;
  std::vector<ListWord> words_;
};

class ListExpander {
 public:
  explicit ListExpander(SourceSet& sources) : sources_(sources) {}

  void expand(const std::vector<ListWord>& words, std::size_t depth) {
    for (std::size_t i = 0; i < words.size(); ++i) {
      const ListWord& word = words[i];
      if (++words_seen_ > kMaxFileListArguments) {
        sources_.error(word.location,
                       fmt::format("the file lists hold more than {} arguments", kMaxFileListArguments));
      }
      const std::string option = word.text.substr(0, 2);
      if (is_list_option(word.text)) {
        if (++i == words.size())
          sources_.error(word.location, fmt::format("{} needs the name of a file list", option));
        expand_list(option, words[i], depth);
      } else if (is_list_option(option) && path_exists(word.text.substr(2))) {
        expand_list(option, {word.text.substr(2), word.location}, depth);
      } else {
        arguments_.push_back(word.text);
      }
    }
  }

  std::vector<std::string> take_arguments() { return std::move(arguments_); }

 private:
  void expand_list(std::string_view option, const ListWord& path, std::size_t depth) {
    if (depth == kMaxFileListDepth) {
      sources_.error(path.location,
                     fmt::format("file lists are nested more than {} deep; does '{}' name itself?",
                                 kMaxFileListDepth, path.text));
    }
    expand(ListReader(sources_, sources_.load(path.text, path.location), option == "-F").read(), depth + 1);
  }

  SourceSet& sources_;
  std::vector<std::string> arguments_;
  std::size_t words_seen_ = 0;
};

}  // namespace

std::vector<std::string> expand_file_lists(const std::vector<std::string>& arguments, SourceSet& sources) {
  std::vector<ListWord> words;
  words.reserve(arguments.size());
  for (const std::string& argument : arguments) words.push_back({argument});
  ListExpander expander(sources);
  expander.expand(words, 0);
  return expander.take_arguments();
}

}  // namespace vsim::frontend
