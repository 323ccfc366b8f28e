#pragma once

#include <string>
#include <string_view>

namespace vsim::ir {

/// A power of ten of a second as a count and a unit: -8 is "10", `separator`, "ns".
std::string time_unit(int exponent, std::string_view separator = "");

}  // namespace vsim::ir
