#include "frontend/syntax/directives.h"

#include <array>
#include <string>
#include <utility>

#include "frontend/syntax/keywords.h"
#include "frontend/syntax/text_cursor.h"

namespace vsim::frontend {
namespace {

/// The tokens differ by language: `1ns` is one in SystemVerilog and two in Verilog.
std::optional<ast::Timescale> read_timescale(const Directives::NextWord& next_word) {
  constexpr int kMostTokens = 5;
  std::string text;
  for (int i = 0; i < kMostTokens; ++i) {
    text += next_word();
    if (const std::optional<ast::Timescale> timescale = parse_timescale(text)) return timescale;
  }
  return {};
}

std::optional<ast::NetType> default_net_named(std::string_view name) {
  if (name == "none") return ast::NetType::None;
  const Keyword* keyword = find_keyword(name);
  if (keyword == nullptr || keyword->token != TOKEN_NET_TYPE) return {};
  return keyword->value.net_type;
}

std::optional<Language> keyword_set_named(std::string_view quoted) {
  if (!(quoted.starts_with("\"1364-") || quoted.starts_with("\"1800-"))) return {};
  const std::optional<Language> language = language_named(quoted.substr(6, quoted.size() - 7));
  return language && quoted.starts_with("\"1800") ? Language::SystemVerilog : language;
}

}  // namespace

std::optional<int> time_unit_exponent(std::string_view unit) {
  int exponent = 0;
  for (const std::string_view name : {"s", "ms", "us", "ns", "ps", "fs"}) {
    if (name == unit) return exponent;
    exponent -= 3;
  }
  return {};
}

std::optional<int> time_exponent(std::string_view text) {
  TextCursor cursor{trim(text)};
  if (!cursor.accept("1")) return {};
  const std::size_t zeros = cursor.take_while([](char c) { return c == '0'; }).size();
  const std::optional<int> unit = time_unit_exponent(trim(cursor.take(text.size())));
  if (!unit || zeros > 2) return {};
  return *unit + static_cast<int>(zeros);
}

std::optional<ast::Timescale> parse_timescale(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return {};
  const std::optional<int> unit = time_exponent(text.substr(0, slash));
  const std::optional<int> precision = time_exponent(text.substr(slash + 1));
  if (!unit || !precision || *precision > *unit) return {};
  return ast::Timescale{*unit, *precision, true};
}

bool Directives::handles(std::string_view name) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"begin_keywords", "celldefine", "default_nettype", "end_keywords", "endcelldefine",
       "nounconnected_drive", "resetall", "timescale", "unconnected_drive"});
  return std::ranges::find(kNames, name) != kNames.end();
}

void Directives::apply(std::string_view name, const NextWord& next_word, const SourceSet& sources,
                       ir::Location at) {
  const auto required = [&](auto value, std::string_view message) {
    if (!value) sources.error(at, message);
    return *value;
  };
  if (name == "timescale") {
    timescale = required(read_timescale(next_word),
                         "`timescale needs a unit and a precision that is no coarser, as in 1ns/10ps");
    has_timescale_directive = true;
  } else if (name == "default_nettype") {
    default_net = required(default_net_named(next_word()), "`default_nettype needs a net type or 'none'");
  } else if (name == "begin_keywords") {
    keyword_sets.push_back(
        required(keyword_set_named(next_word()), "`begin_keywords needs a version such as \"1364-2005\""));
  } else if (name == "end_keywords") {
    if (keyword_sets.empty()) sources.error(at, "`end_keywords without `begin_keywords");
    keyword_sets.pop_back();
  } else if (name == "unconnected_drive") {
    const std::string_view pull = next_word();
    if (pull != "pull0" && pull != "pull1") sources.error(at, "`unconnected_drive needs pull0 or pull1");
    unconnected_drive = pull == "pull0" ? ast::UnconnectedDrive::Pull0 : ast::UnconnectedDrive::Pull1;
  } else if (name == "nounconnected_drive") {
    unconnected_drive = ast::UnconnectedDrive::None;
  } else if (name == "resetall") {
    *this = Directives{.timescale = default_timescale,
                       .default_timescale = default_timescale,
                       .keyword_sets = std::move(keyword_sets)};
  } else if (name == "celldefine" || name == "endcelldefine") {
    in_cell = name == "celldefine";
  } else {
    sources.error(at, "unexpected '`'");
  }
}

}  // namespace vsim::frontend
