#include "runtime/report/charts.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace vsim::runtime::report {
namespace {

constexpr double kWidth = 560;
constexpr double kRight = 535;
constexpr double kTop = 10;
constexpr int kDivisions = 4;

/// The next value whose quarters are round numbers.
double round_up(double value) {
  if (value <= 0) return 1;
  const double power = std::pow(10, std::floor(std::log10(value)));
  for (const double leading : {1.0, 1.2, 1.6, 2.0, 2.4, 3.2, 4.0, 6.0, 8.0})
    if (value <= leading * power) return leading * power;
  return 10 * power;
}

/// Hues a golden angle apart stay distinct for any number of lines.
std::string colour(std::size_t line) { return fmt::format("hsl({},65%,48%)", (212 + 137 * line) % 360); }

std::string open_svg(double height) {
  return fmt::format(R"(<svg viewBox="0 0 {} {}" role="img">)", kWidth, height);
}

std::string label(double x, double y, std::string_view anchor, std::string_view text) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y, anchor, escape(text));
}

/// A labelled grid line.
std::string rule(double left, double y, std::string_view text) {
  return fmt::format(R"(<path class="rule" d="M{} {:.1f}H{}"/>)", left, y, kRight) +
         label(left - 6, y + 4, "end", text);
}

struct TimeAxis {
  double left;
  double last_second;

  double x(double seconds) const { return left + (kRight - left) * seconds / last_second; }
  std::string draw(double y) const {
    std::string svg;
    for (int division = 0; division <= kDivisions; ++division) {
      const double seconds = last_second * division / kDivisions;
      svg += label(x(seconds), y, "middle", fmt::format("{:.3g} s", seconds));
    }
    return svg;
  }
};

std::string legend(const std::vector<Series>& lines) {
  std::string html = R"(<p class="legend">)";
  for (std::size_t line = 0; line < lines.size(); ++line)
    html += fmt::format(R"(<span><b style="color:{}">&#9632;</b> {}</span> )", colour(line),
                        escape(lines[line].name));
  return html + "</p>";
}

}  // namespace

std::string escape(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("<>&\"'").find(letter) != std::string_view::npos)
      escaped += fmt::format("&#{};", static_cast<int>(letter));
    else
      escaped += letter;
  }
  return escaped;
}

std::string abbreviate(double value) {
  for (const char* prefix : {"", " k", " M", " G", " T", " P"}) {
    if (value < 999.5) return fmt::format("{:.3g}{}", value, prefix);
    value /= 1000;
  }
  return fmt::format("{:.3g} E", value);
}

std::string line_chart(const std::vector<double>& seconds, const std::vector<Series>& lines, double top) {
  constexpr double kBottom = 170;
  for (const Series& line : lines)
    for (const double value : line.values) top = std::max(top, value);
  top = round_up(top);
  const TimeAxis axis{60, round_up(seconds.empty() ? 0 : seconds.back())};
  const auto y = [&](double value) { return kBottom - (kBottom - kTop) * value / top; };
  std::string svg = open_svg(kBottom + 26) + axis.draw(kBottom + 18);
  for (int division = 0; division <= kDivisions; ++division)
    svg += rule(axis.left, y(top * division / kDivisions), abbreviate(top * division / kDivisions));
  for (std::size_t line = 0; line < lines.size(); ++line) {
    svg += fmt::format(R"(<polyline stroke="{}" points=")", colour(line));
    for (std::size_t point = 0; point < seconds.size(); ++point)
      svg += fmt::format("{:.1f},{:.1f} ", axis.x(seconds[point]), y(lines[line].values[point]));
    svg += R"("/>)";
  }
  return svg + "</svg>" + (lines.size() > 1 ? legend(lines) : "");
}

std::string mark_chart(const std::vector<Series>& rows, double last_second) {
  constexpr double kRowHeight = 17;
  const TimeAxis axis{200, round_up(last_second)};
  const double bottom = kTop + kRowHeight * static_cast<double>(rows.size());
  std::string svg = open_svg(bottom + 14) + axis.draw(bottom + 6);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const double y = kTop + kRowHeight * static_cast<double>(row);
    svg += rule(axis.left, y, rows[row].name) +
           fmt::format(R"(<path stroke="{}" stroke-width="2" d=")", colour(0));
    for (const double seconds : rows[row].values) svg += fmt::format("M{:.1f} {}v10", axis.x(seconds), y - 5);
    svg += R"("/>)";
  }
  return svg + "</svg>";
}

std::string heat_map(const std::vector<std::vector<double>>& cells) {
  constexpr std::size_t kMostWithNumbers = 8;
  double most = 1;
  std::string html = R"(<table class="heat"><tr><th></th>)";
  for (std::size_t row = 0; row < cells.size(); ++row) {
    html += fmt::format("<th>{}</th>", row);
    for (const double value : cells[row]) most = std::max(most, value);
  }
  for (std::size_t row = 0; row < cells.size(); ++row) {
    html += fmt::format("</tr><tr><th>{}</th>", row);
    for (const double value : cells[row])
      html +=
          fmt::format(R"html(<td title="{}" style="background:hsla(212,65%,48%,{:.2f})">{}</td>)html", value,
                      0.7 * value / most, cells.size() <= kMostWithNumbers ? abbreviate(value) : "");
  }
  return html + "</tr></table>";
}

std::string table(const std::vector<std::vector<std::string>>& rows) {
  std::string html = "<table>";
  for (const std::vector<std::string>& row : rows) {
    html += "<tr>";
    for (const std::string& cell : row)
      html += fmt::format("<{0}>{1}</{0}>", &row == &rows.front() ? "th" : "td", escape(cell));
    html += "</tr>";
  }
  return html + "</table>";
}

}  // namespace vsim::runtime::report
