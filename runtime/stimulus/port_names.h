// What designers mean by the names of their ports.
#pragma once

#include <string_view>

namespace vsim::runtime::stimulus {

bool names_clock(std::string_view name);
bool names_reset(std::string_view name);
/// As `rst_n`, `nreset` and `aresetn` do.
bool names_active_low(std::string_view name);

}  // namespace vsim::runtime::stimulus
