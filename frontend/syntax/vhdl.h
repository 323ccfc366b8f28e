// Synthesizable VHDL, by way of GHDL.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "frontend/syntax/source_set.h"

namespace vsim::frontend {

/// The VHDL files of a compilation. A file is in the library `work`, unless a folder on its path has the name
/// of a library that some `library` clause mentions.
class VhdlFiles {
 public:
  explicit VhdlFiles(SourceSet& sources) : sources_(sources) {}

  void add(std::uint32_t file);
  [[nodiscard]] bool empty() const { return files_.empty(); }
  /// In any letter case.
  [[nodiscard]] bool has_entity(std::string_view name) const;

  /// Converts an entity and all below it to Verilog, which it adds to the sources, and returns that file.
  /// With no name, GHDL finds the top entity. Throws ir::InputError, also if GHDL is not installed.
  std::uint32_t convert(std::string_view entity);

 private:
  [[nodiscard]] std::string library_of(std::uint32_t file) const;
  [[nodiscard]] std::vector<std::string> ghdl_arguments(std::string_view standard, std::string_view format,
                                                        std::string_view entity) const;
  [[noreturn]] void report(std::string_view ending, std::string_view messages) const;

  SourceSet& sources_;
  std::vector<std::uint32_t> files_;
  // These names are in lower case.
  std::unordered_map<std::string, std::uint32_t> entity_files_;
  std::unordered_set<std::string> libraries_;
};

}  // namespace vsim::frontend
