#include "frontend/syntax/compilation.h"

#include <fmt/core.h>

#include <filesystem>
#include <unordered_set>
#include <utility>

#include "frontend/syntax/bench_reader.h"
#include "frontend/syntax/lexer.h"
#include "frontend/syntax/preprocessor.h"
#include "frontend/syntax/vhdl.h"

namespace vsim::frontend {
namespace {

std::string extension_of(const std::string& path) {
  return to_lower(std::filesystem::path(path).extension().string());
}

/// Reads files one after another into a compilation, with the macros, directives and types that pass between
/// them.
class SourceReader {
 public:
  SourceReader(const SourceOptions& options, SourceSet& sources, Compilation& compilation)
      : options_(options),
        sources_(sources),
        compilation_(compilation),
        preprocessor_(options, sources, compilation.absent_files),
        context_(compilation.names, sources, compilation.breaches, options.extended_types),
        tree_(compilation.arena, sources, compilation.breaches),
        literals_(tree_),
        scope_(tree_, context_.types),
        definitions_(compilation, tree_, scope_, context_.types, context_.directives) {
    if (options.timescale.empty()) return;
    const std::optional<ast::Timescale> timescale = parse_timescale(options.timescale);
    if (!timescale)
      sources.error({}, fmt::format("'{}' is not a timescale such as 1ns/1ps", options.timescale));
    context_.directives.timescale = context_.directives.default_timescale = *timescale;
  }

  void read_files() {
    for (const std::string& path : options_.files) read(sources_.load(path));
  }

  void read(std::uint32_t file) {
    const std::string extension = extension_of(sources_.name(file));
    if (extension == ".bench")
      return read_bench(file, {compilation_.names, tree_, literals_, scope_, definitions_});
    if (extension == ".vhd" || extension == ".vhdl") return vhdl_.add(file);
    parse(file, extension == ".sv" || extension == ".svh" ? Language::SystemVerilog : options_.language);
  }

  void finish() {
    if (!vhdl_.empty()) read_vhdl();
    definitions_.set_library(true);
    for (const std::string& path : options_.library_files) read(sources_.load(path));
    if (!options_.library_directories.empty()) read_library_directories();
    compilation_.unit_items.assign(scope_.items().begin(), scope_.items().end());
    std::vector<std::string>& absent = compilation_.absent_files;
    std::ranges::sort(absent);
    absent.erase(std::unique(absent.begin(), absent.end()), absent.end());
  }

 private:
  void parse(std::uint32_t file, Language language) {
    if (language == Language::SystemVerilog) compilation_.has_system_verilog = true;
    Lexer lexer(preprocessor_.run(file, language), language, context_);
    verilog_parse(lexer, tree_, literals_, scope_, definitions_);
  }

  [[nodiscard]] bool is_defined(Name name) const {
    return compilation_.find_module(name) != nullptr || compilation_.find_primitive(name) != nullptr;
  }

  /// Converts the entities that Verilog instantiates and the one named as the top, or else the top that GHDL
  /// finds.
  void read_vhdl() {
    std::vector<Name> wanted;
    for (const ast::Module& module : compilation_.modules) {
      for (const Name name : module.instantiated) {
        if (!is_defined(name) && vhdl_.has_entity(name.text())) wanted.push_back(name);
      }
    }
    const bool names_top = vhdl_.has_entity(options_.vhdl_top);
    if (names_top || wanted.empty()) read_entity(names_top ? options_.vhdl_top : "");
    // Entities that share a part each bring their own copy of it.
    definitions_.set_library(true);
    for (const Name name : wanted) {
      if (!is_defined(name)) read_entity(name.string());
    }
  }

  void read_entity(const std::string& name) {
    const Directives outer = std::exchange(context_.directives, {.timescale = context_.directives.timescale});
    const std::size_t first = compilation_.modules.size();
    const Breaches own_breaches = compilation_.breaches;
    parse(vhdl_.convert(name), Language::Verilog2005);
    compilation_.breaches = own_breaches;
    context_.directives = outer;
    // VHDL ignores letter case, so the entity also answers to the spelling asked for.
    for (std::size_t i = first; i < compilation_.modules.size(); ++i) {
      ast::Module& module = compilation_.modules[i];
      module.is_generated = true;
      if (to_lower(module.name.text()) == to_lower(name))
        compilation_.module_index.emplace(compilation_.names.intern(name), &module);
    }
  }

  /// The modules grow in number as this goes through them.
  void read_library_directories() {
    std::unordered_set<Name> sought;
    for (std::size_t i = 0; i < compilation_.modules.size(); ++i) {
      for (const Name name : compilation_.modules[i].instantiated) {
        if (!is_defined(name) && sought.insert(name).second) read_library_module(name);
      }
    }
  }

  void read_library_module(Name name) {
    // An escaped name is no path.
    if (name.text().find('/') != std::string_view::npos) return;
    std::vector<std::string> extensions = options_.library_extensions;
    extensions.insert(extensions.end(), {".v", ".sv"});
    for (const std::string& folder : options_.library_directories) {
      for (const std::string& extension : extensions) {
        std::string path = (std::filesystem::path(folder) / (name.string() + extension)).string();
        std::error_code ignored;
        if (std::filesystem::is_regular_file(path, ignored)) return read(sources_.load(path));
        compilation_.absent_files.push_back(std::move(path));
      }
    }
  }

  const SourceOptions& options_;
  SourceSet& sources_;
  Compilation& compilation_;
  Preprocessor preprocessor_;
  LexicalContext context_;
  TreeBuilder tree_;
  Literals literals_;
  ScopeBuilder scope_;
  DefinitionBuilder definitions_;
  VhdlFiles vhdl_{sources_};
};

}  // namespace

const ast::Module* Compilation::find_module(Name name) const {
  const auto found = module_index.find(name);
  return found == module_index.end() ? nullptr : found->second;
}

const ast::Primitive* Compilation::find_primitive(Name name) const {
  const auto found = primitive_index.find(name);
  return found == primitive_index.end() ? nullptr : found->second;
}

const ast::Package* Compilation::find_package(Name name) const {
  const auto found = std::ranges::find(packages, name, &ast::Package::name);
  return found == packages.end() ? nullptr : &*found;
}

std::vector<const ast::Module*> Compilation::top_modules() const {
  std::unordered_set<Name> instantiated;
  for (const ast::Module& module : modules) {
    for (const Name name : module.instantiated) {
      if (name != module.name) instantiated.insert(name);
    }
  }
  std::vector<const ast::Module*> tops;
  for (const ast::Module& module : modules) {
    if (!module.is_library && !instantiated.contains(module.name)) tops.push_back(&module);
  }
  return tops;
}

Compilation parse_sources(const SourceOptions& options, SourceSet& sources) {
  Compilation compilation;
  SourceReader reader(options, sources, compilation);
  reader.read_files();
  reader.finish();
  return compilation;
}

Compilation parse_text(const std::string& name, std::string text, SourceSet& sources,
                       const SourceOptions& options) {
  Compilation compilation;
  SourceReader reader(options, sources, compilation);
  reader.read_files();
  reader.read(sources.add(name, std::move(text)));
  reader.finish();
  return compilation;
}

}  // namespace vsim::frontend
