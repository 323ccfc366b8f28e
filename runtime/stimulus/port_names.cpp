#include "runtime/stimulus/port_names.h"

#include <algorithm>
#include <cctype>
#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

namespace vsim::runtime::stimulus {
namespace {

using Choices = std::initializer_list<std::string_view>;

bool is_one_of(std::string_view word, Choices choices) {
  return std::ranges::find(choices, word) != choices.end();
}

/// The runs of letters in lower case, also split where camel case has a hump.
std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words;
  unsigned char before = '_';
  for (const unsigned char c : name) {
    if (std::isalpha(c) != 0) {
      if (std::isalpha(before) == 0 || (std::islower(before) != 0 && std::isupper(c) != 0))
        words.emplace_back();
      words.back() += static_cast<char>(std::tolower(c));
    }
    before = c;
  }
  return words;
}

bool has_word(const std::vector<std::string>& words, Choices choices) {
  return std::ranges::any_of(words, [&](const std::string& word) { return is_one_of(word, choices); });
}

/// For a word that means reset: whether it says active low.
std::optional<bool> reset_word(std::string_view word) {
  for (const std::string_view stem : {"reset", "rst"}) {
    const std::size_t at = word.find(stem);
    if (at == std::string_view::npos) continue;
    const std::string_view prefix = word.substr(0, at);
    const std::string_view suffix = word.substr(at + stem.size());
    const bool low = is_one_of(suffix, {"n", "b", "l"});
    if (word == "preset" || (!low && !suffix.empty())) continue;
    if (prefix.size() <= 1 ||
        is_one_of(prefix, {"sys", "por", "hw", "sw", "soft", "hard", "async", "sync"})) {
      return low || prefix == "n";
    }
  }
  return std::nullopt;
}

}  // namespace

bool names_clock(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  const auto is_clock = [](const std::string& word) {
    return word.ends_with("clk") || word.ends_with("clock") ||
           is_one_of(word, {"ck", "tck", "clkin", "clka", "clkb"});
  };
  return std::ranges::any_of(words, is_clock) && !names_reset(name) &&
         !has_word(words, {"en",  "ena",  "enb",  "enable",  "sel",    "select", "gate",
                           "div", "stop", "dis",  "disable", "req",    "ack",    "ok",
                           "pol", "inv",  "mode", "bypass",  "locked", "valid",  "ready"});
}

bool names_reset(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return std::ranges::any_of(words, [](const std::string& word) { return reset_word(word).has_value(); }) &&
         !has_word(words, {"val", "value", "done", "ack", "mask", "en", "enable", "busy"});
}

bool names_active_low(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return std::ranges::any_of(words,
                             [](const std::string& word) { return reset_word(word).value_or(false); }) ||
         has_word(words, {"n", "ni", "b", "l", "bar", "neg", "low", "not"});
}

}  // namespace vsim::runtime::stimulus
