// Synthesizable VHDL, by way of GHDL.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "frontend/syntax/source_set.h"

namespace vsim::frontend {

/// The VHDL files of a compilation.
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
  [[nodiscard]] std::vector<std::string> ghdl_arguments(std::string_view standard, std::string_view format,
                                                        std::string_view entity) const;
  [[noreturn]] void report(std::string_view ending, std::string_view messages) const;

  SourceSet& sources_;
  std::vector<std::uint32_t> files_;
  std::unordered_set<std::string> entities_;  ///< In lower case.
};

}  // namespace vsim::frontend
