// Pieces of a page, as HTML and inline SVG. Every text that they are given is escaped.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vsim::runtime::report {

std::string escape(std::string_view text);
/// Three digits and a prefix: 12.3 M.
std::string abbreviate(double value);

/// A value at each of `seconds`.
struct Series {
  std::string name;
  std::vector<double> values;
};

/// Lines over wall time. The vertical axis starts at 0 and reaches `top` at least.
std::string line_chart(const std::vector<double>& seconds, const std::vector<Series>& lines, double top = 0);

/// A row for each series, with a mark at each of its values, which are wall times up to `last_second`.
std::string mark_chart(const std::vector<Series>& rows, double last_second);

/// A square matrix, each cell shaded by its value.
std::string heat_map(const std::vector<std::vector<double>>& cells);

/// The first row is the heading.
std::string table(const std::vector<std::vector<std::string>>& rows);

}  // namespace vsim::runtime::report
