// One value in a vector file.
#pragma once

#include <string>
#include <string_view>

#include "ir/logic.h"

namespace vsim::runtime::stimulus {

/// Decimal, `0b`, `0o`, `0x`, a Verilog literal, `x`, `z`, `true` or `false`, in any letter case.
/// Throws `std::invalid_argument` with the reason if it is none of these or does not fit.
ir::Logic parse_value(std::string_view text, std::uint32_t width);

/// `0`, `1`, `x` or `z` for one bit, and `0b` with the bits for more.
std::string format_value(const ir::Logic& value);

std::string lower_case(std::string_view text);

}  // namespace vsim::runtime::stimulus
