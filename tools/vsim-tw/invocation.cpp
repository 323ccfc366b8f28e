#include "tools/vsim-tw/invocation.h"

#include <fmt/core.h>

#include <algorithm>

#include "ir/error.h"
#include "tools/vsim-tw/option_table.h"

namespace vsim::tool {
namespace {

class ArgumentParser {
 public:
  explicit ArgumentParser(std::span<const std::string> arguments) : rest_(arguments) {}

  Invocation parse() && {
    bool options_ended = false;
    while (!rest_.empty()) {
      const std::string& argument = take();
      if (options_ended || argument.size() < 2 || (argument[0] != '-' && argument[0] != '+')) {
        result_.compile.sources.files.push_back(argument);
      } else if (argument == "--") {
        options_ended = true;
      } else if (argument[0] == '+') {
        parse_plus(argument);
      } else {
        parse_dash(argument);
      }
    }
    return std::move(result_);
  }

 private:
  struct Match {
    const OptionGroup* group = nullptr;
    const Option* option = nullptr;
    std::string_view name;
  };

  const std::string& take() { return std::exchange(rest_, rest_.subspan(1)).front(); }

  Match find(std::string_view name) const {
    for (const OptionGroup& group : groups_) {
      for (const Option& option : group.options) {
        if (std::ranges::find(option.names, name) != option.names.end()) return {&group, &option, name};
      }
    }
    return {};
  }

  bool looks_like_option(std::string_view word) const {
    return word.starts_with("--") || word.starts_with('+') || find(word).option != nullptr;
  }

  void apply(const Match& match, std::string_view text) {
    if (match.group->shapes_design) {
      result_.compile_option = match.name;
      result_.compile_words.push_back(fmt::format("{} {}", match.name, text));
    }
    match.option->apply(result_, {match.name, std::string(text), match.option->value_name});
  }

  void parse_plus(std::string_view argument) {
    if (const Match match = find(argument.substr(0, argument.find('+', 1) + 1)); match.option != nullptr) {
      for (const std::string_view value : split(argument.substr(match.name.size()), '+')) apply(match, value);
      return;
    }
    if (argument == "+notimingchecks" || argument == "+notimingcheck")
      result_.compile.lowering.timing_checks = false;
    result_.simulation.behaviour.plusargs.emplace_back(argument.substr(1));
  }

  void parse_dash(std::string_view argument) {
    const bool is_long = argument.starts_with("--");
    const std::string_view word = argument.substr(0, argument.find('='));
    // `-stats` is a slip for `--stats`, not `-s tats`.
    if (!is_long && word.size() > 2 && find('-' + std::string(word)).option != nullptr) reject(word);
    const Match match = find(is_long ? word : argument.substr(0, 2));
    if (match.option == nullptr) reject(word);
    const bool has_value = argument.size() > match.name.size();
    if (match.option->value_name.empty()) {
      if (has_value && !is_long) reject(word);
      if (has_value) throw ir::InputError(fmt::format("error: {} takes no value", match.name));
      apply(match, "");
    } else if (has_value) {
      apply(match, argument.substr(match.name.size() + (is_long ? 1 : 0)));
    } else if (rest_.empty() || looks_like_option(rest_.front())) {
      throw ir::InputError(fmt::format("error: {} needs a value: {}", match.name, match.option->value_name));
    } else {
      apply(match, take());
    }
  }

  [[noreturn]] void reject(std::string_view typed) const {
    std::vector<std::string_view> names;
    for (const OptionGroup& group : groups_) {
      for (const Option& option : group.options)
        names.insert(names.end(), option.names.begin(), option.names.end());
    }
    const std::string hint = suggestion(typed, names);
    throw ir::InputError(
        fmt::format("error: unknown option '{}'{}", typed, hint.empty() ? "; see --help" : hint));
  }

  std::vector<OptionGroup> groups_ = option_groups();
  std::span<const std::string> rest_;
  Invocation result_;
};

}  // namespace

Invocation parse_arguments(const std::vector<std::string>& arguments) {
  Invocation call = ArgumentParser(arguments).parse();
  frontend::CompileOptions& compile = call.compile;
  // Otherwise each seed would have its own entry in the cache.
  if (compile.lowering.initial_state == frontend::InitialState::Random)
    compile.lowering.seed = call.stimulus.seed;
  compile.lowering.use_cache = call.simulation.kernels.cache = call.use_cache;
  if (compile.elaboration.tops.size() == 1) compile.sources.vhdl_top = compile.elaboration.tops[0];
  call.compile_words.insert(call.compile_words.end(), compile.sources.files.begin(),
                            compile.sources.files.end());
  call.compile_words.push_back(fmt::format("{} {}", compile.lowering.seed, compile.lowering.timing_checks));
  call.run.record_history = !call.report_output.empty();

  if (call.task != Task::Simulate && call.task != Task::Check) return call;
  if (compile.sources.files.empty()) throw ir::InputError("error: no source files; see vsim-tw --help");
  if (!call.dependency_output.empty() && call.design_output.empty()) {
    throw ir::InputError("error: a dependency file needs -o, which names the target of its rule");
  }
  return call;
}

}  // namespace vsim::tool
