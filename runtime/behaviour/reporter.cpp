#include "runtime/behaviour/reporter.h"

#include <fmt/core.h>

namespace vsim::runtime::behaviour {

std::string Reporter::place(const Call& call) const {
  return fmt::format("{}:{}", design_.files[call.site().location.file], call.site().location.line);
}

std::string Reporter::scope(const Call& call) const {
  return scope_path(design_.names, design_.behaviour[call.site().scope].place);
}

void Reporter::warn(const Call& call, std::string_view message) const {
  files_.diagnose(fmt::format("{}:{}: warning: {}: {}\n", place(call), call.site().location.column,
                              call.name(), message));
}

}  // namespace vsim::runtime::behaviour
