#include "frontend/syntax/ghdl_repair.h"

#include <fmt/core.h>

#include <array>
#include <optional>
#include <unordered_map>
#include <vector>

#include "frontend/syntax/keywords.h"
#include "frontend/syntax/text_cursor.h"

namespace vsim::frontend {
namespace {

using Captures = std::vector<std::string_view>;

/// Matches a whole line. Each '#' of the pattern captures the text up to what follows it.
std::optional<Captures> match_line(std::string_view line, std::string_view pattern) {
  TextCursor text{line};
  TextCursor shape{pattern};
  Captures captures;
  if (!text.accept(shape.take_until("#"))) return {};
  while (shape.accept("#")) {
    const std::string_view literal = shape.take_until("#");
    captures.push_back(literal.empty() ? text.take(line.size()) : text.take_until(literal));
    if (!text.accept(literal)) return {};
  }
  return text.at_end() ? std::optional(captures) : std::nullopt;
}

struct LineRepair {
  std::string_view pattern;
  std::string_view replacement;  ///< `#1` is the first capture.
};

constexpr auto kLineRepairs = std::to_array<LineRepair>({
    {"assign # = # / #; // sdiv", "assign #1 = $signed(#2) / $signed(#3);"},
    {"assign # = # % #; // srem", "assign #1 = $signed(#2) % $signed(#3);"},
    // VHDL's mod has the sign of the divisor.
    {"assign # = # % #; // smod",
     "assign #1 = $signed(#2) % $signed(#3) + ($signed(#2) % $signed(#3) != 0 && ($signed(#2) < 0) != "
     "($signed(#3) < 0) ? $signed(#3) : 0);"},
    // VHDL's `if` takes an unknown condition as false, which designs rely on to leave reset.
    {"assign # = # ? # : #;", "assign #1 = #2 === 1'b1 ? #3 : #4;"},
    {"assign # = $signed(#) >> #;", "assign #1 = $signed(#2) >>> #3;"},
    {"assign # = #[# -: #]; //(dyn_extract)", "assign #1 = #2[#3 +: #4];"},
    {"# [# -: #] <= #;", "#1[#2 +: #3 + 1] = #4;"},
    {"# [# -: #] = #;", "#1[#2 +: #3 + 1] = #4;"},
    {"# <= std_logic_vector(abs #);", "assign #1 = #2 < 0 ? -#2 : #2;"},
    {"# <= std_logic_vector (rotate_left (#, to_integer (#)));",
     "assign #1 = #2 << #3 % $bits(#1) | #2 >> $bits(#1) - #3 % $bits(#1);"},
    {"# <= std_logic_vector (resize (#, #) + #);", "assign #1 = #2 + #4;"},
    {"# <= std_logic_vector (# + resize(#, #));", "assign #1 = #2 + #3;"},
    {"# <= std_logic_vector (# + #);", "assign #1 = #2 + #3;"},
    {"# <= # when # else #;", "assign #1 = #3 ? #2 : #4;"},
    {"# <= #; -- (#)", "assign #1 = #2;"},
});

std::string apply_line_repairs(std::string line) {
  for (const LineRepair& repair : kLineRepairs) {
    const std::optional<Captures> captures = match_line(line, repair.pattern);
    if (!captures) continue;
    std::string repaired;
    for (TextCursor shape{repair.replacement}; !shape.at_end();) {
      repaired += shape.accept("#") ? (*captures)[shape.take(1)[0] - '1'] : shape.take_until("#");
    }
    return repaired;
  }
  return line;
}

/// Whether a Verilog keyword, with `before` and `after` it on its line, is there as the name of a VHDL
/// object.
bool is_used_as_name(std::string_view before, std::string_view word, std::string_view after) {
  constexpr auto kNeverNames =
      std::to_array<std::string_view>({"begin", "case", "else", "if", "negedge", "or", "posedge"});
  if (std::ranges::find(kNeverNames, word) != kNeverNames.end()) return false;
  const bool leads = before.empty() || before == "(" || before.ends_with("*) ");
  return !leads || after.starts_with(" =") || after.starts_with(" <=") || after.starts_with('[') ||
         after.ends_with(" (");
}

/// Escapes the names that are keywords, and turns `"0101"` and `'1'` into numbers.
std::string repair_words(std::string_view line, bool has_keywords) {
  std::string result;
  TextCursor text{line};
  while (!text.at_end() && !text.looks_at("//") && !text.looks_at("/*") && !text.looks_at("-- ")) {
    const std::string_view before = line.substr(0, text.offset);
    if (text.peek() == '"' || (text.peek() == '\'' && text.peek(2) == '\'')) {
      const std::string_view quote = text.take(1);
      const std::string_view bits = text.take_until(quote);
      text.take(1);
      result += bits.empty() ? "1'b0" : fmt::format("{}'b{}", bits.size(), bits);
    } else if (text.accept("0'b")) {
      result += "1'b0";
    } else if (const std::string_view word = text.take_while(is_name_character); !word.empty()) {
      const Keyword* keyword = find_keyword(word);
      const bool collides = keyword != nullptr && keyword->since != Language::SystemVerilog &&
                            (!has_keywords || is_used_as_name(before, word, line.substr(text.offset)));
      result += collides ? fmt::format("\\{} ", word) : word;
    } else {
      result += text.take(1);
    }
  }
  return result += text.take(line.size());
}

/// A name or a constant of the VHDL netlist, in Verilog.
std::string verilog_value(std::string_view value) {
  const auto all_same = match_line(value, "(# downto 0 => '#')");
  return all_same ? fmt::format("{{{} + 1{{1'b{}}}}}", (*all_same)[0], (*all_same)[1])
                  : repair_words(value, false);
}

std::vector<std::string_view> trimmed_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (TextCursor cursor{text}; !cursor.at_end(); cursor.take(1))
    lines.push_back(trim(cursor.take_until("\n")));
  return lines;
}

/// By the name of a net that GHDL made, which is unique in the design.
using NetValues = std::unordered_map<std::string, std::string>;

class GhdlRepairer {
 public:
  explicit GhdlRepairer(std::string_view netlist) {
    std::string selected;
    for (const std::string_view line : trimmed_lines(netlist)) {
      if (const auto with = match_line(line, "with # select # <=")) {
        selected = (*with)[1];
      } else if (const auto others = match_line(line, "# when others;")) {
        defaults_[selected] = verilog_value((*others)[0]);
      } else if (const auto signal = match_line(line, "signal # : # := #;")) {
        initial_values_[std::string((*signal)[0])] = verilog_value((*signal)[2]);
      }
    }
  }

  std::string repair(std::string_view verilog) {
    for (const std::string_view line : trimmed_lines(verilog))
      add(apply_line_repairs(repair_words(line, true)));
    std::string text;
    for (const std::string& line : lines_) text += line + '\n';
    return text;
  }

 private:
  void add(std::string line) {
    const bool follows_initial = !lines_.empty() && lines_.back() == "initial";
    if (const auto driven = match_line(line, "# = #; // (isignal)")) {
      // The signal follows its driver, so its own initial value must not be written over that.
      lines_.back() = fmt::format("assign {} = {};", (*driven)[0], (*driven)[1]);
      declaration_of((*driven)[0]).replace(0, std::string_view("reg").size(), "wire");
    } else if (const auto initial = follows_initial ? match_line(line, "# <= #;") : std::nullopt) {
      lines_.pop_back();
      initialise(declaration_of((*initial)[0]), (*initial)[1]);
    } else {
      if (line.starts_with("reg ")) declare(line);
      if (line.starts_with("always ")) is_combinational_ = line.starts_with("always @*");
      if (line.starts_with("assign ") || line == "endmodule") is_combinational_ = false;
      if (is_combinational_) repair_combinational(line);
      lines_.push_back(std::move(line));
    }
  }

  void declare(std::string& line) {
    const std::string_view head = trim(std::string_view(line).substr(0, line.find(';')));
    const std::string name(head.substr(head.rfind(' ') + 1));
    declarations_[name] = lines_.size();
    const auto value = initial_values_.find(name);
    if (value != initial_values_.end() && name.ends_with("_q")) initialise(line, value->second);
  }

  /// A scratch text if there is no such declaration.
  std::string& declaration_of(std::string_view name) {
    const auto found = declarations_.find(std::string(trim(name)));
    return found != declarations_.end() && found->second < lines_.size() ? lines_[found->second] : scratch_;
  }

  static void initialise(std::string& declaration, std::string_view value) {
    if (!declaration.starts_with("reg ") || !declaration.ends_with(';') ||
        declaration.find('=') != std::string::npos)
      return;
    declaration.insert(declaration.size() - 1, fmt::format(" = {}", value));
  }

  /// Gives a case its default, and makes assignments blocking so that a clock may pass through them.
  void repair_combinational(std::string& line) {
    if (const std::size_t arrow = line.find(" <= "); arrow != std::string::npos) line.erase(arrow + 1, 1);
    if (line != "endcase") return;
    const std::optional<Captures> arm = match_line(lines_.back(), "#: # = #");
    if (!arm || (*arm)[0] == "default") return;
    const auto fallback = defaults_.find(std::string((*arm)[1]));
    if (fallback != defaults_.end())
      lines_.push_back(fmt::format("default: {} = {};", fallback->first, fallback->second));
  }

  NetValues defaults_;
  NetValues initial_values_;
  std::unordered_map<std::string, std::size_t> declarations_;  ///< The line of the latest `reg` of each name.
  std::vector<std::string> lines_;
  std::string scratch_;
  bool is_combinational_ = false;
};

}  // namespace

std::string repair_ghdl_verilog(std::string_view verilog, std::string_view netlist) {
  return GhdlRepairer(netlist).repair(verilog);
}

}  // namespace vsim::frontend
