// Rules of the language that a source breaks although it can be parsed.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "frontend/syntax/source_set.h"

namespace vsim::frontend {

/// The message for `what` in a compilation that is all Verilog.
std::string needs_system_verilog(std::string_view what);

/// Holds them back until all files are read: only then is it known whether any is SystemVerilog.
class Breaches {
 public:
  void note(ir::Location location, std::string_view message);
  /// For `what`, which only SystemVerilog allows.
  void note_in_verilog(ir::Location location, std::string_view what);

  /// Throws ir::InputError if one counts.
  void refuse_first(bool has_system_verilog, const SourceSet& sources) const;

 private:
  struct Breach {
    ir::Location location;
    std::string message;
  };

  std::optional<Breach> first_;
  std::optional<Breach> first_in_verilog_;
};

}  // namespace vsim::frontend
