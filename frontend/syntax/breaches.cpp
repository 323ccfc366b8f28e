#include "frontend/syntax/breaches.h"

#include <fmt/core.h>

namespace vsim::frontend {

std::string needs_system_verilog(std::string_view what) {
  return fmt::format("{} needs SystemVerilog: name the file .sv or give -g2012", what);
}

void Breaches::note(ir::Location location, std::string_view message) {
  if (!first_) first_ = {location, std::string(message)};
}

void Breaches::note_in_verilog(ir::Location location, std::string_view what) {
  if (!first_in_verilog_) first_in_verilog_ = {location, needs_system_verilog(what)};
}

void Breaches::refuse_first(bool has_system_verilog, const SourceSet& sources) const {
  if (first_) sources.error(first_->location, first_->message);
  if (first_in_verilog_ && !has_system_verilog)
    sources.error(first_in_verilog_->location, first_in_verilog_->message);
}

}  // namespace vsim::frontend
