// Tables as spreadsheets save them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace vsim::runtime::stimulus {

struct CsvField {
  std::string text;  ///< Without quotes or surrounding blanks.
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

class CsvReader {
 public:
  /// `text` has `\n` line ends. `path` is for messages.
  CsvReader(std::string_view text, char separator, std::string_view path)
      : text_(text), separator_(separator), path_(path) {}

  /// The next row that has some text and is no `#` comment; empty at the end.
  std::vector<CsvField> next_row();
  /// Throws `ir::InputError`.
  [[noreturn]] void fail(const CsvField& place, std::string_view message) const;

 private:
  bool at_end() const { return position_ == text_.size(); }
  bool at_field_end() const { return at_end() || text_[position_] == separator_ || text_[position_] == '\n'; }
  char take();
  CsvField read_field();
  void read_quoted(CsvField& field);

  std::string_view text_;
  char separator_;
  std::string_view path_;
  std::size_t position_ = 0;
  std::size_t line_start_ = 0;
  std::uint32_t line_ = 1;
};

/// `text` as one field of a comma-separated row.
std::string csv_quote(std::string_view text);

}  // namespace vsim::runtime::stimulus
