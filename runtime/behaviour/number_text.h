// Values and times as digits, the way Icarus writes them.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "ir/expression.h"
#include "ir/word.h"

namespace vsim::runtime::behaviour {

/// Appends every digit of 1, 3 or 4 bits. A digit is `x` or `z` if all its bits are, and `X` or `Z` if some
/// are.
void append_digits(std::string& out, std::span<const ir::Word> value, std::uint32_t width,
                   unsigned digit_bits);

/// Appends a decimal number with no padding, or one letter as above.
void append_decimal(std::string& out, std::span<const ir::Word> value, ir::Type type);

/// The columns that `%d` takes for the type.
std::size_t decimal_columns(ir::Type type);

/// The decimal `number` times ten to the `exponent`, cut off after `decimals` places.
std::string shift_point(std::string number, int exponent, int decimals);

/// Such as `1500ps`, for a tick of ten to the `precision` seconds.
std::string time_with_unit(ir::Tick ticks, int precision);

}  // namespace vsim::runtime::behaviour
