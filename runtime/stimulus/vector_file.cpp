#include "runtime/stimulus/vector_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "ir/error.h"
#include "runtime/stimulus/csv.h"
#include "runtime/stimulus/vector_value.h"

namespace vsim::runtime::stimulus {
namespace {

/// Rows of titles and remarks may stand above the header.
constexpr int kHeaderSearchRows = 20;

/// Finds ports by the names that people give to columns.
class PortIndex {
 public:
  explicit PortIndex(std::span<const ir::TopPort> ports) : ports_(ports) {
    for (std::uint32_t port = 0; port < ports.size(); ++port)
      by_name_[lower_case(ports[port].name)].push_back(port);
  }

  /// The ports of exactly this name, or else of this name in another letter case or with its range.
  std::vector<std::uint32_t> find(const std::string& column) const {
    const std::string name = column.substr(column.starts_with('\\') ? 1 : 0);
    auto found = by_name_.find(lower_case(name));
    const std::size_t bracket = name.rfind('[');
    const bool has_range = found == by_name_.end() && name.ends_with(":0]") && bracket != std::string::npos;
    const std::string base = has_range ? name.substr(0, name.find_last_not_of(" [", bracket) + 1) : name;
    if (has_range) found = by_name_.find(lower_case(base));
    if (found == by_name_.end()) return {};
    std::vector<std::uint32_t> loose = found->second;
    std::erase_if(loose, [&](std::uint32_t port) {
      return has_range && name.substr(bracket) != fmt::format("[{}:0]", ports_[port].width - 1);
    });
    std::vector<std::uint32_t> exact = loose;
    std::erase_if(exact, [&](std::uint32_t port) { return ports_[port].name != base; });
    return exact.empty() ? loose : exact;
  }

 private:
  std::span<const ir::TopPort> ports_;
  std::map<std::string, std::vector<std::uint32_t>> by_name_;
};

struct Header {
  CsvReader reader;  ///< Just after the header.
  std::vector<CsvField> fields;
  std::size_t known = 0;
};

/// The separator and the row that name the most ports.
Header find_header(std::string_view text, std::string_view path, const PortIndex& index) {
  std::optional<Header> best;
  for (const char separator : {',', ';', '\t', '|'}) {
    CsvReader reader(text, separator, path);
    try {
      for (int tried = 0; tried < kHeaderSearchRows; ++tried) {
        std::vector<CsvField> row = reader.next_row();
        const std::size_t known = std::ranges::count_if(row, [&](const CsvField& field) {
          return !index.find(field.text).empty() || lower_case(field.text) == "cycle";
        });
        if (known > (best ? best->known : 0)) best = {reader, std::move(row), known};
        // Ports may be named like values, as in ISCAS circuits: no later row outbids a whole header.
        if (best && best->known > 1 && best->known == best->fields.size()) return *best;
      }
    } catch (const ir::InputError&) {
      // A stray quote under a wrong separator. Under the right one it is reported with the data.
    }
  }
  if (best) return *best;
  throw ir::InputError(
      fmt::format("{}:1:1: error: no header row names a port of the design, with commas, semicolons or tabs "
                  "between the names",
                  path));
}

bool is_blank(const CsvField& field) { return field.text.empty() || field.text == "-"; }

bool is_remark_column(std::string_view name) {
  constexpr std::array kNames{"",     "#",     "comment", "comments", "description",
                              "note", "notes", "remark",  "remarks"};
  return std::ranges::find(kNames, lower_case(name)) != kNames.end();
}

/// For each column its port, or `kNone` for the cycle number and for remarks.
std::vector<std::uint32_t> bind_columns(const Header& header, const PortIndex& index,
                                        std::span<const ir::TopPort> ports) {
  std::vector<std::uint32_t> columns;
  std::vector<bool> taken(ports.size());
  const auto is_cycle = [](const CsvField& field) { return lower_case(field.text) == "cycle"; };
  bool counter_expected = std::ranges::count_if(header.fields, is_cycle) > std::ssize(index.find("cycle"));
  for (const CsvField& field : header.fields) {
    const std::vector<std::uint32_t> named = index.find(field.text);
    if ((named.empty() && is_remark_column(field.text)) ||
        (is_cycle(field) && std::exchange(counter_expected, false))) {
      columns.push_back(ir::kNone);
      continue;
    }
    const auto fail = [&](std::string_view what) {
      header.reader.fail(field, fmt::format("column '{}' {}", field.text, what));
    };
    if (named.empty()) fail("is not a port of the design; a column of remarks may be called 'comment'");
    if (named.size() > 1)
      fail(fmt::format("is ambiguous: it could be '{}' or '{}'", ports[named[0]].name, ports[named[1]].name));
    if (taken[named[0]]) fail("appears twice");
    taken[named[0]] = true;
    columns.push_back(named[0]);
  }
  return columns;
}

}  // namespace

std::string column_name(const std::string& port) {
  return port.find_first_of("=+-@\\") == 0 ? '\\' + port : port;
}

VectorTable::VectorTable(std::string_view text, std::string path, std::span<const ir::TopPort> ports)
    : path_(std::move(path)), ports_(ports), first_word_(ports.size(), ir::kNone) {
  const PortIndex index(ports);
  Header header = find_header(text, path_, index);
  std::vector<std::uint32_t> columns = bind_columns(header, index, ports);
  while (!columns.empty() && columns.back() == ir::kNone) columns.pop_back();
  if (columns.empty()) header.reader.fail(header.fields[0], "the header names no port of the design");
  for (const std::uint32_t port : columns) {
    if (port != ir::kNone)
      first_word_[port] = std::exchange(row_words_, row_words_ + ir::word_count(ports[port].width));
  }

  CsvReader& reader = header.reader;
  for (std::vector<CsvField> row = reader.next_row(); !row.empty(); row = reader.next_row()) {
    if (lines_.empty() && std::ranges::all_of(row, is_blank)) {
      reader.fail(row[0], "the first row has only dashes; remove it, or give it values");
    }
    const std::size_t start = words_.size();
    lines_.push_back(row[0].line);
    words_.resize(start + row_words_);
    given_.resize(words_.size());
    for (std::size_t column = 0; column < row.size(); ++column) {
      const CsvField& field = row[column];
      if (is_blank(field)) continue;
      if (column >= header.fields.size())
        reader.fail(field, "this row has more values than the header has names");
      const std::uint32_t port = column < columns.size() ? columns[column] : ir::kNone;
      if (port == ir::kNone) continue;
      try {
        std::ranges::copy(parse_value(field.text, ports[port].width).words,
                          &words_[start + first_word_[port]]);
      } catch (const std::invalid_argument& reason) {
        reader.fail(field, fmt::format("column '{}': {}", ports[port].name, reason.what()));
      }
      given_[start + first_word_[port]] = true;
    }
    for (std::size_t column = row.size(); column < columns.size(); ++column) {
      if (columns[column] == ir::kNone || ports[columns[column]].direction != ir::Direction::Input) continue;
      reader.fail(row.back(),
                  fmt::format("this row ends before the input '{}'", ports[columns[column]].name));
    }
  }
  if (lines_.empty()) reader.fail(header.fields[0], "no rows follow the header");
}

std::optional<ir::Logic> VectorTable::value(std::size_t row, std::uint32_t port) const {
  const std::size_t first = row * row_words_ + first_word_[port];
  if (!has_column(port) || !given_[first]) return std::nullopt;
  const std::uint32_t width = ports_[port].width;
  return ir::Logic::of_words(width, {&words_[first], ir::word_count(width)});
}

}  // namespace vsim::runtime::stimulus
