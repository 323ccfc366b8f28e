#include "runtime/behaviour/reporter.h"

#include <fmt/core.h>

namespace vsim::runtime::behaviour {

std::string Reporter::place(const Call& call) const {
  return fmt::format("{}:{}", design_.files[call.site().location.file], call.site().location.line);
}

std::string Reporter::scope(const Call& call) const {
  return scope_path(design_.names, design_.behaviour[call.site().scope].place);
}

std::string Reporter::message(const Call& call, std::string_view severity, std::string_view text) const {
  return fmt::format("{}:{}: {}: {}: {}", place(call), call.site().location.column, severity, call.name(),
                     text);
}

void Reporter::warn(const Call& call, std::string_view text) const {
  files_.diagnose(message(call, "warning", text) + '\n');
}

}  // namespace vsim::runtime::behaviour
