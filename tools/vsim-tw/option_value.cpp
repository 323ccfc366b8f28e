#include "tools/vsim-tw/option_value.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>
#include <tuple>

#include "ir/error.h"

namespace vsim::tool {
namespace {

template <class T>
bool read_whole(std::string_view text, T& value) {
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
  return failure == std::errc{} && end == text.data() + text.size();
}

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(cost[0].begin(), cost[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    cost[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      cost[i][j] = std::min(
          {cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

}  // namespace

std::string suggestion(std::string_view typed, std::span<const std::string_view> names) {
  std::string_view nearest;
  std::size_t least = std::min<std::size_t>(typed.size() / 4, 2) + 1;
  for (const std::string_view name : names) {
    const std::size_t distance = typed.size() > 3 && name.starts_with(typed) ? 1 : edit_distance(typed, name);
    if (distance < least) std::tie(nearest, least) = std::pair(name, distance);
  }
  return nearest.empty() ? "" : fmt::format("; did you mean '{}'?", nearest);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    const std::string_view part = text.substr(0, text.find(separator));
    if (!part.empty()) parts.push_back(part);
    text.remove_prefix(std::min(text.size(), part.size() + 1));
  }
  return parts;
}

void OptionValue::reject(std::string_view expected) const {
  throw ir::InputError(
      fmt::format("error: {} takes {}, not '{}'{}", option, expected, text,
                  choices.find('|') == std::string_view::npos ? "" : suggestion(text, split(choices, '|'))));
}

std::uint64_t OptionValue::number(std::uint64_t least, std::uint64_t most) const {
  std::string digits = text;
  std::erase(digits, '_');
  std::uint64_t value = 0;
  bool valid = read_whole(digits, value);
  if (double scientific = 0;
      !valid && read_whole(digits, scientific) && scientific >= 0 && scientific < 0x1p53) {
    value = static_cast<std::uint64_t>(scientific);
    valid = std::floor(scientific) == scientific;
  }
  if (!valid || value < least || value > most)
    reject(fmt::format("a whole number from {} to {}", least, most));
  return value;
}

double OptionValue::real(double least, double most) const {
  double value = 0;
  if (!read_whole(text, value) || !(value >= least && value <= most)) {
    reject(fmt::format("a number from {} to {}", least, most));
  }
  return value;
}

const std::string& OptionValue::path() const {
  if (text.empty()) reject("a file name");
  return text;
}

std::size_t OptionValue::position() const {
  const std::vector<std::string_view> words = split(choices, '|');
  const auto word = std::ranges::find(words, text);
  if (word == words.end()) reject(choices);
  return word - words.begin();
}

}  // namespace vsim::tool
