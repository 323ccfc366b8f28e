// What `--vectors` reads.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ir/design.h"

namespace vsim::runtime::stimulus {

/// The port's name, as an escaped identifier where a spreadsheet would take it for a formula.
std::string column_name(const std::string& port);

class VectorTable {
 public:
  /// `text` has `\n` line ends. Throws `ir::InputError`.
  VectorTable(std::string_view text, std::string path, std::span<const ir::TopPort> ports);

  const std::string& path() const { return path_; }
  std::size_t row_count() const { return lines_.size(); }
  std::uint32_t line(std::size_t row) const { return lines_[row]; }
  bool has_column(std::uint32_t port) const { return first_word_[port] != ir::kNone; }
  /// Nothing if the port has no column, or its field is empty or `-`.
  std::optional<ir::Logic> value(std::size_t row, std::uint32_t port) const;

 private:
  std::string path_;
  std::span<const ir::TopPort> ports_;
  std::vector<std::uint32_t> first_word_;  ///< Of each port within a row.
  std::uint32_t row_words_ = 0;
  std::vector<ir::Word> words_;
  std::vector<bool> given_;  ///< Beside `words_`, at the first word of each value.
  std::vector<std::uint32_t> lines_;
};

}  // namespace vsim::runtime::stimulus
