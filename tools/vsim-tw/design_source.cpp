#include "tools/vsim-tw/design_source.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>

#include "ir/error.h"
#include "ir/store/archive.h"
#include "ir/store/design_file.h"

namespace vsim::tool {
namespace {

ir::store::Compiled read_compiled(const Invocation& call, const std::string& path) {
  if (call.compile.sources.files.size() > 1) {
    throw ir::InputError(fmt::format("{}: error: a compiled design takes no further source files", path));
  }
  if (!call.compile_option.empty()) {
    throw ir::InputError(
        fmt::format("{}: error: {} cannot change a compiled design; give it together with -o", path,
                    call.compile_option));
  }
  ir::store::Compiled compiled{ir::store::read_design(path), {path}};
  if (!call.compile.lowering.timing_checks) {
    for (ir::TimingCheck& check : compiled.design.netlist.timing_checks)
      check.reference_edges = check.data_edges = 0;
  }
  return compiled;
}

bool is_existing_source(const std::filesystem::path& path) {
  constexpr std::array kSuffixes{".v", ".sv", ".vh", ".svh", ".vhd", ".vhdl", ".bench", ".sdf"};
  std::error_code ignored;
  return std::ranges::count(kSuffixes, path.extension()) != 0 && std::filesystem::exists(path, ignored);
}

bool names_file_of_a_run(const Invocation& call) {
  return call.simulation.waves.any() || !call.stimulus.vectors_path.empty() ||
         !call.stimulus.outputs_path.empty() || !call.checkpoint_output.empty() ||
         !call.stats_output.empty() || !call.report_output.empty();
}

std::string make_word(std::string_view path) {
  std::string word;
  for (const char c : path) {
    if (c == ' ' || c == '#' || c == ':' || c == '%') word += '\\';
    word.append(c == '$' ? 2 : 1, c);
  }
  return word;
}

/// Each source also has an empty rule, so that make goes on when one is deleted.
std::string make_rule(const std::string& target, const std::vector<std::string>& sources) {
  std::string rule = make_word(target) + ':';
  std::string empty_rules;
  for (const std::string& source : sources) {
    rule += " \\\n  " + make_word(source);
    empty_rules += make_word(source) + ":\n";
  }
  return rule + "\n\n" + empty_rules;
}

LoadedDesign design_of_sources(const Invocation& call) {
  const std::vector<std::string>& files = call.compile.sources.files;
  if (const auto file = std::ranges::find_if(files, ir::store::is_design_file); file != files.end()) {
    return {read_compiled(call, *file)};
  }
  const ir::store::DesignCache cache(call.use_cache ? ir::DiskCache::of_user() : ir::DiskCache(),
                                     ir::store::encode(call.compile));
  if (std::optional<ir::store::Compiled> cached = cache.load()) {
    std::fputs(cached->warnings.c_str(), stderr);
    return {std::move(*cached), true};
  }
  auto [design, files_read, absent_files, warnings] = frontend::compile(call.compile);
  LoadedDesign loaded{
      {std::move(design), std::move(files_read), std::move(absent_files), std::move(warnings)}};
  // With -o the user keeps the design.
  if (call.design_output.empty()) cache.store(loaded.compiled);
  return loaded;
}

}  // namespace

LoadedDesign load_design(const Invocation& call) {
  const std::string& path = call.checkpoint_input;
  if (path.empty()) return design_of_sources(call);
  auto [run, origin] = read_checkpoint(path);
  if (!origin.sources_key.empty() && origin.sources_key == sources_key(call.compile_words, origin.files_read))
    return {{ir::store::checked_design(origin.design, path), std::move(origin.files_read)},
            false,
            std::move(run)};
  Invocation as_saved = call;
  as_saved.compile.elaboration.for_checkpoint_1 = as_saved.compile.lowering.for_checkpoint_1 =
      origin.design.empty();
  LoadedDesign loaded = design_of_sources(as_saved);
  if (run.design_key != design_key(ir::store::encode_design(loaded.compiled.design))) {
    throw ir::InputError(
        fmt::format("{}: error: this checkpoint is of another design; give the same sources and options as "
                    "when it was saved",
                    path));
  }
  loaded.restored = std::move(run);
  return loaded;
}

void check_output_paths(const Invocation& call, const std::vector<std::string>& files_read) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const auto identity = [&](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  };
  std::map<fs::path, std::string_view> outputs;
  const runtime::waves::WaveFiles& waves = call.simulation.waves;
  for (const std::string* path :
       {&call.design_output, &call.dependency_output, &call.stimulus.outputs_path, &waves.vcd, &waves.fst,
        &waves.saif, &call.checkpoint_output, &call.stats_output, &call.report_output}) {
    if (path->empty()) continue;
    ir::store::require_writable(*path);
    if (fs::is_other(*path, ignored)) continue;
    if (!outputs.emplace(identity(*path), *path).second) {
      throw ir::InputError(fmt::format("error: '{}' is named as two outputs", *path));
    }
  }
  if (outputs.empty()) return;
  std::vector<std::string> inputs = files_read;
  inputs.insert(inputs.end(), call.file_lists.begin(), call.file_lists.end());
  if (!call.stimulus.vectors_path.empty()) inputs.push_back(call.stimulus.vectors_path);
  for (const std::string& input : inputs) {
    if (outputs.contains(identity(input)))
      throw ir::InputError(fmt::format("error: an output would overwrite the input '{}'", input));
  }
  // In `--vcd *.v` the option takes the first source for its value.
  for (const auto& [place, path] : outputs) {
    if (is_existing_source(path))
      throw ir::InputError(fmt::format("error: an output would overwrite the source file '{}'", path));
  }
}

void write_compiled(const Invocation& call, const ir::store::Compiled& compiled) {
  if (names_file_of_a_run(call)) {
    std::fputs(
        "vsim-tw: warning: -o only compiles; name waveforms, vectors and reports when you run the design\n",
        stderr);
  }
  if (!call.dependency_output.empty()) {
    std::vector<std::string> sources = call.file_lists;
    sources.insert(sources.end(), compiled.files_read.begin(), compiled.files_read.end());
    ir::store::replace_file(call.dependency_output, {make_rule(call.design_output, sources)});
  }
  ir::store::write_design(call.design_output, compiled.design);
}

}  // namespace vsim::tool
