#include "runtime/stimulus/csv.h"

#include <fmt/core.h>

#include <algorithm>

#include "ir/error.h"

namespace vsim::runtime::stimulus {

void CsvReader::fail(const CsvField& place, std::string_view message) const {
  throw ir::InputError(fmt::format("{}:{}:{}: error: {}", path_, place.line, place.column, message));
}

char CsvReader::take() {
  const char c = text_[position_++];
  if (c == '\n') {
    ++line_;
    line_start_ = position_;
  }
  return c;
}

void CsvReader::read_quoted(CsvField& field) {
  do {
    take();
    while (!at_end() && text_[position_] != '"') field.text += take();
    if (at_end()) fail(field, "this quote is never closed");
    take();
    if (!at_end() && text_[position_] == '"') field.text += '"';
  } while (!at_end() && text_[position_] == '"');
}

CsvField CsvReader::read_field() {
  constexpr std::string_view kBlanks = " \t";
  while (!at_field_end() && kBlanks.find(text_[position_]) != std::string_view::npos) take();
  CsvField field{.line = line_, .column = static_cast<std::uint32_t>(position_ - line_start_ + 1)};
  if (!at_field_end() && text_[position_] == '"') read_quoted(field);
  while (!at_field_end()) field.text += take();
  field.text.erase(field.text.find_last_not_of(kBlanks) + 1);
  field.text.erase(0, field.text.find_first_not_of(kBlanks));
  return field;
}

std::vector<CsvField> CsvReader::next_row() {
  while (!at_end()) {
    // Without the blank it may be a spreadsheet's #REF! or ####, which must not hide a row.
    if (const std::string_view start = text_.substr(position_, 2); start == "# " || start == "#\n") {
      while (!at_end() && take() != '\n') continue;
      continue;
    }
    std::vector<CsvField> row;
    do row.push_back(read_field());
    while (!at_end() && take() != '\n');
    if (std::ranges::any_of(row, [](const CsvField& field) { return !field.text.empty(); })) return row;
  }
  return {};
}

std::string csv_quote(std::string_view text) {
  if (text.find_first_of(",;\"") == std::string_view::npos) return std::string(text);
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace vsim::runtime::stimulus
