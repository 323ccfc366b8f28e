#include "tools/vsim-tw/help.h"

#include <fmt/core.h>

#include <utility>

#include "tools/vsim-tw/option_table.h"

namespace vsim::tool {
namespace {

struct Entry {
  std::string term;
  std::string_view meaning;
};

struct Section {
  std::string_view title;
  std::vector<Entry> entries;
};

constexpr std::string_view kPurpose = "a parallel four-state Verilog simulator";

std::string spelling(const Option& option) {
  std::string text;
  for (const std::string_view name : option.names) text.append(text.empty() ? "" : ", ").append(name);
  const bool attached = text.ends_with('+') || option.value_name.empty();
  return text.append(attached ? "" : " ").append(option.value_name);
}

std::vector<Section> sections() {
  std::vector<Section> all{
      {"Usage",
       {{"vsim-tw [options] FILE... [+plusarg...]", "compile and run; FILE is .v, .sv, .bench or .vhd"},
        {"mpirun -n 4 vsim-tw [options] FILE...", "the same run over four ranks"},
        {"vsim-tw -o design.vsim FILE...", "compile only"},
        {"vsim-tw design.vsim [options] [+plusarg...]", "run a compiled design"}}}};
  for (const OptionGroup& group : option_groups()) {
    all.push_back({group.title});
    for (const Option& option : group.options) {
      if (!option.help.empty()) all.back().entries.push_back({spelling(option), option.help});
    }
  }
  all.push_back({"Plusargs",
                 {{"+notimingchecks", "skip $setup, $hold and the other timing checks"},
                  {"+NAME[=VALUE]", "for $test$plusargs and $value$plusargs"}}});
  all.push_back({"Environment",
                 {{"VSIM_CACHE_DIR", "the cache (default: $XDG_CACHE_HOME/vsim-tw, or ~/.cache/vsim-tw)"},
                  {"VSIM_CACHE_MB", "its size limit (default: 1024)"}}});
  all.push_back(
      {"Exit status",
       {{"0", "the simulation ended normally"},
        {"1", "the design failed: $fatal, $error, $stop, an assertion, or a mismatch with --vectors"},
        {"2", "bad usage or bad input"},
        {"3", "the run could not go on: a zero-delay loop, a full disk, a memory limit"},
        {"130, 143", "interrupted; output and waveforms are complete up to the last committed time"}}});
  return all;
}

std::string wrapped(const Entry& entry) {
  constexpr std::size_t kIndent = 29;
  constexpr std::size_t kWidth = 100;
  std::string text;
  std::string line = "  " + entry.term;
  const auto end_line = [&] { text += std::exchange(line, "") + '\n'; };
  if (line.size() > kIndent) end_line();
  for (const std::string_view word : split(entry.meaning, ' ')) {
    if (line.size() + word.size() >= kWidth) end_line();
    line.resize(std::max(line.size(), kIndent), ' ');
    line.append(1, ' ').append(word);
  }
  return text + line + '\n';
}

std::string troff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) escaped.append(c == '-' || c == '\\' ? "\\" : "").append(1, c);
  return escaped;
}

}  // namespace

std::string help_text() {
  std::string text = fmt::format("vsim-tw: {}\n", kPurpose);
  for (const Section& section : sections()) {
    text += fmt::format("\n{}:\n", section.title);
    for (const Entry& entry : section.entries) text += wrapped(entry);
  }
  return text;
}

std::string manual_page() {
  std::string text = fmt::format(
      ".TH VSIM-TW 1 \"\" \"vsim-tw {}\" \"User Commands\"\n.SH NAME\nvsim-tw \\- {}\n.SH DESCRIPTION\n"
      "Compiles and simulates a Verilog design on one thread, several threads or MPI ranks, with the same "
      "result on each. Standard output carries only what the design prints; all else goes to standard "
      "error.\n",
      VSIM_VERSION, kPurpose);
  for (const Section& section : sections()) {
    text += fmt::format(".SH \"{}\"\n", troff(section.title));
    for (const Entry& entry : section.entries) {
      text += fmt::format(".TP\n\\fB{}\\fR\n{}\n", troff(entry.term), troff(entry.meaning));
    }
  }
  return text +
         ".SH \"SEE ALSO\"\n.BR mpirun (1),\n.BR gtkwave (1),\nand the manual in /usr/share/doc/vsim\\-tw.\n";
}

std::string version_text() { return "vsim-tw " VSIM_VERSION "\n"; }

}  // namespace vsim::tool
