#include "frontend/syntax/vhdl.h"

#include <fmt/core.h>

#include <charconv>
#include <filesystem>
#include <span>

#include "frontend/process/child_process.h"
#include "frontend/process/temporary_folder.h"
#include "frontend/syntax/ghdl_repair.h"
#include "frontend/syntax/text_cursor.h"

namespace vsim::frontend {
namespace {

/// GHDL reads copies, which are decoded like any source and have names that it cannot take for options.
std::string copy_name(std::uint32_t file) { return fmt::format("source{}.vhd", file); }

/// The next word in lower case; empty at the end.
std::string next_vhdl_word(TextCursor& text) {
  while (!text.at_end() && !is_name_character(text.peek())) {
    if (text.accept("--")) {
      text.take_until("\n");
    } else if (text.peek() == '"' && text.peek(1) != '\'') {
      text.take_string();
    } else {
      text.take(1);
    }
  }
  return to_lower(text.take_while(is_name_character));
}

/// Blanks each `attribute a of s : signal is value;`. These are hints for synthesis, and GHDL 2 crashes on
/// one that names a port.
std::string without_signal_attributes(std::string_view source) {
  std::string result(source);
  for (TextCursor text{source}; !text.at_end();) {
    const std::string word = next_vhdl_word(text);
    if (word != "attribute") continue;
    const std::size_t first = text.offset - word.size();
    TextCursor rest{text.take_until(";")};
    next_vhdl_word(rest);
    if (next_vhdl_word(rest) != "of") continue;
    rest.take_until(":");
    if (next_vhdl_word(rest) != "signal" || !text.accept(";")) continue;
    std::ranges::replace_if(
        std::span(result).subspan(first, text.offset - first), [](char c) { return c != '\n'; }, ' ');
  }
  return result;
}

std::uint32_t take_number(TextCursor& text) {
  const std::string_view digits = text.take_while(is_digit);
  std::uint32_t number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return number;
}

}  // namespace

void VhdlFiles::add(std::uint32_t file) {
  files_.push_back(file);
  for (TextCursor text{sources_.text(file)}; !text.at_end();) {
    const std::string word = next_vhdl_word(text);
    if (word == "library") {
      TextCursor names{text.take_until(";")};
      while (!names.at_end()) libraries_.insert(next_vhdl_word(names));
    } else if (TextCursor ahead = text; word == "entity") {
      std::string name = next_vhdl_word(ahead);
      if (next_vhdl_word(ahead) == "is") entity_files_[std::move(name)] = file;
    }
  }
  for (const char* no_folder : {"", "ieee", "std", "work"}) libraries_.erase(no_folder);
}

bool VhdlFiles::has_entity(std::string_view name) const { return entity_files_.contains(to_lower(name)); }

std::string VhdlFiles::library_of(std::uint32_t file) const {
  std::string library = "work";
  for (const std::filesystem::path& folder :
       std::filesystem::absolute(sources_.name(file)).lexically_normal().parent_path()) {
    if (libraries_.contains(to_lower(folder.string()))) library = to_lower(folder.string());
  }
  return library;
}

std::vector<std::string> VhdlFiles::ghdl_arguments(std::string_view standard, std::string_view format,
                                                   std::string_view entity) const {
  std::vector<std::string> arguments{
      "--synth",     fmt::format("--std={}", standard), "-fsynopsys", "-frelaxed", "--mb-comments",
      "--no-formal", fmt::format("--out={}", format)};
  // GHDL looks for the top entity in the library named last.
  const std::string last_library = entity.empty() ? "work" : library_of(entity_files_.at(to_lower(entity)));
  for (const bool is_last : {false, true}) {
    for (const std::uint32_t file : files_) {
      const std::string library = library_of(file);
      if ((library == last_library) == is_last)
        arguments.insert(arguments.end(), {"--work=" + library, copy_name(file)});
    }
  }
  arguments.emplace_back("-e");
  if (!entity.empty()) arguments.emplace_back(entity);
  return arguments;
}

std::uint32_t VhdlFiles::convert(std::string_view entity) {
  const std::string name = sources_.name(entity.empty() ? files_.back() : entity_files_.at(to_lower(entity)));
  const std::optional<std::string> ghdl = find_program("ghdl");
  if (!ghdl)
    sources_.error({}, fmt::format("'{}' is VHDL, which needs GHDL; install the package ghdl", name));
  const TemporaryFolder folder;
  for (const std::uint32_t file : files_)
    folder.write(copy_name(file), without_signal_attributes(sources_.text(file)));
  const auto run = [&](std::string_view standard, std::string_view format) {
    return run_command(
        {.program = *ghdl, .arguments = ghdl_arguments(standard, format, entity), .folder = folder.path()});
  };

  // VHDL-2008 reserves words that older designs use as names.
  std::string_view standard = "08";
  CommandResult verilog = run(standard, "verilog");
  if (!verilog.succeeded()) {
    standard = "93c";
    CommandResult older = run(standard, "verilog");
    if (!older.succeeded()) report(verilog.describe(), verilog.errors);
    verilog = std::move(older);
  }
  const CommandResult netlist = run(standard, "raw-vhdl");
  if (!netlist.succeeded()) report(netlist.describe(), netlist.errors);
  return sources_.add(fmt::format("{} (as Verilog from GHDL)", name),
                      repair_ghdl_verilog(verilog.output, netlist.output));
}

/// Gives GHDL's first error as one of ours.
void VhdlFiles::report(std::string_view ending, std::string_view messages) const {
  for (TextCursor lines{messages}; !lines.at_end(); lines.take(1)) {
    TextCursor line{lines.take_until("\n")};
    if (!line.accept("source")) continue;
    ir::Location at{.file = take_number(line)};
    if (!line.accept(".vhd:")) continue;
    at.line = take_number(line);
    line.accept(":");
    at.column = take_number(line);
    if (line.accept(":note") || line.accept(":warning") || !line.accept(":")) continue;
    line.accept("error:");
    sources_.error(at, fmt::format("{} (from GHDL)", trim(line.take(messages.size()))));
  }
  constexpr std::size_t kMostShown = 2000;
  sources_.error({}, fmt::format("GHDL {}:\n{}", ending, trim(messages.substr(0, kMostShown))));
}

}  // namespace vsim::frontend
