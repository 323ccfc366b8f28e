// Finds the clocks and resets among a design's inputs.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "ir/design.h"

namespace vsim::runtime::stimulus {

enum class Role : std::uint8_t { Data, Clock, ResetHigh, ResetLow, Output };

/// The role of each of `design.ports`. Names in `clocks` or in `resets` take the place of that search; `none`
/// names no port, and a reset may end in `=0` or `=1` for its active level. Throws `ir::InputError`.
std::vector<Role> find_roles(const ir::Design& design, const std::vector<std::string>& clocks,
                             const std::vector<std::string>& resets);

}  // namespace vsim::runtime::stimulus
