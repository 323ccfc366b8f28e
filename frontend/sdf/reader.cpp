#include <fmt/core.h>

#include <array>
#include <unordered_set>

#include "frontend/sdf/scanner.h"
#include "frontend/sdf/sdf.h"
#include "frontend/syntax/directives.h"

namespace vsim::frontend::sdf {
namespace {

using ir::Bit;

constexpr std::size_t kMostValues = 12;

std::optional<ir::EdgeSet> edges_named(std::string_view name) {
  if (name == "posedge") return ir::kPosedge;
  if (name == "negedge") return ir::kNegedge;
  constexpr std::string_view kLevels = "01z";  // In the order of ir::Bit.
  if (name.size() != 2 || name[0] == name[1] || name.find_first_not_of(kLevels) != std::string_view::npos)
    return {};
  return ir::edge(static_cast<Bit>(kLevels.find(name[0])), static_cast<Bit>(kLevels.find(name[1])));
}

/// Completes a list of 4, 5 or 7 to 11 delays with absent values.
std::size_t standard_count(std::size_t count) { return count <= 3 ? count : count <= 6 ? 6 : kMostValues; }

class Reader {
 public:
  Reader(std::uint32_t file, SourceSet& sources) : sources_(sources), in_(file, sources) {}

  File read() {
    if (!in_.accept_open("delayfile")) in_.error("an SDF file begins with '(DELAYFILE'");
    read_entries([&](const std::string& keyword) { read_file_entry(keyword); });
    if (!in_.at_end()) in_.error("unexpected text after the end of DELAYFILE");
    return std::move(file_);
  }

 private:
  /// Calls `read_entry` behind each `(KEYWORD` to read through its `)`, then reads the enclosing `)`.
  template <typename ReadEntry>
  void read_entries(ReadEntry read_entry) {
    while (in_.next() == '(') {
      entry_ = in_.here();
      read_entry(in_.open());
    }
    in_.expect(')');
  }

  [[noreturn]] void refuse_entry(const std::string& keyword, std::string_view parent) const {
    sources_.error(entry_, fmt::format("'{}' is not an entry of {}", keyword, parent));
  }

  void warn_once(std::string_view what) {
    if (warned_.emplace(what).second) sources_.warn(entry_, fmt::format("SDF {} are ignored", what));
  }

  void ignore_entry(const std::string& keyword) {
    warn_once(fmt::format("'{}' entries", keyword));
    in_.skip_entry();
  }

  void read_file_entry(const std::string& keyword) {
    constexpr auto kRemarks = std::to_array<std::string_view>(
        {"sdfversion", "date", "vendor", "program", "version", "voltage", "process", "temperature"});
    if (keyword == "cell") return read_cell();
    if (std::ranges::find(kRemarks, keyword) != kRemarks.end()) return in_.skip_entry();
    if (keyword == "design") {
      file_.design = in_.read_rest();
    } else if (keyword == "divider") {
      const std::string divider = in_.read_rest();
      if (divider != "." && divider != "/") sources_.error(entry_, "the divider must be '.' or '/'");
      in_.set_divider(divider[0]);
    } else if (keyword == "timescale") {
      read_timescale();
    } else {
      refuse_entry(keyword, "DELAYFILE");
    }
    in_.expect(')');
  }

  void read_timescale() {
    std::string text = to_lower(in_.read_rest());
    if (const std::size_t point = text.find('.'); point != std::string::npos) {
      text.erase(point, text.find_first_not_of('0', point + 1) - point);
    }
    const std::optional<int> exponent = time_exponent(text);
    if (!exponent) sources_.error(entry_, "the time scale must be 1, 10 or 100 of s, ms, us, ns, ps or fs");
    file_.time_exponent = *exponent;
  }

  void read_cell() {
    Cell& cell = file_.cells.emplace_back(Cell{.location = entry_});
    if (!in_.accept_open("celltype")) in_.error("expected '(CELLTYPE'");
    cell.type = in_.read_text();
    in_.expect(')');
    if (in_.peek_keyword() != "instance") in_.error("expected '(INSTANCE'");
    read_entries([&](const std::string& keyword) {
      if (keyword == "instance") return read_instance(cell);
      if (keyword == "delay")
        return read_entries([&](const std::string& inner) { read_delay_group(inner, cell); });
      if (keyword == "timingcheck")
        return read_entries([&](const std::string& inner) { read_check(inner, cell); });
      if (keyword == "label") return ignore_entry(keyword);
      // These are constraints for other tools.
      if (keyword != "timingenv" && keyword != "correlation") refuse_entry(keyword, "CELL");
      in_.skip_entry();
    });
  }

  /// SDF 2.1 may give a path as several INSTANCE entries.
  void read_instance(Cell& cell) {
    if (in_.next() == '*') {
      in_.expect('*');
      cell.is_every_instance = true;
    } else if (in_.next() != ')') {
      for (std::string& name : in_.read_instance_path()) cell.instance.push_back(std::move(name));
    }
    in_.expect(')');
  }

  void read_delay_group(const std::string& keyword, Cell& cell) {
    if (keyword == "pathpulse" || keyword == "pathpulsepercent" || keyword == "globalpathpulse")
      return ignore_entry(keyword);
    if (keyword != "absolute" && keyword != "increment") refuse_entry(keyword, "DELAY");
    read_entries([&](const std::string& inner) {
      Delay& delay =
          cell.delays.emplace_back(Delay{.is_increment = keyword == "increment", .location = entry_});
      read_delay(inner, delay);
    });
  }

  void read_delay(const std::string& keyword, Delay& delay) {
    if (keyword == "cond" || keyword == "condelse") return read_conditional_path(keyword, delay);
    if (keyword == "iopath") {
      read_edge_and_port(delay.source);
    } else if (keyword == "interconnect") {
      delay.kind = Delay::Kind::Interconnect;
      delay.source.port = in_.read_port();
    } else if (keyword == "port" || keyword == "netdelay") {
      delay.kind = Delay::Kind::Port;
    } else if (keyword == "device") {
      delay.kind = Delay::Kind::Device;
    } else {
      refuse_entry(keyword, "ABSOLUTE or INCREMENT");
    }
    if (delay.kind != Delay::Kind::Device || in_.next() != '(') delay.destination = in_.read_port();
    read_delay_values(delay.values);
    in_.expect(')');
  }

  void read_conditional_path(const std::string& keyword, Delay& delay) {
    delay.is_condelse = keyword == "condelse";
    if (!delay.is_condelse) delay.source.condition = in_.read_condition();
    if (!in_.accept_open("iopath")) in_.error("expected '(IOPATH'");
    read_delay("iopath", delay);
    in_.expect(')');
  }

  void read_delay_values(std::vector<Value>& values) {
    while (in_.accept_open("retain")) ignore_entry("retain");
    do {
      if (values.size() == kMostValues) in_.error("there can be at most 12 delays");
      values.push_back(in_.has_nested_value() ? read_value_with_pulse_limits() : in_.read_value());
    } while (in_.next() == '(');
    values.resize(standard_count(values.size()));
  }

  Value read_value_with_pulse_limits() {
    in_.expect('(');
    const Value value = in_.read_value();
    if (in_.next() != ')') warn_once("pulse limits");
    in_.skip_entry();
    return value;
  }

  void read_edge_and_port(Event& event) {
    const bool has_edge = in_.next() == '(';
    if (has_edge) {
      const std::optional<ir::EdgeSet> edges = edges_named(in_.peek_keyword());
      if (!edges) in_.error("expected an edge: posedge, negedge, 01, 10, 0z, z1, 1z or z0");
      in_.open();
      event.edges = *edges;
    }
    event.port = in_.read_port();
    if (has_edge) in_.expect(')');
  }

  Event read_event() {
    Event event;
    const bool has_condition = in_.accept_open("cond");
    if (has_condition) event.condition = in_.read_condition();
    read_edge_and_port(event);
    if (has_condition) in_.expect(')');
    return event;
  }

  void read_check(const std::string& keyword, Cell& cell) {
    using Kind = Check::Kind;
    struct Shape {
      std::string_view keyword;
      Kind kind;
      std::optional<Kind> second_kind;
    };
    constexpr auto kShapes = std::to_array<Shape>({{"setup", Kind::Setup},
                                                   {"hold", Kind::Hold},
                                                   {"setuphold", Kind::Setup, Kind::Hold},
                                                   {"recovery", Kind::Recovery},
                                                   {"removal", Kind::Removal},
                                                   {"recrem", Kind::Recovery, Kind::Removal},
                                                   {"width", Kind::Width},
                                                   {"period", Kind::Period},
                                                   {"skew", Kind::Skew}});
    if (keyword == "nochange" || keyword == "bidirectskew") return ignore_entry(keyword);
    const auto* shape = std::ranges::find(kShapes, keyword, &Shape::keyword);
    if (shape == kShapes.end()) refuse_entry(keyword, "TIMINGCHECK");

    Check check{.kind = shape->kind, .reference = read_event(), .location = entry_};
    if (check.kind != Kind::Width && check.kind != Kind::Period) check.data = read_event();
    // SDF names the data first in these, and the reference first in the others.
    if (check.kind == Kind::Setup || check.kind == Kind::Hold) std::swap(check.reference, check.data);
    check.limit = in_.read_value();
    cell.checks.push_back(check);
    if (shape->second_kind) {
      check.kind = *shape->second_kind;
      check.limit = in_.read_value();
      cell.checks.push_back(std::move(check));
      // These restate conditions that the Verilog check has already.
      while (in_.accept_open("scond") || in_.accept_open("ccond")) in_.skip_entry();
    }
    in_.expect(')');
  }

  SourceSet& sources_;
  Scanner in_;
  File file_;
  ir::Location entry_;  ///< Of the entry opened last.
  std::unordered_set<std::string> warned_;
};

}  // namespace

File read(std::uint32_t file, SourceSet& sources) { return Reader(file, sources).read(); }

}  // namespace vsim::frontend::sdf
