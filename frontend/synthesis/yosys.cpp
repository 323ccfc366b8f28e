#include "frontend/synthesis/yosys.h"

#include <fmt/core.h>

#include <charconv>
#include <future>

#include "frontend/process/child_process.h"
#include "frontend/synthesis/rtlil.h"
#include "ir/error.h"

namespace vsim::frontend::synthesis {
namespace {

/// Only passes that keep four-state meaning on a normal form. Others, such as `wreduce`, would lose an x.
constexpr std::string_view kScript =
    "read_rtlil /dev/stdin; opt_expr -keepdc; opt_merge; opt_muxtree; opt_expr -keepdc; opt_clean -purge; "
    "write_rtlil";
constexpr std::string_view kModulePrefix = "module \\m";
/// About as much text as Yosys gets through while a second one starts.
constexpr std::size_t kBytesWorthSharing = 100'000;

std::string_view last_line(std::string_view text) {
  text = text.substr(0, text.find_last_not_of('\n') + 1);
  return text.substr(text.rfind('\n') + 1);
}

/// Puts the body of each module `\mN` into `bodies[N]`.
void split_modules(std::string_view text, std::span<std::string> bodies) {
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (!line.starts_with(kModulePrefix)) continue;
    std::size_t number = bodies.size();
    std::from_chars(line.begin() + kModulePrefix.size(), line.end(), number);
    const std::size_t end = text.find("\nend\n");
    if (number >= bodies.size() || end == std::string_view::npos) reject_rtlil(line);
    bodies[number] = text.substr(0, end + 1);
    text.remove_prefix(end + 1);
  }
  for (const std::string& body : bodies) {
    if (body.empty()) reject_rtlil("a module is missing");
  }
}

void run_batch(Command command, std::span<const std::string_view> normal_forms,
               std::span<std::string> results) {
  for (std::size_t i = 0; i < normal_forms.size(); ++i) {
    command.input += fmt::format("{}{}\n{}end\n", kModulePrefix, i, normal_forms[i]);
  }
  const CommandResult result = run_command(command);
  if (!result.succeeded()) {
    const std::string_view message = last_line(result.errors);
    throw ir::RunError(fmt::format("error: Yosys ({}) {}{}{}; --no-synthesis runs without it",
                                   command.program, result.describe(), message.empty() ? "" : ": ", message));
  }
  split_modules(result.output, results);
}

}  // namespace

std::string yosys_cache_key(std::string_view normal_form) {
  return ir::content_key({"yosys", kScript, normal_form});
}

std::vector<std::string> run_yosys(std::span<const std::string_view> normal_forms,
                                   const SynthesisOptions& options) {
  const std::optional<std::string> program = find_program(options.yosys);
  if (!program) {
    throw ir::InputError(
        fmt::format("error: this design has RTL, which needs Yosys, but `{}` was not found; install it "
                    "(apt-get install yosys), or use --no-synthesis",
                    options.yosys));
  }
  const Command command{.program = *program,
                        .arguments = {"-q", "-p", std::string(kScript)},
                        .time_limit_seconds = options.yosys_time_limit_seconds};
  std::size_t total = 0;
  for (const std::string_view form : normal_forms) total += form.size();
  std::size_t count = 0;
  for (std::size_t bytes = 0;
       total >= kBytesWorthSharing && bytes + normal_forms[count].size() / 2 < total / 2;) {
    bytes += normal_forms[count++].size();
  }

  std::vector<std::string> results(normal_forms.size());
  std::future<void> first_half;
  if (count != 0) {
    first_half = std::async(std::launch::async, run_batch, command, normal_forms.first(count),
                            std::span(results).first(count));
  }
  run_batch(command, normal_forms.subspan(count), std::span(results).subspan(count));
  if (first_half.valid()) first_half.get();
  return results;
}

}  // namespace vsim::frontend::synthesis
