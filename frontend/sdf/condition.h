#pragma once

#include <string>
#include <string_view>

namespace vsim::frontend::sdf {

/// A form in which the spellings of one condition, in SDF or in a specify block, compare equal. It is blind
/// to spacing, escapes, spare parentheses, the order of operands, `&` against `&&`, `~` against `!`, two
/// equals signs against three, and `a == 1'b1` against `a`. Text that it cannot parse only loses its spaces.
std::string canonical_condition(std::string_view text);

}  // namespace vsim::frontend::sdf
